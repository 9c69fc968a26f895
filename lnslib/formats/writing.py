"""Networks as text in each format, and files that are written whole or not at all."""

import gzip
import os
import shutil
import uuid
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from lnslib.formats.graphs import import_networkx, to_networkx
from lnslib.formats.simgrid import as_platform
from lnslib.network import Network, adjacency, all_edges
from lnslib.runtime.progress import with_progress

PathLike = str | os.PathLike[str]
ROWS_AT_ONCE = 100_000


def write_edges(net: Network, path: PathLike) -> None:
    """Write a Graph Golf edge list: `u v` a line, ids from 0, each edge once, the ring included."""
    write_atomically(path, _as_edges(net))


def write_anynet(net: Network, path: PathLike) -> None:
    """Write a BookSim2 anynet topology: a router with one terminal for each node.

    Every link has BookSim's default latency of 1, so it routes along shortest paths.
    """
    write_atomically(path, _as_anynet(net))


def write_simgrid(net: Network, path: PathLike, depth: int | None = None) -> None:
    """Write a SimGrid platform: the hosts node-0, node-1, …, and a link of 1 GB/s each way an edge.

    By default SimGrid routes along shortest paths. With `depth` 1 or 2 the file lists `route` for
    every pair; those may have 10⁷ hops in all, which is about 900 nodes of a good D4.
    """
    write_atomically(path, as_platform(net, depth))


def _as_edges(net: Network) -> Iterator[str]:
    return _as_lines(all_edges(net))


def _as_lines(edges: np.ndarray) -> Iterator[str]:
    edges = edges[np.lexsort(edges.T[::-1])]
    for start in with_progress("writing", range(0, len(edges), ROWS_AT_ONCE)):
        yield "".join(f"{u} {v}\n" for u, v in edges[start : start + ROWS_AT_ONCE].tolist())


def _as_anynet(net: Network) -> Iterator[str]:
    first, neighbours = adjacency(net)
    for u in with_progress("writing", range(net.L)):
        links = "".join(f" router {v}" for v in neighbours[first[u] : first[u + 1]] if v > u)
        yield f"router {u} node {u}{links}\n"


def _as_matrix_market(net: Network) -> Iterator[str]:
    below_diagonal = all_edges(net)[:, ::-1] + 1
    yield "%%MatrixMarket matrix coordinate pattern symmetric\n"
    yield f"{net.L} {net.L} {len(below_diagonal)}\n"
    yield from _as_lines(below_diagonal)


def _by_networkx(name: str, net: Network) -> Iterator[str]:
    generate = getattr(import_networkx(), f"generate_{name}")
    return (f"{line}\n" for line in generate(to_networkx(net)))


# By the name that is also the format's suffix.
FORMATS: dict[str, Callable[[Network], Iterable[str]]] = {
    "edges": _as_edges,
    "anynet": _as_anynet,
    "mtx": _as_matrix_market,
    **{name: partial(_by_networkx, name) for name in ("graphml", "gml", "gexf")},
    "simgrid": as_platform,
}


def format_of(path: PathLike) -> str:
    suffix = Path(Path(path).name.lower().removesuffix(".gz")).suffix[1:]
    return suffix if suffix in FORMATS else "edges"


def full_path(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a file's name, got {path!r:.80}")
    return Path(os.path.expanduser(path))


def write_atomically(path: PathLike, pieces: Iterable[str]) -> None:
    """`path` ends up with the whole text, packed if its name ends in .gz, or stays as it was."""
    target, data = full_path(path), map(str.encode, pieces)
    if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
        with open(target, "wb") as stream:
            stream.writelines(data)
        return
    packed, target = target.suffix.lower() == ".gz", target.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with open(draft, "xb") as stream:
            if packed:
                with gzip.GzipFile("", "wb", fileobj=stream, mtime=0) as packer:
                    packer.writelines(data)
            else:
                stream.writelines(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise type(error)(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        if draft.exists():
            draft.unlink()
