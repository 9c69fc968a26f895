"""A verdict as the reader sees it: the claim, the outcome and one sentence, over a fold of tests."""

from html import escape
from typing import NamedTuple

from lnsbook.claims.verdict import (
    ONE_SEED,
    Part,
    Verdict,
    badge_class,
    label,
    outcome_of,
)
from lnsbook.pages.markup import block


class Box(NamedTuple):
    claim: int
    outcome: str
    says: str
    rest: str

    def html(self, published: str = "") -> str:
        """`published` is the label that the claim has in the record."""
        says = f'<p id="claim-{self.claim}"><b>Claim {self.claim}.</b> {self.says}</p>'
        beside = f" <small>In the published build: {published}.</small>" if published else ""
        outcome = f'<p class="verdict-title">{label(self.outcome).capitalize()}.{beside}</p>'
        return block("div", f"verdict {badge_class(self.outcome)}", says + outcome + self.rest)


def box_of(verdict: Verdict) -> Box:
    says = f"{escape(verdict.says)} <small>({escape(verdict.where)})</small>"
    tests = f"{_listed(verdict.parts)}<p>{_firmness(verdict)}</p>{_trials(verdict)}"
    fold = f"<details><summary>Tests, variants and seeds</summary>{tests}</details>"
    return Box(verdict.number, verdict.outcome, says, f"<p>{escape(verdict.sentence)}</p>{fold}")


def _listed(parts: list[Part]) -> str:
    items = (f"<li>{escape(p.test)} <b>{p.answer}</b>: {escape(p.measured)}.</li>" for p in parts)
    return f"<ul>{''.join(items)}</ul>"


def _firmness(verdict: Verdict) -> str:
    one_seed = " It rests on random networks, and this build drew them under one seed only."
    if verdict.turns:
        return escape(verdict.turns_in_words)
    if verdict.trials:
        unmoved = "None of these changes alters the verdict."
    else:
        unmoved = "The tests have no threshold of ours."
    return unmoved + (one_seed if verdict.firmness == ONE_SEED else "")


def _trials(verdict: Verdict) -> str:
    """Each change with its outcome, and with the tests that it adds or answers otherwise."""
    items = []
    for change, parts in verdict.trials.items():
        altered = [part for part in parts if part.test not in (p.test for p in verdict.parts)]
        if len(parts) == len(verdict.parts):
            pairs = zip(parts, verdict.parts, strict=True)
            altered = [part for part, ours in pairs if part.answer != ours.answer]
        details = _listed(altered) if altered else ""
        items.append(f"<li>If {escape(change)}: <b>{outcome_of(parts)}</b>.{details}</li>")
    return f"<ul>{''.join(items)}</ul>" if items else ""
