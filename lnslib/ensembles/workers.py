"""Where tasks run: on this machine's cores, or on a Dask cluster."""

import atexit
from collections.abc import Generator
from concurrent import futures
from typing import Any

import numba

from lnslib.ensembles import fingerprint
from lnslib.ensembles.store import Values
from lnslib.ensembles.tasks import Task

Finished = Generator[tuple[int, Values], None, None]

LARGE_NETWORK = 10**5  # from here the cores share one network, which also saves memory
PATIENCE = 10  # seconds to wait for a scheduler, or for a worker when there is none
_clients: dict[str, Any] = {}


def on_cores(tasks: list[Task], workers: int) -> Finished:
    """Yield (number, values) as tasks finish. The kernels release the GIL, so threads suffice."""
    alone = len(tasks) == 1 or any(_is_large(task) for task in tasks)
    threads = min(workers, numba.config.NUMBA_NUM_THREADS) if alone else 1
    pool = futures.ThreadPoolExecutor(
        1 if alone else workers, "", numba.set_num_threads, (threads,)
    )
    try:
        numbers = {pool.submit(task.run): number for number, task in enumerate(tasks)}
        for future in futures.as_completed(numbers):
            yield numbers.pop(future), future.result()
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def on_cluster(tasks: list[Task], address: str) -> Finished:
    """As `on_cores`. The scheduler reruns a lost worker's tasks; each result is yielded once."""
    client = connect(address)
    import distributed

    submitted = client.map(_run_remotely, tasks, code=library_code(), pure=False)
    numbers = {future.key: number for number, future in enumerate(submitted)}
    finished = distributed.as_completed(submitted, loop=client.loop, with_results=True)
    try:
        while numbers:
            if not finished.has_ready():
                _require_workers(client, address)
                with finished.thread_condition:
                    finished.thread_condition.wait(0.1)
                continue
            future, values = next(finished)
            if future.cancelled():
                raise ConnectionError(f"the scheduler at {address} went away during the run")
            yield numbers.pop(future.key), values
            future.release()
    finally:
        if client.status == "running":
            client.cancel([future for future in submitted if future.key in numbers])


def connect(address: str) -> Any:
    """A client of the scheduler at `address`, whose workers all run this very code."""
    try:
        import distributed
    except ImportError:
        raise ImportError("a scheduler needs Dask: install lnslib's `cluster` extra") from None
    if address not in _clients or _clients[address].status != "running":
        try:
            # A client given a malformed address fails again, slowly, as it closes.
            distributed.comm.get_address_host_port(address, strict=False)
        except (ValueError, NotImplementedError):
            raise ValueError(f"scheduler must look like tcp://host:port, got {address!r}") from None
        try:
            _clients[address] = distributed.Client(address, timeout=PATIENCE, set_as_default=False)
        except (OSError, ValueError, KeyError) as error:
            raise ConnectionError(f"no Dask scheduler answers at {address}: {error}") from None
        atexit.register(_clients[address].close)
    client = _clients[address]
    _require_workers(client, address)
    # A plain expression, because a worker with other code may lack any function we could name.
    probe = "__import__('lnslib.ensembles.workers', fromlist=['_']).library_code()"
    for worker, code in client.run(eval, probe, {}, on_error="return").items():
        if not isinstance(code, OSError):  # a worker that has just died is the scheduler's affair
            _require_same_code(worker, code, library_code())
    return client


def library_code() -> str:
    return fingerprint.of_library()


def _is_large(task: Task) -> bool:
    L = task.parameters.get("L")
    return isinstance(L, int) and L >= LARGE_NETWORK


def _require_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=PATIENCE)
    except TimeoutError:
        raise ConnectionError(f"the scheduler at {address} has no workers") from None
    except Exception as error:
        raise ConnectionError(f"the scheduler at {address} went away: {error}") from None


def _require_same_code(worker: str, theirs: Any, ours: str) -> None:
    if theirs != ours:
        raise RuntimeError(
            f"worker {worker} does not run this lnslib code (it has {theirs!r}, we have {ours!r}); "
            "install the same lnslib, NumPy and Numba there, and restart it"
        )


def _run_remotely(task: Task, code: str) -> Values:
    import distributed

    # Checked again here, for workers that joined after the run began.
    _require_same_code(distributed.get_worker().address, library_code(), code)
    numba.set_num_threads(1)
    return task.run()
