"""The environment in which notebooks run and pages render. Of the user's, it has only what is named."""

import os
import re
from pathlib import Path

import lnslib

# None of these can change a result, which is why they are in no key.
_KEPT = r"""(?ix)
      (LNSLIB|NUMBA|DASK|TQDM|OMP|OPENBLAS|MKL)_.*
    | PATH | HOME | USER | LOGNAME | TMPDIR | TEMP | TMP | XDG_.* | MPLCONFIGDIR
    | LANG | LC_.* | TZ | PYTHONUTF8
    | .*_PROXY | SSL_CERT_.* | .*_CA_BUNDLE
    # Where Python finds itself, an install of lnslib, and a reader's own modules.
    | (LD|DYLD)_.* | PYTHON(PATH|HOME|USERBASE|NOUSERSITE|PYCACHEPREFIX|DONTWRITEBYTECODE)
    # Windows.
    | SYSTEM(ROOT|DRIVE) | WINDIR | COMSPEC | PATHEXT | PROCESSOR_.* | NUMBER_OF_PROCESSORS
    | USER(NAME|PROFILE) | HOME(DRIVE|PATH) | (LOCAL)?APPDATA | PROGRAMDATA
"""


def make_environment(cache: Path, scratch: Path) -> dict[str, str]:
    environment = {name: value for name, value in os.environ.items() if re.fullmatch(_KEPT, name)}
    if not os.access(Path(lnslib.__file__).parent, os.W_OK):
        environment.setdefault("NUMBA_CACHE_DIR", str(cache / "numba"))
    if not os.access(Path.home(), os.W_OK):
        environment.setdefault("MPLCONFIGDIR", str(cache / "matplotlib"))
    return environment | {
        "LNSLIB_CACHE": str(cache),
        "IPYTHONDIR": str(scratch / "ipython"),
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        # Left alone, glibc hands each large array back to the system, and faults the next one in.
        "MALLOC_MMAP_THRESHOLD_": str(2**25),
        "MALLOC_TRIM_THRESHOLD_": str(2**27),
    }
