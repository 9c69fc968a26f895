"""A verdict from the answers to a claim's tests."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

from lnsbook.contest.estimates import Answer, every

REPRODUCED, PARTLY, NOT_REPRODUCED = "reproduced", "partly", "not reproduced"
UNDECIDED = "undecided at this scale"
OUTCOMES = (REPRODUCED, PARTLY, NOT_REPRODUCED, UNDECIDED)
FIRM, TURNS, ONE_SEED = "firm", "turns", "one seed only"
_BY_CHANCE = "under another random seed"


class Part(NamedTuple):
    test: str
    holds: Answer
    measured: str
    key: str = ""
    """By which `themes.toml` gives it a plain sentence."""

    @property
    def answer(self) -> str:
        return "Undecided" if self.holds is None else "Yes" if self.holds else "No"


def outcome_of(parts: list[Part]) -> str:
    answers = {part.answer for part in parts}
    if {"Yes", "No"} <= answers:
        return PARTLY
    if "Undecided" in answers:
        return UNDECIDED
    return REPRODUCED if answers == {"Yes"} else NOT_REPRODUCED


@dataclass(frozen=True)
class Verdict:
    number: int
    where: str
    says: str
    parts: list[Part]
    alternatives: dict[str, list[Part]] = field(default_factory=dict)
    """The tests again with one choice of ours changed, by words that follow "if". Most telling first."""
    sampled: bool = False
    repeats: dict[int, list[Part]] = field(default_factory=dict)
    """The tests again on the networks of other seeds."""
    finding: str = ""
    """What was measured, as a clause that is true whatever the outcome."""

    @property
    def outcome(self) -> str:
        return outcome_of(self.parts)

    @property
    def trials(self) -> dict[str, list[Part]]:
        return self.alternatives | {f"the seed is {n}": parts for n, parts in self.repeats.items()}

    @property
    def turns(self) -> dict[str, str]:
        """The changes that give another outcome, and that outcome."""
        outcomes = {change: outcome_of(parts) for change, parts in self.trials.items()}
        return {change: found for change, found in outcomes.items() if found != self.outcome}

    @property
    def firmness(self) -> str:
        if self.turns:
            return TURNS
        return ONE_SEED if self.sampled and not self.repeats else FIRM

    @property
    def turns_in_words(self) -> str:
        sentences = []
        for outcome in OUTCOMES:
            if changes := [change for change, found in self.turns.items() if found == outcome]:
                sentences.append(f"{outcome.capitalize()} if {', or if '.join(changes)}.")
        return " ".join(sentences)

    @property
    def sentence(self) -> str:
        """The finding; for each other outcome the first change that leads to it; and any seed that does."""
        if self.outcome == UNDECIDED:
            return f"{self.finding}; it takes a larger run to decide."
        changes: dict[str, list[str]] = {}
        for change, outcome in self.turns.items():
            if change in self.alternatives:
                changes.setdefault(outcome, [f"if {change}"])
            elif _BY_CHANCE not in changes.setdefault(outcome, []):
                changes[outcome].append(_BY_CHANCE)
        clauses = [
            f"to “{label(outcome)}” {', or '.join(ways)}" for outcome, ways in changes.items()
        ]
        turning = f"; the verdict changes {', and '.join(clauses)}" if clauses else ""
        return f"{self.finding}{turning}."

    def record(self) -> dict[str, Any]:
        against = [(p.key, f"{p.test} No: {p.measured}.") for p in self.parts if p.answer == "No"]
        return {
            "claim": self.number,
            "says": self.says,
            "where": self.where,
            "test": " ".join(part.test for part in self.parts),
            "measured": " ".join(f"{part.answer}: {part.measured}." for part in self.parts),
            "verdict": self.outcome,
            "firmness": self.firmness,
            "turns": self.turns_in_words,
            "alternatives": "; ".join(self.alternatives),
            "other_seeds": len(self.repeats),
            "tests": len(self.parts),
            "tests_failed": len(against),
            "failed": "\n".join(test for _, test in against),
            "against": against,
            "sentence": self.sentence,
        }


def label(outcome: str) -> str:
    return {PARTLY: "partly reproduced", UNDECIDED: "undecided"}.get(outcome, outcome)


def badge_class(outcome: str) -> str:
    return "is-" + outcome.split()[0]


def each(test: str, holds: pd.Series, cases: str, more: str = "", key: str = "") -> Part:
    return Part(test, every(holds), f"{holds.sum():,} of {len(holds):,} {cases}{more}", key)


def lower_or_higher(ratios: Iterable[float]) -> str:
    """Some ratios as words that go before "than", such as "7% to 40% lower"."""
    values = list(ratios)
    low, high = min(values, default=1), max(values, default=1)
    if low < 1 < high:
        return f"from {1 - low:.0%} lower to {high - 1:.0%} higher"
    gaps = dict.fromkeys(f"{gap:.0%}" for gap in sorted((abs(low - 1), abs(high - 1))))
    return f"{' to '.join(gaps)} {'lower' if low < 1 else 'higher'}"
