"""A network as a SimGrid platform: a host for each node, a link for each edge, and routes."""

from collections.abc import Iterator
from itertools import pairwise

from lnslib import checks
from lnslib.metrics.navigation import navigation_total, route
from lnslib.network import Network, all_edges
from lnslib.runtime.progress import with_progress

MOST_HOPS = 10**7  # in all the routes of one file, which is then about 500 MB


def as_platform(net: Network, depth: int | None = None) -> Iterator[str]:
    edges = all_edges(net)
    if depth is not None:
        depth = checks.integer("depth", depth, 1, 2)
        if net.L * (net.L - 1) > MOST_HOPS or navigation_total(net, depth) > MOST_HOPS:
            raise ValueError(
                f"the routes of these {net.L:,} nodes have over {MOST_HOPS:,} hops, the limit for a "
                "file with depth; without depth, SimGrid finds shortest paths itself"
            )
    yield '<?xml version="1.0"?>\n<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">\n'
    yield '<platform version="4.1">\n'
    yield f'<zone id="ring" routing="{"DijkstraCache" if depth is None else "Full"}">\n'
    for u in range(net.L):
        yield f'<host id="node-{u}" speed="1Gf"/>\n'
    for u, v in edges.tolist():
        yield f'<link id="{u}-{v}" bandwidth="1GBps" latency="1us" sharing_policy="SPLITDUPLEX"/>\n'
    if depth is None:
        for u, v in with_progress("writing", edges.tolist()):
            yield _route([u, v]) + _route([v, u])
    else:
        for u in with_progress("writing", range(net.L)):
            yield from (_route(route(net, u, v, depth)) for v in range(net.L) if v != u)
    yield "</zone>\n</platform>\n"


def _route(nodes: list[int]) -> str:
    links = "".join(
        f'<link_ctn id="{min(u, v)}-{max(u, v)}" direction="{"UP" if u < v else "DOWN"}"/>'
        for u, v in pairwise(nodes)
    )
    return f'<route src="node-{nodes[0]}" dst="node-{nodes[-1]}" symmetrical="NO">{links}</route>\n'
