"""Let the notebooks of one build agree on who computes a setting, so that none is computed twice.

A lock is on one byte of the file that LNSLIB_LOCKS names, and ends with its process.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def locking(wanted: bool) -> Iterator[Callable[[str, bool], bool]]:
    """Yield `lock(key, wait)`, which is False if another process holds the key. All end on exit."""
    if not (wanted and os.name == "posix" and (path := os.environ.get("LNSLIB_LOCKS"))):
        yield lambda key, wait: True
        return
    import fcntl

    with open(path, "ab") as file:

        def lock(key: str, wait: bool) -> bool:
            try:
                fcntl.lockf(
                    file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB), 1, int(key[:12], 16)
                )
            except (BlockingIOError, PermissionError):
                return False
            except OSError:  # this disk has no locks
                pass
            return True

        yield lock
