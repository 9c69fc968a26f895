"""The recipes that the book recommends on 10,000 nodes. Every build measures them.

They come from searches. Where a slightly better one is much easier to cut, we keep the sturdier.
"""

from functools import partial

from lnslib import Network, nested_cycles, split_tree, woven_cycles

L = 10_000
# By the weight, the routing, the cap on degree, the least width and the most load.
WRITTEN_DOWN: dict[tuple[object, ...], partial[Network]] = {
    (0.2, "ell2", 4, 3, 0.117): partial(woven_cycles, L, [8, 7, 8]),
    (0.5, "ell2", 4, 4, 0.107): partial(woven_cycles, L, [5, 3, 4, 4, 4]),
    (0.8, "ell2", 4, 5, 0.0595): partial(woven_cycles, L, [5, 1, 3, 3, 2, 3], top_cycles=[4, 2]),
    (0.8, "ell2", 4, 5, 0.0099): partial(woven_cycles, L, [6, 1, 3, 2, 2, 1], top_cycles=[13, 2]),
    (0.8, "ell2", 4, 5, 0.002): partial(woven_cycles, L, [5, 1, 2, 1], top_cycles=[62, 4, 3]),
    (0.5, "ell", 4, 4, None): partial(nested_cycles, L, [5, 3, 5, 5], top_cycles=[2, 2, 2]),
    (0.5, "ell", 4, 1, None): partial(nested_cycles, L, [4, 2, 4, 4, 3], top_cycles=2),
    (0.5, "ell2", 8, 4, None): partial(
        nested_cycles, L, [3, 3, 4, 4, 3], top_cycles=[2, 1, 1, 1, 2], max_degree=8
    ),
    (0.5, "ell2", None, 1, None): partial(nested_cycles, L, [4, 4, 4, 4, 4], max_degree=12),
    (0.5, "d", None, 1, None): partial(split_tree, L, 0.5),
}


def written_down(nodes: int, need: tuple[object, ...]) -> partial[Network] | None:
    return WRITTEN_DOWN.get(need) if nodes == L else None
