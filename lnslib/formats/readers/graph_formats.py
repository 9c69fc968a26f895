"""GraphML, GEXF and GML, which say the same things in nearly the same words."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from lnslib.formats.contents import (
    UNSAID,
    Contents,
    FileProblem,
    direction_of,
    is_weight,
    not_understood,
)
from lnslib.formats.numbering import KEYS
from lnslib.formats.readers.elements import Element, understood

# The tags that each may hold. One with no entry, such as <data>, cannot change the edges.
_GRAMMARS = {
    "graphml": {
        "graphml": "desc key data graph",
        "key": "desc default",
        "graph": "desc data key node edge",
        "node": "desc data port graph",
        "edge": "desc data graph",
    },
    "gexf": {
        "gexf": "meta graph",
        "graph": "meta attributes attvalues spells nodes edges",
        "attributes": "attribute",
        "attribute": "default options",
        "nodes": "node",
        "edges": "edge",
        "node": "attvalues spells slices parents nodes edges color position size shape",
        "edge": "attvalues spells slices color thickness shape",
        "attvalues": "attvalue",
        "spells": "spell",
        "slices": "slice",
    },
}
# Users' data of these names must not pass for the format's own words.
_OWN = ("id", "source", "target", "directed", "type", "spells", "arrows")


class _Graph:
    """Collects nodes and edges, each with what is `said` of it."""

    def __init__(self, format: str) -> None:
        self.contents = Contents(format)
        self.places: dict[str, int] = {}
        self.names: dict[str, dict[int, str]] = defaultdict(dict)
        self.is_directed: bool | None = None
        # An attribute's name, by its id and its owner's tag; its default, by that tag and name.
        self.declared: dict[str, dict[str, str]] = {}
        self.defaults: dict[str, dict[str, str]] = defaultdict(dict)

    def place(self, element: Element, key: str) -> int:
        """Nodes are counted off as they are first named."""
        if len(found := element.said.pop(key, [])) != 1:
            problem = f"the {element.tag} has {len(found)} of `{key}`, so the file may be damaged"
            raise FileProblem(problem, element.line)
        return self.places.setdefault(found[0], len(self.places))

    def add_node(self, node: Element) -> None:
        place = self.place(node, "id")
        for name, values in node.said.items():
            if name.lower() not in KEYS:
                self.contents.skip(f"node {name}")
                self.contents.ids_are_made_up |= name == "SUID"  # as Cytoscape calls them
                continue
            for count, value in enumerate(values[:3]):
                key = f"another {name}" if count else name
                if self.names[key].setdefault(place, value) != value:
                    raise FileProblem(f"this node has a second {name}; remove one", node.line)

    def add_edge(self, edge: Element) -> None:
        direction = 0 if edge.said.pop("arrows", []) == ["even"] else _direction(edge, "directed")
        u, v = self.place(edge, "source"), self.place(edge, "target")
        edge.said.pop("id", None)
        said = ((name, value) for name, values in edge.said.items() for value in values)
        self.contents.add_edge(u, v, edge.line, direction, said)

    def end(self, graph: Element) -> None:
        if self.is_directed is not None:
            raise not_understood("a second or nested graph", graph.line)
        self.is_directed = _direction(graph, "directed", "edgedefault", "defaultedgetype") == 1

    def is_counted_off(self, prefix: str, first: int) -> bool:
        return all(name == f"{prefix}{u}" for u, name in enumerate(self.places, first))

    def finished(self) -> Contents:
        contents, nodes = self.contents, range(len(self.places))
        contents.directed = np.isin(contents.directed, [1, UNSAID if self.is_directed else 1])
        contents.nodes = nodes
        contents.ids_are_made_up |= self.is_counted_off("n", 0)  # as by igraph and yEd
        for key in sorted(self.names, key=lambda key: key != "name"):
            contents.names[key] = list(map(self.names[key].get, nodes))
        contents.names["id"] = list(self.places)
        return contents


def _direction(element: Element, *keys: str) -> int:
    words = [word for key in keys for word in element.said.pop(key, [])]
    return direction_of(words, element.said.get("type", []) if element.tag != "graph" else [])


def read_xml(elements: Iterator[Element], root: str) -> Contents:
    graph = _Graph({"graphml": "GraphML", "gexf": "GEXF"}[root])
    for element in understood(elements, _GRAMMARS[root], graph.contents):
        own, parent = element.attributes, element.parent
        match element.tag:
            case "default":
                parent.tell("default", "".join(element.text))
            case "key" | "attribute":
                if graph.places and "default" in element.said:
                    raise not_understood("a default below the nodes", element.line)
                _declare(element, graph)
            case "data" if parent.tag in ("node", "edge"):
                _tell(parent, graph, own.get("key"), "".join(element.text))
            case "attvalue" if parent.parent.tag != "graph":
                _tell(parent.parent, graph, own.get("for", own.get("id")), own.get("value", ""))
            case "spell" | "slice":
                parent.parent.tell("spells", _time(own))
            case ":NodeLabel" | ":Arrows":
                _tell_what_yed_draws(element)
            case "node" | "edge" | "graph":
                if root == "gexf" and element.tag != "graph":
                    time = "".join(element.said.pop("spells", [])) or _time(own)
                    graph.contents.note_time(element.tag, time, element.line)
                for name, value in own.items():
                    element.tell("weight" if name == "cardinal" else name, value)
                for name, value in graph.defaults[element.tag].items():
                    element.said.setdefault(name, [value])
                if element.tag == "node":
                    graph.add_node(element)
                elif element.tag == "graph":
                    graph.end(element)
                else:
                    graph.add_edge(element)
    return graph.finished()


def _time(own: dict[str, str]) -> str:
    """Any of GEXF's ways to say when, in the notation of `times`."""
    if moments := re.findall(r"[^<>\[\],]+", own.get("timestamps", own.get("timestamp", ""))):
        return "".join(f"[{moment},{moment}]" for moment in moments)
    start = f"({own['startopen']}" if "startopen" in own else f"[{own.get('start', '')}"
    end = f"{own['endopen']})" if "endopen" in own else f"{own.get('end', '')}]"
    return own.get("intervals", f"{start},{end}")


def _declare(element: Element, graph: _Graph) -> None:
    own, key = element.attributes, element.attributes.get("id", "")
    owner = own.get("for", element.parent.attributes.get("class", "all"))
    name = own.get("attr.name", own.get("title", key))
    if key.lower() == "weight" and not is_weight(name):  # Gephi goes by the id
        name = f"weight titled {name}"
    elif name.lower() in _OWN:
        name = f"attribute {name}"
    graph.declared.setdefault(key, {})[owner] = name
    for value in element.said.get("default", []):
        for tag in ("node", "edge") if owner == "all" else (owner,):
            graph.defaults[tag][name] = value


def _tell(owner: Element, graph: _Graph, key: Any, value: str) -> None:
    if key not in graph.declared:
        problem = f"the attribute {key!r:.40} is not declared; the file may be damaged"
        raise FileProblem(problem, owner.line)
    names = graph.declared[key]  # Cytoscape declares a key for nodes, and uses it on edges too
    owner.tell(names.get(owner.tag, next(iter(names.values()))), value)


def _tell_what_yed_draws(drawn: Element) -> None:
    """yEd keeps labels in a node's drawing, and calls every graph directed, with arrows or without."""
    data = drawn
    while data.tag.startswith(":"):
        data = data.parent
    path = f"{data.parent.tag} {data.tag} {drawn.tag}"
    if path == "node data :NodeLabel":
        data.parent.tell("label", "".join(drawn.text))
    elif path == "edge data :Arrows":
        is_bare = {drawn.attributes.get(end, "none") == "none" for end in ("source", "target")}
        data.parent.tell("arrows", "even" if len(is_bare) == 1 else "one way")


def read_gml(elements: Iterator[Element]) -> Contents:
    """Any list but the graph, its nodes and its edges is somebody's data."""
    graph = _Graph("GML")
    for element in elements:
        path = [step.tag.lower() for step in element.lineage()][::-1]
        said = element.said
        if path == ["graph"]:
            graph.end(element)
        elif path == ["graph", "node"] and (element.tag == "node" or "id" in said):
            graph.add_node(element)
        elif path == ["graph", "edge"] and (element.tag == "edge" or "source" in said):
            graph.add_edge(element)
        elif path[1:2] in (["node"], ["edge"]):
            element.parent.tell(element.tag, "a list")
            by_yed = "yFiles" in [*element.lineage()][-1].parent.said.get("Creator", [])
            if by_yed and path[1:] == ["edge", "graphics"]:
                arrows = {"sourceArrow", "targetArrow"} & said.keys()
                is_even = len(arrows) != 1 and said.get("arrow") not in (["first"], ["last"])
                element.parent.tell("arrows", "even" if is_even else "one way")
        elif all(said.get(end, [""])[0] in graph.places for end in ("source", "target")):
            raise not_understood(
                f"the list {element.tag}, with a source and a target,", element.line
            )
        else:
            graph.contents.skip(f"the list {element.tag}")
    graph.contents.ids_are_made_up = graph.is_counted_off("", 0) or graph.is_counted_off("", 1)
    return graph.finished()
