"""Tell a file's format from its content, and hand it to its reader."""

import re
from itertools import pairwise

from lnslib.formats.contents import Contents, FileProblem
from lnslib.formats.gate import Reading, admit
from lnslib.formats.readers import elements, graph_formats, line_formats, platform
from lnslib.formats.readers.edge_list import read_edge_list

HEAD = 2**16  # characters that are looked at

_XML_ROOT = re.compile(
    r"(?s)(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+"
    r"<(?:[\w.-]+:)?(graphml|gexf|platform)[\s/>]"
)
# Comments, keys with their values, and the brackets of other lists may come before the graph.
_GML_START = re.compile(
    r"""(?i)(?:\s+|#.*|\]|(?!graph\b)[a-z]\w*\s*\[|[a-z]\w*\s+(?:"[^"]*"|[\w.+-]+(?=[\s\]])))*+"""
    r"graph\s*\[\s*([a-z_\]#]|\Z)"
)
_CONVERT = "write one edge a line, as its two ends"
# Tried only on a file that is no edge list, so a title cannot be mistaken for one of these.
_UNREAD = {
    r"\A(%.*\n)*\s*(?![012]\s)(\d+) +\2 +\d+\s*\n\s*\d+ +\d+ +\S": (
        "in a format that we do not read: a Matrix Market file without its banner; add a first "
        "line such as %%MatrixMarket matrix coordinate real symmetric"
    ),
    r"""(?x) \A(?:\s|%.*)*+ (\d+)[ \t]+\d+([ \t]+\d+){0,2}[ \t]*\n  # the counts; then either
        ( (?=.*\b\1\b).*\b2\b.*\n (?=.*\b1\b).*\b3\b.*\n (?=.*\b2\b).*\b4\b  # a ring's neighbours
        | (([ \t]*\d++){4,}[ \t]*\n){3}  # or more of them than an edge has ends and weights
        )""": f"in the METIS format; {_CONVERT}",
    r"\A\s*<": "XML, but neither GraphML nor GEXF; save it as one of those",
    r'\A\s*(\{\s*"|\[\s*[\[{])': f"JSON; {_CONVERT}",
    r"(?m)^\s*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+": (
        "in the DIMACS format; keep only the two ends on each line that starts with e or a"
    ),
    r"\A(>>(sparse6|graph6)<<|:?[?-~]{2,}\s*\Z)": (
        "in the graph6 or sparse6 format, or holds no edges; NetworkX reads those formats, and "
        "networkx.write_edgelist saves what we read"
    ),
    r"(?m)^\s*(strict\s+)?(di)?graph\b[^\n\[]*\{": f"in Graphviz's DOT format; {_CONVERT}",
    r"(?m)^LEDA\.GRAPH": f"in the LEDA format; {_CONVERT}",
    r"\A(\s*\d+,\d+ \d+,\d+[ \t]*(\n|\Z)){3}": (
        "a Graph Golf grid graph, whose nodes are points x,y of a grid; only rings are measured"
    ),
    r"\A(([01](\.0+)?(e\+00)?[ \t,;]*){5,}\n){3}": (
        "an adjacency matrix; list its edges, say with numpy.argwhere"
    ),
}


def network_in(text: str, L: int | None) -> Reading:
    head = text.lstrip()[:HEAD]
    if contents := _in_a_format_that_says_so(text, head):
        return admit(contents, L)
    # The labels of TGF and the weights of LGL could pass for ends.
    if _lists_nodes_then_edges(text):
        raise FileProblem(
            f"this file is in Trivial Graph Format (TGF), which we do not read; {_CONVERT}"
        )
    if re.match(r"(# \d+\n(\d+( \S+)?\n)+){2}", head):
        raise FileProblem(f"this file is in the LGL format; {_CONVERT}")
    try:
        contents = read_edge_list(text, L)
        filled_lines = sum(1 for _ in re.finditer(r"(?m)^[ \t,;]*[^\s,;]", text))
        if others := filled_lines - len(contents.lines):
            contents.skip(f"headings or comments ({others:,})")
        return admit(contents, L)
    except FileProblem:
        for signature, what in _UNREAD.items():
            if re.search(signature, head[:4096]):
                raise FileProblem(f"this file is {what}") from None
        if _lists_neighbours(head):
            raise FileProblem(f"this file is an adjacency list; {_CONVERT}") from None
        raise


def _in_a_format_that_says_so(text: str, head: str) -> Contents | None:
    if head.lower().startswith("%%matrixmarket"):
        return line_formats.read_matrix_market(text)
    if re.match(r"(router|node)\s+\d+\s+(router|node)\s+\d", head) and "router" in head[:200]:
        return line_formats.read_anynet(text)
    if root := _XML_ROOT.match(text):
        xml = elements.of_xml(text.lstrip())
        if root[1] == "platform":
            return platform.read_platform(xml)
        return graph_formats.read_xml(xml, root[1])
    if _GML_START.match(text):
        return graph_formats.read_gml(elements.of_gml(text))
    has_edges = head.startswith("*") or re.search(r"(?im)^[ \t]*\*(edges|arcs|matrix)", text)
    if has_edges and re.search(r"(?im)^[ \t]*\*vertices\b", head):
        return line_formats.read_pajek(text)
    return None


def _lists_nodes_then_edges(text: str) -> bool:
    """Rows that are counted off, a lone #, and a pair of those. Steps of a ring are no such rows."""
    mark = re.search(r"\n#[ \t]*\n\s*(\d+)[ \t]+(\d+)", text)
    if not mark:
        return False
    count = text.count("\n", 0, mark.start()) + 1
    rows = [line.split() for line in text[: min(mark.start(), HEAD)].splitlines()[:100]]
    counted_off = any(
        all(row[:1] == [str(u)] for u, row in enumerate(rows, base)) for base in (0, 1)
    )
    steps = all(row[1:2] == after[:1] for row, after in pairwise(rows))
    return counted_off and not steps and max(float(mark[1]), float(mark[2])) <= count


def _lists_neighbours(head: str) -> bool:
    """A line for each node, of more lengths than one damaged line would make."""
    rows = [line.split() for line in re.findall(r"(?m)^\d[\d \t]*$", head)]
    has_each_once = len({row[0] for row in rows}) == len(rows) > 0
    return has_each_once and len(rows[0]) > 2 and sum(len(row) != len(rows[0]) for row in rows) > 1
