"""Search for the network with the least G″."""

import hashlib
import math
from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

import numpy as np

from lnslib import checks
from lnslib.builders.deterministic import d4, ring
from lnslib.builders.nested import by_rule
from lnslib.checks import Seed
from lnslib.network import Network
from lnslib.progress import progress_bar
from lnslib.search import moves
from lnslib.search.baseline import best_d4, score

S = TypeVar("S")

DEFAULT_EVALUATIONS = 6000
HEAT = 0.002  # the relative worsening that a chain accepts at first, about one time in three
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

    with progress_bar("design", budget) as advance:
        return _searched(_Search(w, budget, rng, ring(L), advance), L, cap, ports)


def _searched(search: "_Search", L: int, cap: int, ports: int) -> Network:
    w, budget = search.w, search.left
    chains = []
    for ratios, overlap in _starts(search, L, ports, budget // 16):
        by_ratios = partial(_by_ratios, L, ports, overlap)
        ratios = search.anneal(ratios, moves.reshape_ratios, by_ratios, budget // 20).state
        chains.append(_Point(0, by_rule(ratios, overlap, ports)))
    # Successive halving: the better half of the layouts goes on.
    for survivors, share in ((4, 0.06), (2, 0.11), (1, 0.2)):
        chains = [
            search.anneal(p.state, moves.change_layout, lambda s: s.build(L, ports), budget * share)
            for p in sorted(chains, key=lambda point: point.score)[:survivors]
        ]
    if rival := best_d4(L, w, cap, below=search.best.score):
        search.best = _Point(rival.score, d4(L, rival.b, rival.k))
    single = partial(moves.change_shortcut, ports)
    search.anneal(search.best.state, single, lambda net: net, search.left, heat=HEAT / L)
    return search.best.state


class _Point(Generic[S]):
    def __init__(self, score: float, state: S) -> None:
        self.score, self.state = score, state


class _Search:
    """Scores networks within a budget, none of them twice, and keeps the best."""

    def __init__(
        self,
        w: float,
        budget: int,
        rng: np.random.Generator,
        start: Network,
        advance: Callable[[float], object],
    ) -> None:
        self.advance = advance
        self.w, self.left, self.rng = w, budget, rng
        self.best = _Point(score(start, w), start)
        self.seen: dict[bytes, float] = {}

    def score(self, net: Network) -> float:
        key = hashlib.sha1(net.shortcuts.tobytes(), usedforsecurity=False).digest()
        if key not in self.seen:
            if not self.left:
                return math.inf
            self.left -= 1
            self.advance(1)
            self.seen[key] = score(net, self.w)
            if self.seen[key] < self.best.score:
                self.best = _Point(self.seen[key], net)
        return self.seen[key]

    def anneal(
        self,
        state: S,
        move: Callable[[S, np.random.Generator], S],
        build: Callable[[S], Network],
        effort: float,
        heat: float = HEAT,
    ) -> _Point[S]:
        stop = max(0, self.left - effort)
        best = current = _Point(self.score(build(state)), state)
        for _ in range(int(3 * effort)):  # a small space runs out of new networks
            if self.left <= stop:
                break
            proposal = move(current.state, self.rng)
            slack = heat * (self.left - stop) / effort * self.rng.exponential()
            if (found := self.score(build(proposal))) <= current.score * (1 + slack):
                current = _Point(found, proposal)
                best = min(best, current, key=lambda point: point.score)
        return best


def _by_ratios(L: int, ports: int, overlap: bool, ratios: moves.Ratios) -> Network:
    return by_rule(ratios, overlap, ports).build(L, ports)


def _starts(search: _Search, L: int, ports: int, effort: int) -> list[tuple[moves.Ratios, bool]]:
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
                options += [(guess * (1 + lap * (ratio > 2)), ratios, lap) for lap in (False, True)]
    best: dict[Any, tuple[float, moves.Ratios, bool]] = {}
    for _, ratios, overlap in sorted(set(options))[: max(effort, 8)]:
        found = search.score(_by_ratios(L, ports, overlap, ratios)), ratios, overlap
        best[ratios[-1], overlap] = min(found, best.get((ratios[-1], overlap), found))
    return [(ratios, overlap) for _, ratios, overlap in sorted(best.values())[:4]]
