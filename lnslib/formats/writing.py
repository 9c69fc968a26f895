"""Edge lists for Graph Golf, and topologies for BookSim2."""

import os
import shutil
import uuid
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from lnslib.network import Network, adjacency, all_edges

PathLike = str | os.PathLike[str]
ROWS_AT_ONCE = 100_000


def write_edges(net: Network, path: PathLike) -> None:
    """Write a Graph Golf edge list: `u v` a line, ids from 0, each edge once, the ring included."""
    edges = all_edges(net)
    edges = edges[np.lexsort(edges.T[::-1])]
    blocks = (edges[i : i + ROWS_AT_ONCE].tolist() for i in range(0, len(edges), ROWS_AT_ONCE))
    write_atomically(path, ("".join(f"{u} {v}\n" for u, v in block) for block in blocks))


def write_anynet(net: Network, path: PathLike) -> None:
    """Write a BookSim2 anynet topology: a router with one terminal for each node.

    Every link has BookSim's default latency of 1, so it routes along shortest paths.
    """
    first, neighbours = adjacency(net)

    def line(u: int) -> str:
        links = "".join(f" router {v}" for v in neighbours[first[u] : first[u + 1]] if v > u)
        return f"router {u} node {u}{links}\n"

    write_atomically(path, map(line, range(net.L)))


def write_atomically(path: PathLike, pieces: Iterable[str]) -> None:
    """`path` ends up with the whole text, or stays as it was."""
    if Path(path).exists() and not Path(path).is_file():  # a pipe or a device cannot be replaced
        with open(path, "w", encoding="utf-8", newline="\n") as stream:
            stream.writelines(pieces)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with open(draft, "x", encoding="utf-8", newline="\n") as stream:
            stream.writelines(pieces)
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
