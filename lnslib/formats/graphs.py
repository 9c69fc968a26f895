"""To and from NetworkX."""

from typing import Any

import numpy as np

from lnslib import checks
from lnslib.formats.rings import ring_gaps
from lnslib.network import Network, all_edges


def import_networkx(purpose: str) -> Any:
    try:
        import networkx
    except ImportError:
        raise ImportError(f"{purpose} needs NetworkX: pip install networkx") from None
    return networkx


def to_networkx(net: Network) -> Any:
    """A `networkx.Graph` with the nodes 0 … L−1 in order, and every edge, the ring included."""
    edges = all_edges(net)
    return import_networkx("to_networkx").Graph(edges.tolist())


def from_networkx(graph: Any) -> Network:
    """The network of an unweighted graph whose nodes are numbered along its ring, from 0 or 1.

    The numbers may be text, as GraphML gives them. A directed graph needs every edge both ways.
    """
    if not (hasattr(graph, "is_directed") and hasattr(graph, "adj")):
        advice = "; pass graph.to_networkx()" if hasattr(graph, "to_networkx") else ""
        raise TypeError(f"graph must be a NetworkX graph, got {graph!r:.80}{advice}")
    L = checks.integer("the graph's number of nodes", len(graph), 3, checks.MAX_NODES)
    base = 0 if 0 in graph or "0" in graph else 1
    place = {}
    for node in graph:
        number = int(node) if isinstance(node, str) and node.isdecimal() else node
        number = int(number) if isinstance(number, np.integer) else number
        if not isinstance(number, int | float) or number % 1 or not base <= number < base + L:
            raise ValueError(
                f"graph has the node {node!r}; number its nodes 0 to {L - 1} along the ring "
                "(networkx.relabel_nodes)"
            )
        place[node] = int(number) - base
    for u, v, weight in graph.edges(data="weight", default=1):
        if weight != 1:
            raise ValueError(f"edge ({u}, {v}) has weight {weight!r}; remove the weights")
        if u == v:
            raise ValueError(f"graph joins node {u} to itself; remove its self-loops")
        if not graph.has_edge(v, u):
            raise ValueError(f"edge ({u}, {v}) runs one way only; pass graph.to_undirected()")
    edges = np.array([(place[u], place[v]) for u, v in graph.edges()], np.int64).reshape(-1, 2)
    if len(gaps := ring_gaps(edges, L)):
        u, v = gaps[0] + base, (gaps[0] + 1) % L + base
        raise ValueError(f"graph lacks the ring edge ({u}, {v}); number its nodes along the ring")
    return Network(L, edges)
