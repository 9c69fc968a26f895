"""One unit of an ensemble's work, and the seed of each instance."""

import hashlib
import json
from collections.abc import Callable, Generator
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from lnslib.ensembles.fingerprint import as_json, digest, is_covered
from lnslib.ensembles.settings import name_of
from lnslib.ensembles.store import Values
from lnslib.metrics.cost import largest_degree, shortcut_total, wiring_cost
from lnslib.metrics.distance import diameter, mean_distance
from lnslib.metrics.load import busiest_link
from lnslib.metrics.navigation import navigation_length
from lnslib.metrics.width import width
from lnslib.network import Network

Rows = list[dict[str, Any]]
Finished = Generator[tuple[int, Values], None, None]
Metric = str | Callable[[Network], float]

REFUSED = "refused"  # the key of a builder's reason, which is never stored


@dataclass(frozen=True)
class Measure:
    """A function of what a builder returns, with its further arguments."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...] = ()

    def of(self, built: Any) -> Any:
        return self.function(built, *self.arguments)

    @property
    def key(self) -> str:
        """Its name in the store. Someone else's function is never stored, and may share its name."""
        if not is_covered(self.function):
            return str(id(self.function))
        return digest([self.arguments, self.function.__module__, self.function.__name__])[:16]


class _Given(Measure):
    def of(self, built: Any) -> Any:
        value = self.function(built)
        value = value.item() if isinstance(value, np.generic) else value
        if not isinstance(value, Real):
            raise TypeError(f"{name_of(self.function)} must return a number, got {value!r:.80}")
        return value


METRICS = {
    "cost": Measure(wiring_cost),
    "d": Measure(mean_distance),
    "diameter": Measure(diameter),
    "ell": Measure(navigation_length, (1,)),
    "ell2": Measure(navigation_length, (2,)),
    "max_degree": Measure(largest_degree),
    "shortcuts": Measure(shortcut_total),
    "width": Measure(width),
    "busiest_link": Measure(busiest_link, (2,)),
}


def named_measure(argument: str, metric: Metric) -> tuple[str, Measure]:
    """The name of a metric's column, and how it is measured."""
    if callable(metric):
        return name_of(metric), _Given(metric)
    if not isinstance(metric, str) or metric not in METRICS:
        raise ValueError(
            f"{argument} must be chosen from {', '.join(METRICS)}, or be a function of a Network; "
            f"got {metric!r:.80}"
        )
    return metric, METRICS[metric]


def as_rows(rows: Rows) -> Rows:
    """A study's result as the store would give it back, so that a fresh one is no different."""
    return list(json.loads(json.dumps(rows)))


@dataclass(frozen=True)
class Task:
    builder: Callable[..., Any]
    parameters: dict[str, Any]
    wanted: dict[int, dict[str, Measure]]
    """For each instance, the measures that are still missing, by their key in the store."""
    seed: int | None = None
    """None if the builder is given no seed."""
    identity: dict[str, Any] | None = None
    """The parameters as the instances' seeds see them."""
    may_refuse: bool = False
    """Whether the builder's ValueError is an answer, kept under REFUSED."""

    def instance_seed(self, index: int) -> int:
        """53 bits, so that the seed survives a row of floats."""
        text = as_json([self.seed, self.identity, index])
        return int.from_bytes(hashlib.sha256(text).digest()[:8]) >> 11

    def run(self) -> Values:
        values: Values = {}
        for index, measures in self.wanted.items():
            arguments = dict(self.parameters)
            if self.seed is not None:
                arguments["seed"] = self.instance_seed(index)
            try:
                built = self.builder(**arguments)
            except ValueError as error:
                if not self.may_refuse:
                    raise
                values[REFUSED, index] = str(error)
                continue
            for key, measure in measures.items():
                values[key, index] = measure.of(built)
        return values
