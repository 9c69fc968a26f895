"""A process that imports what every page needs, and then forks a kernel for each line that it reads.

It runs no page itself, so every kernel starts alike, and two seconds sooner than a new Python would.
"""

import gc
import json
import os
import signal
import sys
from importlib import import_module

from ipykernel.kernelapp import IPKernelApp

import lnslib as lns
from lnslib.ensembles import fingerprint


def serve() -> None:
    import_module("matplotlib").rcdefaults()  # as a kernel that is not forked does
    import_module("lnsbook.kit")
    fingerprint.of_packages()
    lns.route(lns.ring(3), 0, 1)  # Numba sets itself up, but starts no thread
    gc.freeze()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # a kernel that ends leaves nothing behind
    while line := sys.stdin.readline():
        if kernel := os.fork():
            print(kernel, flush=True)
        else:
            _become_a_kernel(*json.loads(line))


def _become_a_kernel(arguments: list[str], folder: str, variables: dict[str, str]) -> None:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    os.chdir(folder)
    os.environ.update(variables)
    IPKernelApp.launch_instance(arguments, parent_handle=os.getppid())
    sys.exit()


if __name__ == "__main__":
    serve()
