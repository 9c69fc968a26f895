"""Install lnslib with one extra into .venv, at the pinned versions: by uv if it can, else by pip."""

from __future__ import annotations  # an old Python must get as far as the message

import ast
import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

VENV = Path(".venv")
PYTHON = VENV / "bin" / "python"
PINNED = ["--quiet", "--constraint", "requirements.txt"]
PIP = [PYTHON, "-I", "-m", "pip", "--disable-pip-version-check"]
# All that the install takes from the user's variables and pip's settings: how to fetch and compile.
KEPT = r"""(?ix)
      PATH | HOME | TMPDIR | XDG_.* | LANG | LC_.* | (LD|DYLD)_.*
    | .*_PROXY | SSL_.* | .*_CA_BUNDLE | NETRC | DBUS_.* | UV_.*
    | PIP_((EXTRA_)?INDEX_URL | NO_INDEX | FIND_LINKS | (CLIENT_)?CERT | TRUSTED_HOST | USE_FEATURE)
    | PIP_(KEYRING_PROVIDER | (DEFAULT_)?TIMEOUT | RETRIES | (NO_)?CACHE_DIR | (ONLY|PREFER)_BINARY)
    | CC | CXX | (C|CXX|CPP|LD)FLAGS | (CPATH|LIBRARY_PATH) | CMAKE_.* | SDKROOT
"""
# uv does not read pip's settings, and must not go round a mirror that they name.
UV_VARIABLES = {
    "index-url": "UV_INDEX_URL",
    "extra-index-url": "UV_EXTRA_INDEX_URL",
    "find-links": "UV_FIND_LINKS",
    "cert": "SSL_CERT_FILE",
    "proxy": "ALL_PROXY",
}


def pip_settings() -> dict[str, str]:
    # Each of these three would change what pip lists.
    plain = os.environ | {"PIP_USER": "0", "PIP_QUIET": "0", "PIP_VERBOSE": "0"}
    listed = subprocess.check_output([*PIP, "config", "list"], env=plain, text=True).splitlines()
    found = dict(line.split("=", 1) for line in listed)
    return {
        key.removeprefix(section): ast.literal_eval(value)
        for section in ("global.", "install.", ":env:.")
        for key, value in found.items()
        if key.startswith(section)
    }


def make_environment() -> dict[str, str]:
    found = {"UV_INDEX_STRATEGY": "unsafe-first-match"}  # pip, too, looks in every index
    for setting, value in pip_settings().items():
        found[f"PIP_{setting.upper().replace('-', '_')}"] = value
        if setting in UV_VARIABLES:
            found[UV_VARIABLES[setting]] = ("," if setting == "find-links" else " ").join(
                value.split()
            )
    kept = {name: value for name, value in (found | os.environ).items() if re.fullmatch(KEPT, name)}
    return kept | {"PIP_CONFIG_FILE": os.devnull}


def by_uv(steps: list[list[str]], environment: dict[str, str]) -> bool:
    uv = PYTHON.with_name("uv")
    commands = [] if uv.exists() else [[*PIP, "install", *PINNED, "uv"]]
    commands += [[uv, "pip", "install", "--python", PYTHON, *PINNED, *step] for step in steps]
    return "PIP_NO_INDEX" not in environment and all(
        subprocess.run(command, env=environment, capture_output=True).returncode == 0
        for command in commands
    )


def is_unfit() -> bool:
    """A copied or moved one would run the code of its first home. One without pip may be any Python's."""
    settings = (VENV / "pyvenv.cfg").read_text("utf-8", "replace")
    has_moved = "command = " in settings and f" {VENV.absolute()}\n" not in settings
    return has_moved or not PYTHON.exists() or not PYTHON.with_name("pip").exists()


def make_paths_relative() -> None:
    """Python reads a .pth file in the locale's encoding, which may lack the letters of our folder."""
    for file in VENV.glob("lib/*/site-packages/*lnslib.pth"):
        folders = (os.path.relpath(folder, file.parent) for folder in (".", "book"))
        file.write_text("\n".join(folders) + "\n")


def install(extra: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 - this runs before anything has checked
        sys.exit("Python 3.11 or later is needed: set PYTHON=...")
    print(f"Installing the pinned packages for '{extra}' into .venv", flush=True)
    if not PYTHON.with_name("pip").exists():
        # Not by sys.executable, which may have been in the .venv that has just gone.
        venv.create(VENV, symlinks=True, with_pip=True)
    steps = [["hatchling", "editables"], ["--no-build-isolation", "--editable", f".[{extra}]"]]
    environment = make_environment()
    if not by_uv(steps, environment):
        print("uv does not work here, so pip takes over; it needs a minute or two", flush=True)
        for step in steps:
            if status := subprocess.run(
                [*PIP, "install", *PINNED, *step], env=environment
            ).returncode:
                sys.exit(status)


def main(extra: str) -> None:
    """Do nothing if the extra is installed already, for this folder and these pins."""
    if (VENV / "pyvenv.cfg").exists() and is_unfit():
        print("This .venv was made in another place or without pip, so it is made anew", flush=True)
        shutil.rmtree(VENV)
    pins = Path("requirements.txt").read_bytes() + Path("pyproject.toml").read_bytes()
    stamp = VENV / f".with-{extra}"
    if not (stamp.exists() and stamp.read_bytes() == pins):
        try:
            install(extra)
        finally:
            make_paths_relative()
        stamp.write_bytes(pins)


if __name__ == "__main__":
    main(sys.argv[1])
