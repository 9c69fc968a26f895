"""The instances of each setting that have been measured, for choosing or for reporting."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from lnslib.ensembles.plan import RunOptions, values_of
from lnslib.ensembles.settings import Setting, as_call, identities
from lnslib.ensembles.tasks import METRICS, REFUSED, Measure, Task
from lnslib.network import Network


class Instance(NamedTuple):
    cost: float
    length: float
    max_degree: int
    seed: int


@dataclass(eq=False)
class Trial:
    setting: Setting
    drawn: int = 0
    kept: list[Instance] = field(default_factory=list)
    excesses: list[float] = field(default_factory=list)
    """By how much the others broke the cap. A designer would discard them."""
    refusal: str = ""

    @property
    def qualifies(self) -> bool:
        return len(self.kept) >= max(1, 3 * len(self.excesses))

    def may_yet_qualify(self, instances: int) -> bool:
        """Whether it has only just failed, and so seldom that it may have been unlucky."""
        failures = self.drawn - len(self.kept)
        return not self.qualifies and 4 * failures <= instances and set(self.excesses) <= {1}


@dataclass(frozen=True)
class Bench:
    builder: Callable[..., Network]
    cost: Measure
    length: Measure
    cap: float
    seed: int | None
    """None if the builder takes none."""
    options: RunOptions
    choosing: bool = False
    """If so, all settings share one series of seeds. If not, each has that of `ensemble`."""

    def grow(self, sizes: dict[Trial, int]) -> bool:
        """Draw instances until each trial has so many. False if there was nothing to draw."""
        if not (trials := [trial for trial, size in sizes.items() if size > trial.drawn]):
            return False
        measures = self.cost, self.length, METRICS["max_degree"]
        keys = [measure.key for measure in measures]
        keyed, plan = dict(zip(keys, measures, strict=True)), []
        seen_as = identities(self.builder, [trial.setting for trial in trials])
        for trial, identity in zip(trials, seen_as, strict=True):
            wanted = dict.fromkeys(range(trial.drawn, sizes[trial]), keyed)
            series = None if self.choosing else identity
            plan.append(Task(self.builder, trial.setting, wanted, self.seed, series, True))
        for trial, task, values in zip(trials, plan, values_of(plan, self.options), strict=True):
            trial.drawn = sizes[trial]
            for index in task.wanted:
                if (REFUSED, index) in values:
                    trial.refusal = values[REFUSED, index] or "ValueError"
                    continue
                cost, length, degree = (values[key, index] for key in keys)
                if not math.isfinite(cost + length):
                    call = as_call(partial(self.builder, **trial.setting))
                    raise ValueError(f"cost and metric must be finite; {call} has {cost}, {length}")
                if degree <= self.cap:
                    trial.kept.append(Instance(cost, length, degree, task.instance_seed(index)))
                else:
                    trial.excesses.append(degree - self.cap)
        return True
