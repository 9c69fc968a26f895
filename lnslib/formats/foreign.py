"""Formats that another library owns, and BookSim's anynet, which none does."""

import io
import re
from array import array
from typing import Any

import numpy as np

from lnslib import checks
from lnslib.formats.graphs import import_networkx
from lnslib.formats.numbers import as_ids
from lnslib.formats.problem import CUT_OFF, Edges, FileProblem, weight_problem
from lnslib.formats.rings import require_both_ways
from lnslib.formats.text import numbered_lines

_NODE = re.compile(r"[nv]?(\d{1,9})(\.0*)?")  # igraph writes n0, and Pajek v1
_ANYNET_ENTRY = r"(router|node)\s+(\d{1,9})(?:\s+(\d+))?(?:\s+|$)"


def read_matrix_market(text: str) -> Edges:
    from scipy.io import mminfo, mmread
    from scipy.sparse import coo_array

    data = (text.strip() + "\n").encode()
    try:
        rows, columns, entries, layout, field, _ = mminfo(io.BytesIO(data))
        if rows != columns or rows > checks.MAX_NODES:
            raise ValueError(f"it is {rows:,} by {columns:,}, and no adjacency matrix of a ring")
        if entries > len(data):  # SciPy would allocate for them all
            raise ValueError(f"it is too short for its {entries:,} entries, and may be cut off")
        _require_whole_entries(text, 1 if layout == "array" else 2 if field == "pattern" else 3)
        matrix = coo_array(mmread(io.BytesIO(data)))
    except FileProblem:
        raise
    except (ValueError, OverflowError) as error:
        raise FileProblem(f"this Matrix Market file cannot be read: {error}") from None
    matrix.eliminate_zeros()
    if (heavy := matrix.data != 1).any():
        raise FileProblem(f"{weight_problem(matrix.data[heavy][0].item())}; save it as a pattern")
    pairs = np.column_stack([matrix.row, matrix.col]).astype(np.int64) + 1
    edges, upward = Edges(pairs, nodes=(1, rows)), matrix.row < matrix.col
    if upward.any() and not upward.all():  # one triangle stands for both
        require_both_ways(edges, np.ones(len(pairs), bool), "add the matrix to its transpose")
    return edges


def _require_whole_entries(text: str, width: int) -> None:
    """SciPy passes over what it does not expect on a line, and so would hide a damaged entry."""
    lines = ((n, line.split()) for n, line in numbered_lines(text) if line.strip()[:1] not in "%")
    next(lines)
    for number, fields in lines:
        if len(fields) != width or not all(map(str.isdecimal, fields[: 2 * (width > 1)])):
            raise FileProblem(f"this is no whole Matrix Market entry, {CUT_OFF}", number)


def read_by_networkx(name: str, text: str) -> Edges:
    networkx = import_networkx(f"reading {name}")
    parsers = {
        "GraphML": lambda: networkx.parse_graphml(text.lstrip()),
        "GEXF": lambda: networkx.read_gexf(io.StringIO(text.lstrip())),
        "GML": lambda: networkx.parse_gml(text, label=None),
        "Pajek": lambda: networkx.parse_pajek(_one_pajek_section(text)),
    }
    try:
        graph = parsers[name]()
    except FileProblem:
        raise
    except Exception as error:  # its parsers raise all manner of things
        cause = str(error) or type(error).__name__
        raise FileProblem(f"this {name} file is cut off or damaged: {cause:.200}") from None
    defaults = graph.graph.get("edge_default", {})
    for *_, attributes in graph.edges(data=True):
        for key, value in (defaults | attributes).items():
            if str(key).lower() in ("weight", "value") and value not in (1, "1", "1.0"):
                raise FileProblem(f"{weight_problem(value)}; remove the weights")
    number = _numbering(
        graph, ["label"] if name == "GML" else [], ["id"] if name == "Pajek" else []
    )
    pairs = np.array([(number[u], number[v]) for u, v in graph.edges()], np.int64).reshape(-1, 2)
    edges = Edges(pairs, nodes=(min(number.values()), max(number.values())))
    require_both_ways(edges, np.full(len(pairs), graph.is_directed()), "save it as undirected")
    return edges


def _one_pajek_section(text: str) -> str:
    """NetworkX reads all that follows the first list of links as part of it, whatever its kind."""
    text = re.sub(r"(?im)^\s*%.*\n?|^\*(arcs|edges)\s*(?=^\*|\Z)", "", text)
    sections = [name.lower() for name in re.findall(r"(?m)^\*(\w+)", text)]
    if (links := sections[sections.index("vertices") + 1 :]) not in ([], ["edges"], ["arcs"]):
        raise FileProblem(f"this Pajek file has *{', *'.join(links)}; save it with *Edges alone")
    if short := re.search(r"(?ims)^\*(edges|arcs).*?^[ \t]*(\S+)[ \t]*$", text):
        raise FileProblem(f"the link {short[2]!r:.40} has one end only, {CUT_OFF}")
    return text.strip()


def _numbering(graph: Any, preferred: list[str], fallbacks: list[str]) -> dict[Any, int]:
    """Each node's number: from a preferred attribute, else from its name, else from a fallback."""
    if not len(graph):
        raise FileProblem("the graph has no nodes")
    for key in [*preferred, None, *fallbacks]:
        names = {node: str(data.get(key) if key else node) for node, data in graph.nodes(data=True)}
        found = {node: _NODE.fullmatch(name) for node, name in names.items()}
        numbers = {node: int(match[1]) for node, match in found.items() if match}
        if len(set(numbers.values())) == len(graph):
            return numbers
    stray = next((node for node in graph if not _NODE.fullmatch(str(node))), next(iter(graph)))
    raise FileProblem(f"{stray!r:.40} is not a node number; number the nodes along the ring")


def read_anynet(text: str) -> Edges:
    """The routers and their links. The terminals that hang on them are no part of the network."""
    ends, lines = array("q"), array("q")
    routers: set[int] = set()
    for number, line in numbered_lines(text):
        if not re.fullmatch(f"(?:{_ANYNET_ENTRY})*", line := line.strip()):
            raise FileProblem(f"the line is no list of anynet routers and nodes, {CUT_OFF}", number)
        entries = re.findall(_ANYNET_ENTRY, line)
        routers.update(int(name) for kind, name, _ in entries if kind == "router")
        for kind, name, latency in entries[1:]:
            if kind == entries[0][0] == "router":
                if latency not in ("", "1"):
                    problem = f"the latency is {latency:.20}, but every edge is one hop; remove it"
                    raise FileProblem(problem, number)
                ends.extend([int(entries[0][1]), int(name)])
                lines.append(number)
    places = np.frombuffer(lines, np.int64)
    pairs = as_ids(np.frombuffer(ends, np.int64).reshape(-1, 2), places)
    return Edges(pairs, places, (min(routers, default=0), max(routers, default=0)))
