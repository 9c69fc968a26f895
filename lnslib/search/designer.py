"""The stages of the search: even hierarchies, then their layouts, then single shortcuts."""

import math
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

from lnslib import checks
from lnslib.builders.deterministic import d4, ring
from lnslib.builders.nested import by_rule
from lnslib.checks import Seed
from lnslib.network import Network
from lnslib.progress import progress_bar
from lnslib.search import moves
from lnslib.search.annealing import HEAT, Point, Search
from lnslib.search.baseline import best_d4
from lnslib.threads import limit_threads, thread_count

DEFAULT_EVALUATIONS = 6000
MOST_THREADS = 4  # further ahead, a proposal is seldom still wanted
FIRST_RATIOS = (2, 3, 4, 5, 7, 10, 16, 30, 100)


def design(
    L: int, w: float, max_degree: int | None = 4, seed: Seed = 0, *, evaluations: int | None = None
) -> Network:
    """The network with the least G″ = w·ℓ⁽²⁾ + (1 − w)·C/L that a seeded search can find.

    No degree exceeds `max_degree` (None for no cap), and the result is never worse than the bare
    ring or any D4 within the cap. `evaluations` is the number of networks scored besides those:
    by default 6000 up to L = 10⁴, and fewer beyond, down to 100. Only G″ counts: the result may
    stand up to the loss of its busiest nodes far worse than D4 does.

    >>> int(design(200, 0.5, evaluations=50).degrees.max())
    4
    """
    L, w, rng = checks.ring_size(L), checks.real("w", w, 0, 1), checks.generator(seed)
    cap = L if max_degree is None else checks.integer("max_degree", max_degree, 2, why="the ring")
    if evaluations is None:
        evaluations = max(100, DEFAULT_EVALUATIONS * 10**4 // max(L, 10**4))
    budget = checks.integer("evaluations", evaluations, 0)
    ports = min(cap, L - 1) - 2
    if ports == 0 or w == 0:
        return ring(L)

    # A small network is scored sooner than it is handed over, and a large one fills the cores alone.
    threads = min(thread_count(), MOST_THREADS) if 1000 <= L < 10**5 else 1
    with (
        progress_bar("design", budget) as advance,
        ThreadPoolExecutor(threads, initializer=limit_threads, initargs=(1,)) as pool,
    ):
        ahead = threads + 1 if threads > 1 else 0
        return _searched(Search(w, budget, rng, ring(L), advance, pool, ahead), L, cap, ports)


def _searched(search: Search, L: int, cap: int, ports: int) -> Network:
    w, budget = search.w, search.left
    chains = []
    for ratios, overlap in _starts(search, L, ports, budget // 16):
        by_ratios = partial(_by_ratios, L, ports, overlap)
        ratios = search.anneal(ratios, moves.reshape_ratios, by_ratios, budget // 20).state
        chains.append(Point(0, by_rule(ratios, overlap, ports)))
    # Successive halving: the better half of the layouts goes on.
    for survivors, share in ((4, 0.06), (2, 0.11), (1, 0.2)):
        chains = [
            search.anneal(p.state, moves.change_layout, lambda s: s.build(L, ports), budget * share)
            for p in sorted(chains, key=lambda point: point.score)[:survivors]
        ]
    if rival := best_d4(L, w, cap, below=search.best.score):
        search.best = Point(rival.score, d4(L, rival.b, rival.k))
    single = partial(moves.change_shortcut, ports)
    search.anneal(search.best.state, single, lambda net: net, search.left, heat=HEAT / L)
    return search.best.state


def _by_ratios(L: int, ports: int, overlap: bool, ratios: moves.Ratios) -> Network:
    return by_rule(ratios, overlap, ports).build(L, ports)


def _starts(search: Search, L: int, ports: int, effort: int) -> list[tuple[moves.Ratios, bool]]:
    """The best even hierarchy for each of up to four ratios, scoring the likeliest `effort` of them."""
    options: list[tuple[float, moves.Ratios, bool]] = []
    ratios: moves.Ratios
    for ratio in FIRST_RATIOS:
        for first in sorted({ratio, *(step for step in (3, 4, 5, 6, 7) if step > ratio)}):
            for top in (4, 8, 16):
                ratios = (first, *[ratio] * max(0, round(math.log(L / first / top, ratio))))
                # A rough model of G″, which only sets the order of trying.
                hops = sum(step / 2 + 1 for step in ratios) + L / math.prod(ratios) / 4
                guess = search.w * hops + (1 - search.w) * len(ratios)
                options += [
                    (guess, ratios, False),
                    (2 * guess if ratio > 2 else guess, ratios, True),
                ]
    best: dict[Any, tuple[float, moves.Ratios, bool]] = {}
    for _, ratios, overlap in sorted(set(options))[: max(effort, 8)]:
        found = search.score(_by_ratios(L, ports, overlap, ratios)), ratios, overlap
        best[ratios[-1], overlap] = min(found, best.get((ratios[-1], overlap), found))
    return [(ratios, overlap) for _, ratios, overlap in sorted(best.values())[:4]]
