"""What is not understood, or has two readings, is refused by name. The rest is read, and accounted for."""

import contextlib
import io

import networkx as nx
import pytest

import lnslib as lns
from lnslib.formats import reading, writing
from lnslib.network import all_edges
from lnslib.runtime import progress

NET = lns.Network(8, [(0, 4), (2, 5)])
EDGES, SHORTCUTS = all_edges(NET).tolist(), NET.shortcuts.tolist()
DRAWN = [0, 3, 1, 6, 2, 7, 4, 5]  # the order in which the nodes were made
GRAPHML, GML, GEXF, SIMGRID, ANYNET = (
    "".join(writing.FORMATS[name](NET)) for name in ("graphml", "gml", "gexf", "simgrid", "anynet")
)


def each(pattern, edges=EDGES, base=0):
    return "".join(pattern.format(u + base, v + base) for u, v in edges)


def drawn(node, edge, edges, labels=DRAWN):
    nodes = "".join(node.format(place, label) for place, label in enumerate(labels))
    return nodes + each(edge, [(DRAWN.index(u), DRAWN.index(v)) for u, v in edges])


def yed(edges, arrow="none", labels=DRAWN):
    shape = "<y:ShapeNode><y:NodeLabel>{}</y:NodeLabel></y:ShapeNode>"
    node = '<node id="n{}"><data key="a">' + shape + "</data></node>"
    arrows = f'<y:PolyLineEdge><y:Arrows source="none" target="{arrow}"/></y:PolyLineEdge>'
    edge = '<edge source="n{}" target="n{}"><data key="b">' + arrows + "</data></edge>"
    return (
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">'
        '<key id="a" for="node" yfiles.type="nodegraphics"/><key id="b" for="edge"/>'
        f'<graph edgedefault="directed">{drawn(node, edge, edges, labels)}</graph></graphml>'
    )


def yed_gml(arrow=""):
    node = 'node [ id {} label "{}" graphics [ x 1.5 w 30.0 fill "#FFCC00" ] ]\n'
    edge = 'edge [ source {} target {} graphics [ fill "#000000" ' + arrow + " ] ]\n"
    return f'Creator\n"yFiles"\nVersion "2.2"\ngraph\n[\ndirected 1\n{drawn(node, edge, EDGES)}]'


def with_labels(ids, labels, edges, key="label"):
    node = '<node id="{}"><data key="k">{}</data></node>'
    nodes = "".join(map(node.format, ids, labels))
    edge = '<edge source="{}" target="{}"><data key="k">cable</data></edge>'
    return (
        f'<graphml><key id="k" for="node" attr.name="{key}"/><graph>{nodes}'
        f"{each(edge, [(ids[u], ids[v]) for u, v in edges])}</graph></graphml>"
    )


def in_graph(more, whole=GRAPHML):
    return whole.replace("</graph>", f"{more}</graph>")


def in_zone(more):
    return SIMGRID.replace("</zone>", f"{more}</zone>")


def in_gml(more):
    return f"{GML.rstrip()[:-1]}{more}]"


def gexf_edge(attributes="", inside=""):
    return GEXF.replace(
        "</edges>", f'<edge source="0" target="4" {attributes}>{inside}</edge></edges>'
    )


RING = each("grey,{},{}\n", all_edges(lns.ring(8)))
PAJEK = "*Vertices 8\n*Edges\n" + each("{} {}\n", base=1)
FOREIGN = '<x:edge xmlns:x="urn:x" source="1" target="5"/>'
READ = {
    "a colour first": "colour,source,target\n" + RING + each("#d62728,{},{}\n", SHORTCUTS),
    "a quoted mark first": "note,source,target\n" + RING + each('"# x",{},{}\n', SHORTCUTS),
    "comments that fit no row": 'source,target,note\n# a "b\n#1,5,x\n' + each("{},{},x\n"),
    "a colour after spaces": "u v colour\n" + each("{} {} #d62728\n"),
    "times beside the ends": "start,end,u,v\n" + each("1999,2005,{},{}\n"),
    "a colour in a dict": each("{} {} {{'color': '#d62728'}} # wire\n"),
    "NumPy's one": each("{} {} {{'weight': np.float64(1.0)}}\n"),
    "a ring, a mark, its shortcuts": each("{} {}\n", all_edges(lns.ring(8))) + "#\n0 4\n2 5\n",
    "yEd": yed(EDGES),
    "yEd's GML": yed_gml(),
    "Cytoscape": with_labels(range(100, 116, 2), range(8), EDGES, "name"),
    "a comment that names a format": "<!-- a:platform ring -->" + GRAPHML,
    "a foreign edge": in_graph(FOREIGN),
    "an edge in data": in_graph(f'<data key="k">{FOREIGN}<edge source="1" target="5"/></data>'),
    "a harmless default": '<!DOCTYPE graphml [<!ATTLIST edge color CDATA "red">]>' + GRAPHML,
    "an edge in a node's data": GML.replace(
        'label "3"', 'label "3" data [ edge [ source 1 target 5 ] ]'
    ),
    "a direction in one letter": in_gml('edge [ source 0 target 4 directed "N" ]'),
    "one time for all": GEXF.replace("<edge ", '<edge start="1" '),
}


@pytest.mark.parametrize("L", [None, 8])
@pytest.mark.parametrize("name", READ)
def test_it_is_read(read, name, L):
    assert read(READ[name], L) == NET


def test_shortcuts_go_by_the_labels_where_the_ids_were_made_up(read):
    assert read(yed(SHORTCUTS), 8) == NET
    assert read("\n".join(nx.generate_gml(nx.Graph(SHORTCUTS))), 8) == NET
    with pytest.raises(ValueError, match="node 90 is not on a ring of L = 8"):
        read("\n".join(nx.generate_gml(nx.Graph([(10, 50), (20, 90)]))), 8)


REFUSED = [
    (with_labels(range(8), DRAWN, SHORTCUTS), "both `label` and `id`"),
    (with_labels(range(8), [*DRAWN[:7], "x"], SHORTCUTS), "both `label` and `id`"),
    (yed(SHORTCUTS, labels=[*DRAWN[:7], "5q"]), "'5q' is not a node number"),
    (yed(EDGES, "standard"), "one way only"),
    (yed_gml('targetArrow "standard"'), "one way only"),
    ("source,target,u,v\n0,4,1,3\n2,5,1,6\n", "both `source` and `target` and `u` and `v`"),
    ("colour,source,target\n" + RING + "#grey,0,4\n", "line 10: .*a comment or a row"),
    ("id,source,target\n1,0,4\n#123456,2,5\n", "line 3: .*a comment or a row"),
    ("source,target,timeset\n0,4,<[1]>\n2,5,<[2]>\n", "line 3: .*dynamic"),
    (each("7 {} {}\n"), "first column may be weights"),
    ("cost a b\n" + "".join(f"{n} {u} {v}\n" for n, (u, v) in enumerate(EDGES)), "weight is 0"),
    (each("{} {} {{'color': '#d62728', 'weight': np.int64(2)}}\n"), "weight is np.int64"),
    ("0 4 {} 2 5 {}\n", "more follows"),
    (
        "% no banner\n8 8 10\n" + each("{} {} 1.0\n", base=1),
        "Matrix Market file without its banner",
    ),
    (each("{} {}\n", enumerate(DRAWN)) + "#\n0 6\n4 7\n", "TGF"),
    ("%%MatrixMarket vector coordinate real general\n8 8 1\n1 5 1\n", "vector .* is not read"),
    (in_gml("edge [ source 0 target 4 weight 5 weight 1 ]"), "weight is 5"),
    (in_gml("edge [ source 0 target 4 weight [ value 5 ] ]"), "weight is a list"),
    (in_gml("edge [ source 0 source 1 target 4 ]"), "2 of `source`"),
    (in_gml("link [ source 1 target 5 ]"), "the list link"),
    (in_gml('node [ id 3 label "4" ]'), "a second label"),
    (in_graph('<link source="1" target="5"/>'), "<link> in <graph> is not read"),
    (in_graph('<group><edge source="1" target="5"/></group>'), "<group> in <graph>"),
    (in_graph('<hyperedge><endpoint node="1"/></hyperedge>'), "<hyperedge>"),
    (in_graph('<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="more"/>'), "<include>"),
    (in_graph('<key id="weight"><default>2</default></key>'), "a default below the nodes"),
    ('<!DOCTYPE graphml [<!ATTLIST edge weight CDATA "7">]>' + GRAPHML, "weight is 7"),
    ('<!DOCTYPE graphml SYSTEM "more.dtd">' + in_graph("&more;"), "entities"),
    (GRAPHML.replace('"undirected"', '"oneway"'), "one way only"),
    (
        gexf_edge(inside='<attvalues><attvalue for="weight" value="7"/></attvalues>').replace(
            "<nodes>",
            '<attributes class="edge"><attribute id="weight" title="Count"/></attributes><nodes>',
        ),
        "weight titled count is 7",
    ),
    (in_zone('<bypassRoute src="node-1" dst="node-5"/>'), "<bypassRoute> in <zone>"),
    (in_zone('<backbone id="b" bandwidth="1GBps"/>'), "<backbone>"),
    (in_zone('<link id="0-4" bandwidth="1GBps"/>'), "two links are called '0-4'"),
    (SIMGRID.replace('id="0-4" band', 'id="0-4" state_file="f" band'), "state_file"),
    (SIMGRID.replace("DijkstraCache", "Vivaldi"), "the routing Vivaldi"),
    (ANYNET + "router 1 5\n", "5 is no router, node or latency"),
    (PAJEK + "2 6 1 7\n", "the number 7"),
    ("2 6\n" + PAJEK, "a row above"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_it_is_refused_by_name(read, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(content, 8)


def test_a_torus_is_blamed_on_its_numbering():
    torus = nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6, periodic=True))
    with pytest.raises(ValueError, match="in this numbering") as refusal:
        lns.from_networkx(torus)
    assert "cut off" not in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "account"),
    [
        (
            yed(SHORTCUTS),
            "Read GraphML: 8 nodes, numbered from 0 by `label`; 2 edges; skipped node a, edge b; "
            "added 8 ring edges.",
        ),
        (
            "A ring\nto,from,colour\n" + each("{},{},red\n", [*EDGES, (4, 0)], base=1),
            "Read a table: 8 nodes, numbered from 1 by `from` and `to`; 11 edges; skipped repeated "
            "edges (1), edge colour, headings or comments (2); added nothing.",
        ),
    ],
    ids=["GraphML", "table"],
)
def test_it_says_what_was_read(content, account):
    assert reading.read_stream(io.BytesIO(content.encode()), "file", 8).account == account


@pytest.mark.parametrize(
    "content", [each("{} {}\n"), "u,v,x\n" + each("{},{},x\n"), PAJEK, GRAPHML]
)
def test_the_bar_reaches_its_end_even_after_a_refusal(read, monkeypatch, content):
    with pytest.raises(ValueError) as _kept:
        read("0 1\n1 2\n2 x\n3 4\n")
    real, shown = progress.progress_bar, []

    @contextlib.contextmanager
    def watched(label, total):
        with real(label, total, shown=True) as advance:
            yield advance
            shown.append(getattr(advance, "__self__", None))

    monkeypatch.setattr(progress, "progress_bar", watched)
    read(content)
    assert shown[-1].n >= shown[-1].total - 1 > -1


def test_the_account_stays_one_short_line():
    header = ",".join(f"column {n}" for n in range(100))
    content = f"u,v,{header}\n" + each("{},{}" + ",x" * 100 + "\n")
    account = reading.read_stream(io.BytesIO(content.encode()), "file", 8).account
    assert account.endswith(" and more; added nothing.") and len(account) < 300
