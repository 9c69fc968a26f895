import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from samples import as_graph

import lnslib as lns
from lnslib.formats import text
from lnslib.network import all_edges

NET = lns.Network(12, [(0, 5), (2, 11), (3, 7)])
EDGES = all_edges(NET).tolist()
FRAME = pd.DataFrame(EDGES)
NAMED = FRAME.set_axis(["source", "target"], axis=1)


def lines(pattern="{} {}\n", edges=EDGES):
    return "".join(pattern.format(*edge) for edge in edges)


def saved(array, **options):
    np.savetxt(stream := io.StringIO(), array, **options)
    return stream.getvalue()


def read(tmp_path, content, L=None):
    path = tmp_path / "edges.txt"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return lns.read_edges(path, L)


FORMS = {
    "clean": lines(),
    "no final newline": lines().rstrip(),
    "padded": lines("  {}   {} \n"),
    "tabs": lines("{}\t{}\n"),
    "commas": lines("{}, {}\n"),
    "semicolons": lines("{};{};\r\n"),
    "mixed": lines("{} {}\n", EDGES[:5]) + lines("{},{}\n", EDGES[5:]),
    "old Mac": lines("{} {}\r"),
    "BOM": lines().encode("utf-8-sig"),
    "UTF-16": ("from\tto\r\n" + lines("{}\t{}\r\n")).encode("utf-16"),
    "UTF-16 unmarked": lines().encode("utf-16-be"),
    "code page": ("Réseau…\nde;à\n" + lines("{};{}\n")).encode("cp1252"),
    "title": "Ring of 12 nodes, made in 2026\n\nu,v\n" + lines("{},{}\n"),
    "short title": "Table 1,\n,\nu,v\n" + lines("{},{}\n"),
    "numbered header": "node 1,node 2\n" + lines("{},{}\n"),
    "spaced numbered header": "Node 1\tNode 2\n" + lines("{}\t{}\n"),
    "comments": "# 12 15\n% more\n" + lines("{} {} # an edge\n\n") + "// end",
    "empty rows and margin": ",,\n,u,v\n" + lines(",{},{}\n,,\n"),
    "tab margin": lines("\t{}\t{}\t\n"),
    "quoted": '"u","v"\n' + lines('"{}","{}"\n'),
    "quoted with spaces": lines("'{}' \"{}\"\n"),
    "floats": lines("{}.0 {}.000\n"),
    "decimal commas": lines("{},0;{},0\n"),
    "savetxt": saved(EDGES, header="u v"),
    "savetxt with commas": saved(EDGES, delimiter=","),
    "pandas": NAMED.to_csv(),
    "pandas unnamed": FRAME.to_csv(),
    "pandas unnamed with tabs": FRAME.to_csv(sep="\t"),
    "pandas unnamed with spaces": FRAME.to_csv(sep=" "),
    "pandas no header": NAMED.to_csv(header=False),
    "pandas no header, ring backwards": FRAME[[1, 0]].to_csv(header=False),
    "pandas no index": FRAME.to_csv(index=False),
    "pandas shuffled": NAMED.sample(frac=1, random_state=0).to_csv(),
    "pandas shuffled with tabs": NAMED.sample(frac=1, random_state=0).to_csv(sep="\t"),
    "pandas shuffled unnamed": FRAME.sample(frac=1, random_state=0).to_csv(),
    "pandas from 1": (FRAME + 1).to_csv(),
    "pandas from 1, no index": (FRAME + 1).to_csv(index=False),
    "pandas with weights": NAMED.assign(weight=1.0).to_csv(),
    "pandas unnamed weights": FRAME.join(pd.Series(1, FRAME.index, name=2)).to_csv(index=False),
    "pandas printed": NAMED.to_string(),
    "NetworkX": "\n".join(nx.generate_edgelist(as_graph(NET))),
    "NetworkX with commas": "\n".join(nx.generate_edgelist(as_graph(NET), ",")),
    "NetworkX with weights": lines("{} {} {{'weight': 1.0}}\n"),
    "unit weights": lines("{} {} 1\n"),
    "both ways": lines("{0} {1}\n{1} {0}\n"),
    "from 1": lines(edges=np.add(EDGES, 1)),
    "size above": "12\n" + lines(),
    "edges above": "15\n" + lines(),
    "counts above": "12 15\n" + lines(),
    "counts the other way": "15 12\n" + lines(),
    "counts above ids from 1": "12 15\n" + lines(edges=np.add(EDGES, 1)),
    "counts above both ways": "12 15\n" + lines("{0} {1}\n{1} {0}\n"),
    "counts above weights": "12 15\n" + lines("{} {} 1\n"),
    "counts of a matrix": "% a remark\n12 12 15\n" + lines(),
    "Gephi": "Source,Target,Type,Id,Label,Weight\n" + lines("{},{},Undirected,7,,1.0\n"),
    "named, in any order": "Label;To;Weight;From\n" + lines('"a; #1, {{b}}";{1};1,0;{0}\n'),
    "named, with spaces": "# made up\nid src dst year\n" + lines("e {} {} 1999 # old\n"),
    "named at length": "Edges\n\nSource Node,Target Node,Colour\n" + lines("{},{},#ff0000\n"),
    "named, with an index": NAMED.assign(kind="wire").to_csv(),
    "Pajek with no nodes listed": "*Vertices 12\n*Edges\n" + lines(edges=np.add(EDGES, 1)),
}


@pytest.mark.parametrize("L", [None, 12])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_network(tmp_path, form, L):
    assert read(tmp_path, FORMS[form], L) == NET


def test_the_ring_may_be_left_out_when_the_size_is_given(tmp_path):
    assert read(tmp_path, lines(edges=NET.shortcuts), 12) == NET
    assert read(tmp_path, lines(edges=NET.shortcuts + 1), 12) == NET
    assert read(tmp_path, pd.DataFrame(NET.shortcuts + 1).to_csv(index=False), 12) == NET
    assert read(tmp_path, "3 7\n", 12) == lns.Network(12, [(3, 7)])


@pytest.mark.parametrize(
    ("content", "L", "message"),
    [
        (lines("{} {} 1\n") + "4 9 2.5\n", None, "line 16: the weight is 2.5.*remove that column"),
        (lines("{} {} 7\n", EDGES[:11]) + "11 0 7\n", 12, "line 1: the weight is 7"),
        ("0 5 2\n1 7 9\n2 9 4\n", 12, "line 1: .*row numbers.*weights.*header"),
        (lines("{} {} {{'weight': 3}}\n"), None, "line 1: the weight is 3"),
        ("from,to\nAnn,Bob\nBob,Cy\n", None, "line 3: 'Bob' is not a node number"),
        (lines() + "4 hub\n", None, "line 16: 'hub' is not a node number"),
        ("hub 4\n" + lines(), None, "line 1: 'hub' is not a node number"),
        ("hub 4\nu v\n" + lines() + "x y\n", None, "line 18: 'x' is not a node number"),
        ("O 5 1\n" + lines("{} {} 1\n"), None, "line 1: 'O' is not a node number"),
        (lines(edges=EDGES[:4] + EDGES[5:]), None, "the edge 4 5 is missing.*give L"),
        (lines() + "4 99\n", None, "the last node, 99, is on line 16"),
        (lines() + "4", None, "line 16: the line has 1 of 2 values.*cut off"),
        (lines("{},{}\n") + "4,\n", None, "line 16: the line has 1 of 2"),
        (lines("{},{}\n") + ",4\n", None, "line 16: a value is missing"),
        (lines("{} {} {{}}\n") + "4 9 {", None, "line 16"),
        (lines("{} {} {{}}\n") + "4 1", None, "line 16.*cut off"),
        (saved(EDGES) + "4.000000000000000000e+00 1.0000", None, "line 16.*cut off"),
        (lines() + "4 9 8\n", None, "line 16: the line has 3 values, not 2"),
        (lines("{},{}\n") + "#REF!,4\n", None, "line 16: '#REF!' is not a node number"),
        (lines("{},{}\n") + "#N/A,#N/A\n", None, "line 16: '#N/A' is not a node number"),
        (lines("{},{}\n") + "###,4\n", None, "line 16: '###' is not a node number"),
        (lines() + "4 4\n", None, "line 16: node 4 is joined to itself"),
        (lines() + "4 -9\n", None, "line 16: -9 is not a node id"),
        (lines() + "4 6.5\n", None, "line 16: 6.5 is not a node id"),
        (lines() + "4 1e99\n", None, "line 16: .* from 0 to 100,000,000"),
        ("4;1,000\n", 5000, "line 1: '1,000' may be a fraction or have a thousands separator"),
        ("4;1.000\n", 5000, "line 1: '1.000' may be a fraction or have a thousands separator"),
        ("0 5\n2 11\n", 10, "line 2: node 11 is not on a ring of L = 10"),
        (lines(edges=EDGES[:9]), 12, "the edge 9 10 is missing"),
        (lines(), 13, "a whole ring of 12 nodes, but L = 13"),
        (b"\x80\x04....", None, "a pickle"),
        (b"\x28\xb5\x2f\xfd....", None, "Zstandard"),
        (b"\n" * 257 + b"ustar", None, "a tar archive"),
        (b"PK\x03\x04....", None, "workbook.*CSV"),
        (lines().encode("utf-16")[:-1], None, "cut off"),
        ("", None, "no edges"),
        ("12 2\n1 6\n3 9\n", 12, "line 1: 12 2 may count.*remove the line.*write it as 2 12"),
        ("12 16\n" + lines(), None, "line 1: .*does not fit the 15 edges on 12 nodes"),
        ("13\n" + lines(), None, "line 1: .*does not fit"),
        ("0 2\n2 4\n4 1\n1 3\n3 0\n", None, "no ring in this numbering.*adds the missing edges"),
        ("Weight,Source,Target\n" + lines("2,{},{}\n"), None, "line 2: the weight is 2"),
        ("u,v,length\n" + lines("{},{},7\n"), None, "line 2: the length is 7"),
        ("Source,Target,Type\n" + lines("{},{},Directed\n"), None, "line 2: .*one way only"),
        ("Source,Target,Id\n" + lines("{},{},e\n") + "4,1", None, "line 17: .*cut off"),
    ],
)
def test_unusable_files_name_the_cause(tmp_path, content, L, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, content, L)


def test_our_own_file_cut_anywhere_is_refused(tmp_path):
    lns.write_edges(NET, tmp_path / "whole.txt")
    whole = (tmp_path / "whole.txt").read_text()
    for length in range(len(whole) - 1):
        with pytest.raises(ValueError, match=r"edges\.txt"):
            read(tmp_path, whole[:length])


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with open(tmp_path / "huge.txt", "wb") as sparse:
        sparse.truncate(text.MAX_FILE_BYTES + 1)
    with pytest.raises(ValueError, match="over the limit"):
        lns.read_edges(tmp_path / "huge.txt")


def test_both_ways_out_of_a_doubtful_first_line(tmp_path):
    assert read(tmp_path, "1 6\n3 9\n", 12) == lns.Network(12, [(1, 6), (3, 9)])
    assert read(tmp_path, "2 12\n1 6\n3 9\n", 12) == lns.Network(12, [(1, 11), (0, 5), (2, 8)])
    assert read(tmp_path, "12 2\n0 6\n3 9\n", 12) == lns.Network(12, [(0, 6), (3, 9)])
