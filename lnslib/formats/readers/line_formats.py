"""Formats with a line for each entry: Matrix Market, Pajek, and BookSim's anynet."""

import re
from collections.abc import Iterator

import numpy as np

from lnslib.checks import MAX_NODES
from lnslib.formats.contents import CUT_OFF, Contents, FileProblem, not_understood
from lnslib.formats.text import (
    MAX_FILE_BYTES,
    NUMBER,
    Row,
    number,
    numbered_lines,
    shape_problem,
    two_ends,
)

_FIELD = re.compile(r'"[^"]*"|\S+')
_KNOWN_MATRIX = re.compile(
    r"((matrix|coordinate|array|pattern|real|double|(unsigned-)?integer) )*(general|symmetric)"
)
_ANYNET_ENTRY = re.compile(r"(?:(router|node)\s+)?(\S+)")


def _rows(text: str) -> Iterator[Row]:
    for line, written in numbered_lines(text):
        fields = [field.strip('"') for field in _FIELD.findall(written)]
        if fields and not written.lstrip().startswith("%"):
            yield line, fields


def _count(fields: list[str], place: int, line: int) -> int:
    if not re.fullmatch(r"\d{1,15}", "".join(fields[place : place + 1])):
        raise FileProblem(f"the line lacks a count, {CUT_OFF}", line)
    return int(fields[place])


def read_matrix_market(text: str) -> Contents:
    banner, rows = text[:200].lower().split()[:5], _rows(text)
    is_symmetric = "general" not in banner
    line, sizes = next(rows, (1, []))
    size, columns = _count(sizes, 0, line), _count(sizes, 1, line)
    if size != columns:
        raise FileProblem(
            f"the matrix is {size:,} by {columns:,}, and so no adjacency matrix", line
        )
    if not _KNOWN_MATRIX.fullmatch(kind := " ".join(banner[1:])):
        raise FileProblem(f"{kind:.60} is not read; save a real matrix, general or symmetric", 1)
    if "array" in banner:  # down each column, from the diagonal if it is symmetric
        total = size * (size + 1) // 2 if is_symmetric else size**2
        cells = (
            (u, v) for v in range(1, size + 1) for u in range(v if is_symmetric else 1, size + 1)
        )
        width = 1
    else:
        total, width = _count(sizes, 2, line), 2 if "pattern" in banner else 3
    contents, count = Contents("Matrix Market", nodes=range(1, size + 1), numbered_by="the rows"), 0
    for count, (line, fields) in enumerate(rows, 1):
        if len(fields) != width:
            raise shape_problem(len(fields), width, line)
        if count > total:
            break
        u, v = next(cells) if width == 1 else two_ends(fields, line)
        if width == 2:
            contents.add_edge(u, v, line, not is_symmetric)
        elif not NUMBER.fullmatch(fields[-1]) or number(fields[-1], line):  # a zero is no edge
            contents.add_edge(u, v, line, not is_symmetric, [("weight", fields[-1])])
    if count != total:
        raise FileProblem(f"the matrix does not have its {total:,} entries, so it may be cut off")
    if len(np.unique(np.diff(contents.ends)[::2] > 0)) == 1:
        contents.directed, contents.format = (), "Matrix Market, with one triangle for both"
    return contents


def read_pajek(text: str) -> Contents:
    contents, section, size = Contents("Pajek", ids_are_made_up=True), "", 0
    labels: dict[float, str] = {}
    relations = set()
    for line, fields in _rows(text):
        if fields[0].startswith("*"):
            section = fields[0].lower()
            relations |= {field for field in fields[1:2] if field.startswith(":")}
            if section == "*vertices" and not size:
                size = _count(fields, 1, line)
            elif section not in (("*edges", "*arcs") if size else ("*network",)):
                raise not_understood(section, line)
            if len(relations) > 1:
                contents.doubts.add("several relations were read as one network")
        elif section == "*vertices":
            label = "".join(fields[1:2])
            if labels.setdefault(number(fields[0], line), label) != label:
                raise FileProblem("this node has a second label; remove one", line)
            _take_time(contents, "node", fields, line)
        elif size:
            _take_time(contents, "edge", fields, line)
            more = fields[2:] if "".join(fields[2:3]).isalpha() else ["weight", *fields[2:]]
            for name in filter(NUMBER.fullmatch, more[::2]):
                raise not_understood(f"the number {name}, which has no name,", line)
            # In Pajek, w is how wide the line is drawn.
            pairs = zip(more[::2], more[1::2], strict=False)
            attributes = [("width" if name == "w" else name, value) for name, value in pairs]
            contents.add_edge(*two_ends(fields, line), line, section == "*arcs", attributes)
        elif NUMBER.fullmatch(fields[0]):
            raise not_understood("a row above *Vertices", line)
    first = 0 if 0 in contents.ends or 0 in labels else 1
    contents.nodes = range(first, first + size)
    if 2 * len(labels) > size:
        contents.names = {"label": [labels.get(u) for u in contents.nodes], "id": contents.nodes}
    return contents


def _take_time(contents: Contents, kind: str, fields: list[str], line: int) -> None:
    time = fields.pop() if re.fullmatch(r"\[[\d*,-]+\]", fields[-1]) and fields[2:] else ""
    spans = re.findall(r"(\d+)-?(\w*)", time.replace("*", "inf"))  # as in [1-3,5,7-*]
    contents.note_time(kind, "".join(f"[{start},{end or start}]" for start, end in spans), line)


def read_anynet(text: str) -> Contents:
    """The routers and their links. The terminals that hang on them are no part of the network."""
    contents, routers = Contents("anynet", numbered_by="the routers"), set()
    contents.skip("terminals")
    for line, written in numbered_lines(text, MAX_FILE_BYTES):  # a hub's links share a line
        owner, is_link, takes_latency = -1.0, False, False
        for place, entry in enumerate(_ANYNET_ENTRY.finditer(written)):
            kind, value = entry[1], number(entry[2], line)
            if kind == "router":
                routers.add(value)
                owner = owner if place else value
            if not kind and not takes_latency:
                raise FileProblem(f"{entry[2]:.40} is no router, node or latency, {CUT_OFF}", line)
            takes_latency = bool(kind and place)
            if not kind and is_link:
                contents.note([("latency", entry[2])], line)
            if is_link := kind == "router" and place > 0 and owner >= 0:
                contents.add_edge(owner, value, line, False)
    ids = np.clip([*routers] or [0], 0, MAX_NODES + 1).astype(int)
    contents.nodes = range(ids.min(), ids.max() + 1)
    return contents
