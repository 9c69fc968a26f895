import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from lnsbook.claims import laws, scorecard
from lnsbook.claims.verdict import PARTLY, UNDECIDED, Part, Verdict, lower_or_higher, outcome_of
from lnsbook.pages.box import box_of


def parts(*answers):
    return [Part("Is it?", answer, "so") for answer in answers]


def test_mixed_answers():
    assert outcome_of(parts(True, False)) == outcome_of(parts(True, None, False)) == PARTLY
    assert outcome_of(parts(True, None)) == outcome_of(parts(False, None)) == UNDECIDED


@pytest.mark.parametrize(
    ("options", "firmness", "ending"),
    [
        ({"alternatives": {"x is 2": parts(True)}}, "firm", "."),
        ({"sampled": True, "repeats": {2: parts(True)}}, "firm", "."),
        ({"sampled": True}, "one seed only", "."),
        (
            {"alternatives": {"a": parts(True, False), "b": parts(False, True), "c": parts(False)}},
            "turns",
            "; the verdict changes to “partly reproduced” if a, and to “not reproduced” if c.",
        ),
        (
            {"sampled": True, "repeats": {2: parts(None)}},
            "turns",
            "; the verdict changes to “undecided” under another random seed.",
        ),
    ],
)
def test_a_verdict_is_three_lines_over_a_fold_that_loses_nothing(options, firmness, ending):
    verdict = Verdict(1, "§1", "It is so.", parts(True), finding="We found 7", **options)
    record = verdict.record()
    assert (record["firmness"], record["sentence"]) == (firmness, f"We found 7{ending}")
    box = BeautifulSoup(box_of(verdict).html(), "html.parser").div
    lines = [line.text for line in box.find_all("p", recursive=False)]
    assert lines == ["Claim 1. It is so. (§1)", "Reproduced.", record["sentence"]]
    assert all(text in box.details.text for text in ["Is it?", record["turns"], *verdict.trials])
    card = scorecard.as_table(pd.DataFrame([record | {"evidence": "a.html"}]), ["a.html"])
    assert ">reproduced</a>" in card and record["sentence"] in card


def test_ratios_in_words():
    found = [lower_or_higher(ratios) for ratios in ([0.9, 0.6], [1.2], [0.9, 1.2])]
    assert found == ["10% to 40% lower", "20% higher", "from 10% lower to 20% higher"]


def test_each_law_beats_the_others_on_its_own_noisy_data():
    x = np.geomspace(100, 10**6, 13)
    noise = 1 + 0.005 * np.random.default_rng(0).normal(size=len(x))
    series = {laws.LOG: np.log(x) - 2, laws.POWER: x**0.3, laws.LOG_SQUARED: np.log(x) ** 2}
    for truth, y in series.items():
        for law in series:
            rivals = [other for other in series if other is not law]
            for foretell in (False, True):
                part = laws.fits_best("y", law, rivals, {"": (x, y * noise)}, foretell)
                assert part.holds == (law is truth)


def test_a_law_needs_two_decades():
    x = np.geomspace(100, 9000, 13)
    assert laws.fits_best("y", laws.LOG, [laws.POWER], {"": (x, np.log(x))}).holds is None
