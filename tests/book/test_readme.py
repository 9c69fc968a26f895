"""The README's findings must be those of the published record, and its links must lead somewhere."""

import math
import re
from pathlib import Path

from lnsbook.record.published import Record

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text()
RECORD = Record(ROOT / "book" / "published")


def findings():
    claims = RECORD.table("claims.csv").set_index("claim")
    verdicts = claims.verdict.value_counts()
    over_d4 = RECORD.table("tables/paper_conclusion/over_d4.csv")
    L = RECORD.json("provenance")["Parameters"]["beyond_design"]["L"]
    recipes = RECORD.table("tables/beyond_design/recipes.csv").set_index("cycles")
    ahead, greedy = recipes["hops, looking ahead"], recipes["hops, greedy"]
    rate = RECORD.table("tables/beyond_floor/rates.csv").set_index("w").loc[0.5, "any ports"]
    assert recipes.wire["D4, best for greedy"] < recipes.wire["nested"]
    assert RECORD.table("tables/d4_mends/top_nodes.csv").ports[0] == 10
    assert (over_d4["four ports"] >= 1).all()
    assert abs(recipes.wire["woven"] - recipes.wire["D4"]) < 0.01 and recipes.width["D4"] == 5
    return [
        f"Of {len(claims)} claims, {verdicts['reproduced']} are reproduced, {verdicts['partly']} partly "
        f"and {verdicts['not reproduced']} not",
        re.search(r"\d+ of \d+ cells agree", claims.measured[1])[0],
        {"reproduced": "Its conclusion holds, unless wire is very cheap"}[claims.verdict[23]],
        f"on exactly {L:,} nodes",
        f"scores up to {1 - over_d4.D4s.min():.0%} better",
        f"adds {rate * math.log(2):.2f} to it",
        f"{1 - ahead['woven'] / ahead['D4']:.0%} shorter on the same wire, for five cycles on {L:,} nodes",
        f"takes {greedy['nested']:.0f} hops. The best D4 for that router "
        f"takes {greedy['D4, best for greedy']:.0f}, on less wire",
    ]


def test_every_number_among_the_findings_is_the_records():
    section = " ".join(
        README.split("## What it finds")[1].split("\n## ")[0].replace("**", "").split()
    )
    for finding in findings():
        assert finding in section
        section = section.replace(finding, "")
    assert not re.findall(r"(?<![A-Z])\d", section)


def test_the_first_screen_has_the_pdf_and_a_result():
    top = README.split("## ")[0]
    assert "](book/published/book.pdf)" in top and "](book/published/figure.svg)" in top


def test_its_links_lead_to_files_of_the_repository():
    for target in re.findall(r"\]\((?!https://)([^)#]+)", README):
        assert (ROOT / target).exists() and "_build" not in target and not target.endswith(".ipynb")
