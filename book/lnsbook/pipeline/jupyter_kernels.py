"""The Jupyter kernels that run the notebooks.

Each page has a new one, since nothing else keeps every setting that one page may change from reaching
the next. On Linux, a build's kernels are forked from a `kernel_parent`.
"""

import json
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner

from lnsbook.pages.page import RESULTS_VARIABLE


class _Forked(psutil.Process):
    def poll(self) -> int | None:
        return None if self.is_running() else 1


class _Forking(LocalProvisioner):
    kernels: "Kernels"

    async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
        order = [cmd[cmd.index("-f") :], options["cwd"], options["env"]]
        self.process = _Forked(self.kernels.fork(json.dumps(order)))
        return self.connection_info


class _Kernel(AsyncKernelManager):
    """A kernel of this very interpreter, whatever "python3" means on the machine."""

    kernel_spec = KernelSpec(
        argv=[
            sys.executable,
            "-m",
            "ipykernel_launcher",
            # No variable hides a matplotlibrc in the working folder. A fork starts from -f.
            "--IPKernelApp.exec_lines=__import__('matplotlib').rcdefaults()",
            "-f",
            "{connection_file}",
            "--HistoryManager.enabled=False",
            "--IPKernelApp.log_level=ERROR",
        ]
    )

    def __init__(self, options: dict[str, Any]) -> None:
        super().__init__()
        self.options = options
        self.clients: list[Any] = []

    async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
        await super().start_kernel(**options | self.options)

    def client(self, **options: Any) -> Any:
        self.clients.append(super().client(**options))
        return self.clients[-1]

    def kill(self) -> None:
        if process := getattr(self.provisioner, "process", None):
            with suppress(psutil.NoSuchProcess):
                process.kill()
            process.wait()


class Kernels:
    def __init__(self, environment: dict[str, str]) -> None:
        self._environment = environment | {"LNSLIB_UNWATCHED": "1"}
        self._running: set[_Kernel] = set()
        self._parent: subprocess.Popen[str] | None = None
        self._asking = threading.Lock()

    @contextmanager
    def forking(self) -> Iterator[None]:
        """Elsewhere than on Linux, it is not safe to fork once those libraries are loaded."""
        if sys.platform != "linux":
            yield
            return
        command = [sys.executable, "-P", "-m", "lnsbook.pipeline.kernel_parent"]
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        parent = subprocess.Popen(command, env=self._environment, start_new_session=True, **pipes)
        with parent as self._parent:
            try:
                yield
            finally:
                parent.kill()

    def fork(self, order: str) -> int:
        assert self._parent and self._parent.stdin and self._parent.stdout
        with self._asking:
            print(order, file=self._parent.stdin, flush=True)
            if not (pid := self._parent.stdout.readline()):
                raise RuntimeError("no kernel could be started")
        return int(pid)

    @contextmanager
    def new(self, folder: Path, results: Path) -> Iterator[AsyncKernelManager]:
        """One that works in `folder`. papermill starts it, but leaves it and its sockets open."""
        environment = self._environment | {RESULTS_VARIABLE: str(results.absolute())}
        self._running.add(kernel := _Kernel({"env": environment, "cwd": str(folder)}))
        if self._parent:
            kernel.provisioner = _Forking(parent=kernel, kernel_spec=kernel.kernel_spec)
            kernel.provisioner.kernels = self
        try:
            yield kernel
        finally:
            self._running.remove(kernel)
            for client in kernel.clients:
                client.stop_channels()
            kernel.kill()
            kernel.cleanup_connection_file()
            kernel.context.destroy(linger=0)

    def kill(self) -> None:
        for kernel in list(self._running):
            kernel.kill()
