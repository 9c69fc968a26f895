"""The paper's networks with hubs, whose load and failures the book sets beside D4's."""

from lnslib import checks
from lnslib.builders.deterministic import d3, d4s
from lnslib.network import Network


def shared_hierarchy(L: int) -> tuple[int, int]:
    """The tallest (b, k) with at least four top-level hubs: one that D4s allows too, if any does."""
    L = checks.integer("L", L, 36, why="for two levels and four top-level hubs")
    options = [(k, b) for b in range(3, 11) for k in range(2, 10) if 4 * b**k <= L and k <= b * b]
    k, b = max(options, key=lambda option: (L % option[1] ** option[0] == 0, option))
    return b, k


def with_hubs(L: int) -> dict[str, Network]:
    """The paper's networks with hubs. D4s is left out where none of two levels has L nodes."""
    (b, k), hubs = shared_hierarchy(L), round(L**0.5)
    nested = {} if L % b**k else {"D4s": d4s(L, b, k)}
    return nested | {"D3 star": d3(L, 2, hubs, "star"), "D3 double loop": d3(L, 2, hubs)}


def what_is_missing(nets: dict[str, Network]) -> str:
    """A sentence for the page, or nothing."""
    L = nets["D4"].L
    absent = f"D4s is left out: it needs a multiple of b² nodes, and no b up to 10 suits L = {L:,}."
    return "" if "D4s" in nets else absent
