"""One unit of an ensemble's work, and the seed of each instance."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from lnslib.ensembles.store import Values
from lnslib.metrics.cost import largest_degree, shortcut_total, wiring_cost
from lnslib.metrics.distance import diameter, mean_distance
from lnslib.metrics.navigation import navigation_length


def instance_seed(seed: int, parameters: dict[str, Any], index: int) -> int:
    """53 bits, so that the seed survives a row of floats or a spreadsheet."""
    text = json.dumps([seed, parameters, index], sort_keys=True)
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8]) >> 11


@dataclass(frozen=True)
class Measure:
    """A function of what a builder returns, with its further arguments."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...] = ()


METRICS = {
    "cost": Measure(wiring_cost),
    "d": Measure(mean_distance),
    "diameter": Measure(diameter),
    "ell": Measure(navigation_length, (1,)),
    "ell2": Measure(navigation_length, (2,)),
    "max_degree": Measure(largest_degree),
    "shortcuts": Measure(shortcut_total),
}


@dataclass(frozen=True)
class Task:
    builder: Callable[..., Any]
    parameters: dict[str, Any]
    seed: int | None
    """None if the builder is given no seed."""
    wanted: dict[int, dict[str, Measure]]
    """For each instance, the measures that are still missing, by their key in the store."""

    def run(self) -> Values:
        values: Values = {}
        for index, measures in self.wanted.items():
            arguments = dict(self.parameters)
            if self.seed is not None:
                arguments["seed"] = instance_seed(self.seed, self.parameters, index)
            built = self.builder(**arguments)
            for key, measure in measures.items():
                values[key, index] = measure.function(built, *measure.arguments)
        return values
