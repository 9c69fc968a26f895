"""A verdict from the answers to a claim's tests, and the comparisons that the tests share."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

Answer = bool | None  # None: the data cannot tell

REPRODUCED, PARTLY, NOT_REPRODUCED = "reproduced", "partly", "not reproduced"
UNDECIDED = "undecided at this scale"
OUTCOMES = (REPRODUCED, PARTLY, NOT_REPRODUCED, UNDECIDED)
LEAST_SPAN = 100  # a law of growth is judged only over two decades or more


class Part(NamedTuple):
    test: str
    holds: Answer
    measured: str

    @property
    def answer(self) -> str:
        return "Undecided" if self.holds is None else "Yes" if self.holds else "No"


@dataclass(frozen=True)
class Verdict:
    number: int
    where: str
    says: str
    parts: list[Part]

    @property
    def outcome(self) -> str:
        answers = {part.answer for part in self.parts}
        if {"Yes", "No"} <= answers:
            return PARTLY
        if "Undecided" in answers:
            return UNDECIDED
        return REPRODUCED if answers == {"Yes"} else NOT_REPRODUCED

    def record(self) -> dict[str, Any]:
        return {
            "claim": self.number,
            "says": self.says,
            "where": self.where,
            "test": " ".join(part.test for part in self.parts),
            "measured": " ".join(f"{part.answer}: {part.measured}." for part in self.parts),
            "verdict": self.outcome,
        }


def badge_class(outcome: str) -> str:
    return "is-" + outcome.split()[0]


def every(answers: Iterable[Answer]) -> Answer:
    """Whether all hold. No evidence at all decides nothing."""
    found = {None if answer is None else bool(answer) for answer in answers}
    return False if False in found else True if found == {True} else None


def some(answers: Iterable[Answer]) -> Answer:
    return opposite(every(opposite(answer) for answer in answers))


def opposite(answer: Answer) -> Answer:
    return None if answer is None else not answer


def at_least(share: float, answers: list[Answer]) -> Answer:
    sure = sum(bool(answer) for answer in answers)
    if answers and sure >= share * len(answers):
        return True
    return False if sure + answers.count(None) < share * len(answers) else None


class Estimate(NamedTuple):
    """A positive quantity with its 95% interval."""

    value: float
    low: float
    high: float

    def over(self, other: "Estimate") -> "Estimate":
        """The ratio of two independent estimates, their relative errors added in quadrature."""
        ratio = self.value / other.value
        down = np.hypot(1 - self.low / self.value, other.high / other.value - 1)
        up = np.hypot(self.high / self.value - 1, 1 - other.low / other.value)
        return Estimate(ratio, ratio * max(0, 1 - down), ratio * (1 + up))

    def below(self, limit: float) -> Answer:
        return True if self.high < limit else False if self.low >= limit else None

    def __str__(self) -> str:
        exact = self.low == self.high
        return f"{self.value:.3f}" + ("" if exact else f" [{self.low:.3f}, {self.high:.3f}]")


def estimates(table: pd.DataFrame, column: str, by: str) -> dict[Any, Estimate]:
    """A summarised column as estimates, in order of `by`."""
    rows = table.sort_values(by)[[by, column, f"{column}_low", f"{column}_high"]]
    return {key: Estimate(*ends) for key, *ends in rows.itertuples(index=False)}


def grows_as_log(table: pd.DataFrame, column: str, symbol: str) -> Part:
    """For each b, the slope against log L must not steepen much from the small sizes to the large."""
    test = (
        f"Over two decades or more, is the slope of {symbol} against log L in the upper half of "
        "the sizes at most 1.5 times that in the lower half?"
    )
    if table.L.max() < LEAST_SPAN * table.L.min():
        return Part(test, None, f"L spans only {table.L.min():,} to {table.L.max():,}")
    ratios = {}
    for b, part in table.sort_values("L").groupby("b"):
        halves = part.iloc[: len(part) // 2 + 1], part.iloc[len(part) // 2 :]
        lower, upper = (np.polyfit(np.log(half.L), half[column], 1)[0] for half in halves)
        ratios[b] = upper / lower
    measured = ", ".join(f"{ratio:.2f} times for b = {b}" for b, ratio in ratios.items())
    return Part(test, every(0 < ratio <= 1.5 for ratio in ratios.values()), measured)
