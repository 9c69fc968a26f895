"""Kinds of file that an earlier release read rightly, each beside its like that is still refused."""

import io

import networkx as nx
import pytest

import lnslib as lns
from lnslib.formats import reading

pytestmark = pytest.mark.filterwarnings("error")  # a warning comes only where a test expects it

NET = lns.Network(8, [(0, 4), (1, 6)])
RING, SHORTCUTS = [(u, (u + 1) % 8) for u in range(8)], [(0, 4), (1, 6)]
EDGES = RING + SHORTCUTS


def each(pattern, edges=EDGES, base=0):
    return "".join(pattern.format(u + base, v + base) for u, v in edges)


def weighted(weight):
    edge = '<edge source="{}" target="{}"><data key="weight">' + weight + "</data></edge>"
    return {
        "table": "source;target;weight;kind\n" + each("{};{};" + weight + ";x\n"),
        "matrix": "%%MatrixMarket matrix coordinate real symmetric\n8 8 10\n"
        + each("{} {} " + weight + "\n", base=1),
        "Pajek": "*Vertices 8\n*Edges\n" + each("{} {} " + weight + "\n", base=1),
        "GraphML": f'<graphml><key id="weight"/><graph>{each(edge)}</graph></graphml>',
    }


@pytest.mark.parametrize("format", weighted(""))
def test_a_weight_of_one_may_have_an_exponent(read, format):
    for one in ("0.1e1", "10E-1", ".01e+02", "0,1e1", "1.000"):
        assert read(weighted(one)[format]) == NET
    for other in ("1e1", "0.1e2", "1e-1"):
        with pytest.raises(ValueError, match=f"the weight is {other}"):
            read(weighted(other)[format])
    with pytest.raises(ValueError, match="1,000"):
        read(weighted("1,000")[format])


@pytest.mark.parametrize("flag", ["none", "None", "F", "off", "0.0"])
def test_a_flag_may_say_no_in_other_words(read, flag):
    assert read("source,target,directed\n" + each("{},{}," + flag + "\n")) == NET
    edges = each('<edge source="{}" target="{}" directed="' + flag + '"/>')
    assert read(f"<graphml><graph>{edges}</graph></graphml>") == NET


@pytest.mark.parametrize("flag", ["yes", "T", "1.0", "forward"])
def test_any_other_flag_means_one_way(read, flag):
    with pytest.raises(ValueError, match="one way only"):
        read("source,target,directed\n" + each("{},{}," + flag + "\n"))


RELATIONS = (
    '*Vertices 8\n*Edges :1 "ring"\n'
    + each("{} {} 1\n", RING, base=1)
    + '*Edges :2 "shortcuts"\n'
    + each("{} {} 1\n", SHORTCUTS, base=1)
)


def test_relations_are_read_as_one_network(read):
    with pytest.warns(UserWarning, match="file: several relations"):
        assert read(RELATIONS) == NET
    assert read(RELATIONS.replace(":2", ":1")) == NET


def test_the_account_ends_with_the_warning():
    account = reading.read_stream(io.BytesIO(RELATIONS.encode()), "file", None).account
    assert account.endswith("added nothing. Warning: several relations were read as one network.")


def timed_pajek(first, second):
    ring = each("{} {} 1\n", RING, base=1)
    return f"*Vertices 8\n*Edges\n{ring}1 5 1 {first}\n2 7 1 {second}\n"


def timed_gexf(first, second):
    def edge(u, v, time=""):
        own, spells = ("", f"<spells>{time}</spells>") if time.startswith("<") else (time, "")
        return f'<edge source="{u}" target="{v}" {own}>{spells}</edge>'

    edges = "".join(edge(u, v) for u, v in RING) + edge(0, 4, first) + edge(1, 6, second)
    return f"<gexf><graph><edges>{edges}</edges></graph></gexf>"


def timed_table(first, second):
    return (
        "source\ttarget\ttimeset\n" + each("{}\t{}\t\n", RING) + f"0\t4\t{first}\n1\t6\t{second}\n"
    )


SPELLS = '<spell end="2"/><spell start="8"/>'


@pytest.mark.parametrize(
    ("write", "time", "meets", "misses"),
    [
        (timed_pajek, "[3-4]", "", "[5]"),
        (timed_pajek, "[1-10]", "[9-12]", "[11-12]"),
        (timed_pajek, "[1-2,5,9-*]", "[4-6]", "[3-4,6-8]"),
        (timed_pajek, "[9-*]", "[100]", "[8]"),
        (timed_gexf, 'start="1" end="2"', "", 'start="2.5"'),
        (timed_gexf, 'end="10"', 'start="9"', 'startopen="10"'),
        (timed_gexf, 'endopen="2"', 'start="1.5"', 'start="2"'),
        (timed_gexf, 'end="2020-03-01"', 'start="2019-12-31"', 'start="2020-11-01"'),
        (timed_gexf, SPELLS, '<spell timestamp="9"/>', 'start="3" end="7"'),
        (timed_gexf, 'timestamps="&lt;[1, 3]&gt;"', 'timestamp="3"', 'timestamp="2"'),
        (timed_gexf, 'intervals="&lt;[1, 3]; [6, 7]&gt;"', 'timestamp="2"', 'timestamp="4"'),
        (timed_table, "<[1.0, 3.0]>", "<[3.0, 4.0]>", "<(3.0, 4.0]>"),
    ],
)
def test_edges_with_times_must_all_exist_at_one_moment(read, write, time, meets, misses):
    with pytest.warns(UserWarning, match="changes with time"):
        assert read(write(time, meets)) == NET
    with pytest.raises(ValueError, match=r"never exists together .* dynamic"):
        read(write(time, misses))


def test_the_nodes_must_exist_at_that_moment_too(read):
    content = timed_pajek("[1-3]", "[2-4]").replace("*Edges", '1 "a"\n2 "b" [4-5]\n*Edges')
    with pytest.raises(ValueError, match="dynamic"):
        read(content)


def test_a_headed_column_may_stand_before_the_ends(read):
    rows = each("1,{},{}\n", RING) + each("2,{},{}\n", SHORTCUTS)
    with pytest.warns(UserWarning, match="first column may be weights, and was skipped"):
        assert read("level,a,b\n" + rows) == NET
    with pytest.raises(ValueError, match="the weight is 2"):
        read("length,a,b\n" + rows)
    with pytest.raises(ValueError, match="first column may be weights; remove it"):
        read("A ring\n" + rows)


@pytest.mark.parametrize("ports", [("1,2", "2,3"), ("3,3", "1,3"), ("0,2", "2,0")])
def test_columns_that_cannot_list_shortcuts_are_not_the_ends(read, ports):
    with pytest.warns(UserWarning, match="`i` and `j` were skipped"):
        assert read("source,target,i,j\n0,4,{}\n1,6,{}\n".format(*ports), 8) == NET


@pytest.mark.parametrize("rows", ["0,4,1,3\n1,6,2,5\n", "1,2,0,4\n2,3,1,6\n"])
def test_columns_that_fit_as_well_are_refused(read, rows):
    with pytest.raises(ValueError, match="could number the nodes"):
        read("source,target,i,j\n" + rows, 8)


def labelled(format, labels):
    if format == "Pajek":
        nodes = "".join(f'{u} "{label}"\n' for u, label in enumerate(labels, 1))
        return f"*Vertices 8\n{nodes}*Edges\n" + each("{} {}\n", SHORTCUTS, base=1)
    graph = nx.Graph()
    graph.add_nodes_from((u, {"label": label}) for u, label in enumerate(labels))
    graph.add_edges_from(SHORTCUTS)
    return "\n".join({"GEXF": nx.generate_gexf, "GraphML": nx.generate_graphml}[format](graph))


@pytest.mark.parametrize("format", ["GEXF", "GraphML", "Pajek"])
def test_labels_that_cannot_be_the_numbering_give_way_to_ids_that_agree(read, format):
    for labels in ("hub hub 2 3 4 5 6 7", "1 2 3 hub 5 6 7 8", "0 0 2 3 4 5 6 7"):
        with pytest.warns(UserWarning, match="`label` was skipped"):
            assert read(labelled(format, labels.split()), 8) == NET
    with pytest.raises(ValueError, match=r"could number the nodes|'hub' is not a node number"):
        read(labelled(format, ["hub", "hub", *"765432"]), 8)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("source,target,% load", "{},{},5"),
        ('source,target,"% load"', "{},{},5"),
        ("source,target,load %,kind", "{},{},5,x"),
        ("source,load %,target", "{},5,{}"),
        ("load %,source,target", "5,{},{}"),
        ("% load,source,target", "5,{},{}"),
        ("#,source,target", "5,{},{}"),
        ("kind,source,target % a remark, and more", "x,{},{}"),
        ("% source,target,kind\nsource,target,kind", "{},{},x"),
        ("% source,target,kind", "{},{}"),
    ],
)
def test_a_heading_may_hold_a_percent_sign(read, header, row, separator):
    for edges, L in ((EDGES, None), (SHORTCUTS, 8)):
        content = header + each("\n" + row, edges)
        assert read(content.replace(",", separator), L) == NET


def test_a_weight_is_found_beyond_a_percent_sign(read):
    with pytest.raises(ValueError, match="the cost is 2"):
        read("source,target,load %,cost\n" + each("{},{},5,2\n"))


@pytest.mark.parametrize("above", ["meta [ a 1 ]", 'Creator "x"\nmeta\n[ a "]" b [c 1]]\nmore [ ]'])
def test_another_list_may_come_before_the_graph_in_gml(read, above):
    assert read("\n".join([above, *nx.generate_gml(nx.Graph(EDGES))])) == NET


def test_a_title_with_brackets_is_no_gml(read):
    assert read("Table [one] graph [ring]\n" + each("{} {}\n")) == NET


@pytest.mark.parametrize("L", [None, 8])
@pytest.mark.parametrize(
    "edges", [EDGES[:9], EDGES, *(nx.circulant_graph(8, steps).edges for steps in ([1, 4], [2, 3]))]
)
@pytest.mark.parametrize(("counts", "entry"), [("8 {}", "{} "), ("% by hand\n8 {} 001", "{} 1 ")])
def test_metis_is_refused_by_name(read, counts, entry, edges, L):
    graph = nx.Graph(edges)
    rows = ("".join(entry.format(v + 1) for v in graph[u]) for u in range(8))
    with pytest.raises(ValueError, match="in the METIS format"):
        read("\n".join([counts.format(len(edges)), *rows]), L)


def test_an_edge_list_that_is_cut_off_is_no_metis(read):
    with pytest.raises(ValueError, match="cut off"):
        read("8 10\n" + each("{} {}\n", RING))
