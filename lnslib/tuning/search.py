"""Choose a setting for each weight. Every measurement serves every weight.

A small grid is measured whole. A large one is measured on a coarse lattice, and then round the
leaders, in ever shorter steps. Only the settings that might lead get more instances.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from lnslib.ensembles.fingerprint import as_json
from lnslib.ensembles.settings import Setting
from lnslib.tradeoff import weigh
from lnslib.tuning.space import Cell, Space
from lnslib.tuning.trials import Bench, Trial

WHOLE = 300  # settings
MOST_CELLS = 5000  # a lattice that has as many is made no finer
# The settings that a lattice must build, and the leaders round which the search then looks. Exact
# scores are jagged, so they need more of both; means over random networks are smooth.
IF_EXACT, IF_RANDOM = (50, 4), (20, 1)
MOST_INSTANCES = 32  # while the search still moves
PRECISION = 0.004  # the least gain worth more instances, as a share of the score

Place = tuple[Space, Cell]


@dataclass
class Search:
    bench: Bench
    spaces: list[Space]
    where: Callable[[Setting], bool]
    weights: list[float]
    first: int
    instances: int
    """The instances that a setting is first tried on, and the most that it may get."""
    places: dict[Trial, Place] = field(default_factory=dict)
    seen: dict[bytes, Trial] = field(default_factory=dict)

    def run(self, advance: Callable[[float], object]) -> list[Trial]:
        """The winner at each weight. `advance` is told each share of the work."""
        longest = max(len(axis) for space in self.spaces for axis in [*space.axes.values(), [0]])
        if sum(space.size for space in self.spaces) <= WHOLE:
            self._try_lattice(longest, self.instances)
            return self.leaders(1)
        lattice, leaders = IF_EXACT if self.bench.seed is None else IF_RANDOM
        steps = self._survey(longest, lattice)
        rounds = 1 + ((longest - 1) // (2 * steps)).bit_length()
        for rounds_left in reversed(range(rounds)):
            advance(1 / (rounds + 1))
            steps *= 2
            most = max(self.first, min(self.instances, MOST_INSTANCES) >> rounds_left)
            while self._look_closer(most) or self._look_around(leaders, steps, most):
                pass
        while self._look_closer(self.instances):
            pass
        return self.leaders(1)

    def leaders(self, count: int) -> list[Trial]:
        """So many for each weight."""
        trials, scores = self._scores()
        return [trials[i] for row in scores for i in row.argsort(kind="stable")[:count]]

    def _survey(self, longest: int, enough: int) -> int:
        """Refine the lattice until it shows the lie of the land. Returns its steps to an axis."""
        steps = 1
        while steps < longest and len(self.seen) < MOST_CELLS:
            steps *= 2
            self._try_lattice(steps, self.first)
            built = [trial for trial in self.places if trial.kept or trial.excesses]
            if len(built) >= enough and any(trial.qualifies for trial in built):
                break
        return steps

    def _try_lattice(self, steps: int, size: int) -> None:
        self._try(((space, cell) for space in self.spaces for cell in space.lattice(steps)), size)

    def _look_around(self, leaders: int, steps: int, most: int) -> bool:
        centres = (self.places[trial] for trial in dict.fromkeys(self.leaders(leaders)))
        near = ((space, cell) for space, centre in centres for cell in space.around(centre, steps))
        return self._try(near, self.first, most)

    def _look_closer(self, most: int) -> bool:
        """Double the instances of each leader, and of any that luck may have kept behind it."""
        trials, scores = self._scores()
        sizes, wanted = np.array([trial.drawn for trial in trials]), {}
        for w, row in zip(self.weights, scores, strict=True):
            leader = trials[row.argmin()]
            spread = np.std([weigh(w, one.length, one.cost) for one in leader.kept])
            hope = row - spread / np.sqrt(sizes) + PRECISION * abs(row.min())
            for trial in [leader, *compress(trials, hope < row.min())]:
                wanted[trial] = min(most, 2 * trial.drawn)
        return self.bench.grow(wanted)

    def _try(self, places: Iterable[Place], size: int, most: int = 0) -> bool:
        """Measure the new settings, and give the unlucky another chance at the `most` instances."""
        sizes = {}
        for space, cell in places:
            setting = space.setting(space.values(cell))
            trial = self.seen.setdefault(as_json(setting), Trial(setting))  # cells may share one
            if trial not in self.places and self.where(setting):
                self.places[trial], sizes[trial] = (space, cell), size
            elif trial.drawn and trial.may_yet_qualify(most):
                sizes[trial] = min(most, 2 * trial.drawn)
        return self.bench.grow(sizes)

    def _scores(self) -> tuple[list[Trial], np.ndarray]:
        """The trials that qualify, and their mean scores: a row for each weight."""
        if not (trials := [trial for trial in self.places if trial.qualifies]):
            raise ValueError(f"no setting of grid is left: {self._why_none()}")
        cost = np.array([sum(one.cost for one in t.kept) / len(t.kept) for t in trials])
        length = np.array([sum(one.length for one in t.kept) / len(t.kept) for t in trials])
        return trials, weigh(np.array(self.weights)[:, None], length, cost)

    def _why_none(self) -> str:
        refusals = [trial.refusal for trial in self.places if trial.refusal]
        causes = {
            "`where` ruled out {}": len(self.seen) - len(self.places),
            "max_degree ruled out {}": len(self.places) - len(refusals),
            "the builder refused {}": len(refusals),
        }
        counts = ", and ".join(cause.format(count) for cause, count in causes.items() if count)
        return ": ".join([counts, *refusals[:1]])
