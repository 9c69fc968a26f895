"""Annealing within a budget of networks scored.

Most proposals are turned down, so spare cores score the next ones before the present one is judged.
If it is accepted after all, they are dropped and the random numbers wound back. The search therefore
takes the same path on any number of threads.
"""

import hashlib
import math
from collections import deque
from collections.abc import Callable
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from lnslib.network import Network
from lnslib.search.goal import Goal, Rating

S = TypeVar("S")

HEAT = 0.002  # the relative worsening that a chain accepts at first, about one time in three


@dataclass(frozen=True)
class Point(Generic[S]):
    score: float
    state: S


@dataclass(frozen=True)
class _Proposal(Generic[S]):
    parent: S
    state: S
    net: Network
    key: bytes
    luck: float
    """Scales how much worse it may be and still be accepted."""
    rng_after: Any


class Search:
    """Scores networks within a budget, none of them twice, and keeps the best."""

    def __init__(
        self,
        goal: Goal,
        budget: int,
        rng: np.random.Generator,
        start: Network,
        advance: Callable[[float], object],
        pool: Executor,
        ahead: int,
    ) -> None:
        """`pool` scores up to `ahead` proposals at once; with 0 it is not used."""
        self.goal, self.left, self.rng, self.advance = goal, budget, rng, advance
        self.pool, self.ahead = pool, ahead
        self.records: list[Point[Network]] = []
        """Each network that seemed to keep the limits, and was the best when it was found."""
        self.nearest = Point(math.inf, start)
        """The network that misses the limits by least."""
        self.seen: dict[bytes, Rating] = {}
        self.under_way: dict[bytes, Future[Rating]] = {}
        self._judge(start, Rating(goal, start), math.inf)

    @property
    def best(self) -> Point[Network]:
        return self.records[-1] if self.records else Point(math.inf, self.nearest.state)

    def score(self, net: Network, key: bytes | None = None, ceiling: float = math.inf) -> float:
        """The score, raised for its faults; or, if it seems to be over `ceiling`, any value over it."""
        key = key or _key(net)
        if key not in self.seen:
            if not self.left:
                return math.inf
            self.left -= 1
            self.advance(1)
            begun = self.under_way.pop(key, None)
            self.seen[key] = begun.result() if begun else Rating(self.goal, net)
        return self._judge(net, self.seen[key], ceiling)

    def _rate(self, net: Network, ceiling: float) -> Rating:
        (rating := Rating(self.goal, net)).value(net, ceiling)
        return rating

    def _judge(self, net: Network, rating: Rating, ceiling: float) -> float:
        value = rating.value(net, max(ceiling, self.best.score))
        if rating.missed is not None and rating.missed < self.nearest.score:
            self.nearest = Point(rating.missed, net)
        if rating.missed == 0 and value < self.best.score:
            self.records.append(Point(value, net))
        return value

    def anneal(
        self,
        state: S,
        move: Callable[[S, np.random.Generator], S],
        build: Callable[[S], Network],
        effort: float,
        heat: float = HEAT,
    ) -> Point[S]:
        stop = max(0, self.left - effort)
        best = current = Point(self.score(build(state)), state)
        queue: deque[_Proposal[S]] = deque()
        rng_state = self.rng.bit_generator.state
        for _ in range(int(3 * effort)):  # a small space runs out of new networks
            if self.left <= stop:
                break
            if queue and queue[0].parent is not current.state:
                self._wind_back(queue, rng_state)
            while not queue or (len(self.under_way) < self.ahead and len(queue) < 4 * self.ahead):
                parent = self._likely_after(queue[-1], current.score) if queue else current.state
                queue.append(self._propose(parent, move, build, current.score * (1 + heat)))
            proposal = queue.popleft()
            rng_state = proposal.rng_after
            slack = heat * (self.left - stop) / effort * proposal.luck
            ceiling = current.score * (1 + slack)
            if (found := self.score(proposal.net, proposal.key, ceiling)) <= ceiling:
                current = Point(found, proposal.state)
                best = min(best, current, key=lambda point: point.score)
        self._wind_back(queue, rng_state)
        return best

    def _propose(
        self,
        parent: S,
        move: Callable[[S, np.random.Generator], S],
        build: Callable[[S], Network],
        ceiling: float,
    ) -> _Proposal[S]:
        state, luck = move(parent, self.rng), self.rng.exponential()
        key = _key(net := build(state))
        if self.ahead and key not in self.seen and key not in self.under_way:
            self.under_way[key] = self.pool.submit(self._rate, net, ceiling)
        return _Proposal(parent, state, net, key, luck, self.rng.bit_generator.state)

    def _likely_after(self, proposal: _Proposal[S], present: float) -> S:
        known = self.seen.get(proposal.key)
        known_to_pass = known and known.value(proposal.net, present) <= present
        return proposal.state if known_to_pass else proposal.parent

    def _wind_back(self, queue: deque[_Proposal[S]], rng_state: Any) -> None:
        queue.clear()
        while self.under_way:
            self.under_way.popitem()[1].cancel()
        self.rng.bit_generator.state = rng_state


def _key(net: Network) -> bytes:
    return hashlib.sha1(net.shortcuts.tobytes(), usedforsecurity=False).digest()
