"""The Jupyter kernels that run the notebooks: one for each lane of a build, cleared between pages.

A new kernel takes some seconds to import the libraries, and knows nothing of the searches that
earlier pages have made.
"""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.manager import AsyncKernelManager

_START_AFRESH = """\
import os, sys
os.chdir({folder!a})
if style := sys.modules.get("lnsbook.pages.style"):
    style.restore()
get_ipython().reset()
"""


def clearing_cell(folder: Path) -> Any:
    """A cell that forgets all variables and plot settings, and moves to `folder`."""
    return nbformat.v4.new_code_cell(_START_AFRESH.format(folder=str(folder.absolute())))


class _Kernel(AsyncKernelManager):
    """A kernel of this very interpreter, whatever "python3" means on the machine."""

    def __init__(self, environment: dict[str, str]) -> None:
        super().__init__()
        self.environment = environment
        self.clients: list[Any] = []

    async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
        await super().start_kernel(**options | {"env": self.environment})

    def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
        quiet = ["--HistoryManager.enabled=False", "--IPKernelApp.log_level=ERROR"]
        return [sys.executable, "-m", "ipykernel_launcher", "-f", self.connection_file, *quiet]

    def client(self, **options: Any) -> Any:
        self.clients.append(super().client(**options))
        return self.clients[-1]


class Kernels:
    def __init__(self, environment: dict[str, str]) -> None:
        self._environment = environment | {"LNSLIB_UNWATCHED": "1"}
        self._of_thread: dict[int, _Kernel] = {}

    @contextmanager
    def of_this_thread(self) -> Iterator[AsyncKernelManager]:
        """For one notebook. papermill starts the kernel, but leaves its own sockets open."""
        thread = threading.get_ident()
        if thread not in self._of_thread:
            self._of_thread[thread] = _Kernel(self._environment)
        kernel = self._of_thread[thread]
        try:
            yield kernel
        finally:
            while kernel.clients:
                kernel.clients.pop().stop_channels()

    def kill(self) -> None:
        for kernel in list(self._of_thread.values()):
            if process := getattr(kernel.provisioner, "process", None):
                process.kill()
                process.wait()
            kernel.cleanup_connection_file()
