"""From a file to a network."""

import warnings
from traceback import clear_frames
from typing import BinaryIO

from lnslib import checks
from lnslib.formats import text
from lnslib.formats.contents import FileProblem
from lnslib.formats.gate import Reading
from lnslib.formats.recognise import network_in
from lnslib.formats.writing import PathLike, full_path
from lnslib.network import Network


def read_edges(path: PathLike, L: int | None = None) -> Network:
    """Read a network whose nodes are numbered along the ring, from 0 or 1.

    The format is told from the content: an edge list in any common dialect, GraphML, GML, GEXF, Pajek,
    Matrix Market, anynet or SimGrid; packed or not. The file holds every edge, or `L` is given and
    the ring's edges are *added*. Whatever is unclear raises a ValueError that names the cause, and
    what leaves room for doubt gives a warning. Files are limited to 1 GiB, unpacked.
    """
    found = read_file(path, L)
    if found.warning:
        warnings.warn(f"{path}: {found.warning}", stacklevel=2)
    return found.net


def read_file(path: PathLike, L: int | None = None) -> Reading:
    with open(full_path(path), "rb") as stream:
        return read_stream(stream, str(path), L, full_path(path).stat().st_size)


def read_stream(stream: BinaryIO, name: str, L: int | None, size: int = 0) -> Reading:
    L = None if L is None else checks.ring_size(L)
    try:
        text.require_size(size)
        return network_in(text.decoded(text.unpacked(stream)), L)
    except FileProblem as error:
        for kept in filter(None, (error, error.__context__)):
            clear_frames(kept.__traceback__)  # they hold the text, and the progress bar
        raise FileProblem(error.problem, int(error.line), name) from None
