"""Every claim's verdict: as a table of data, as the scorecard, and in plain words."""

import json
import tomllib
from collections import Counter
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from lnsbook.claims.verdict import (
    NOT_REPRODUCED,
    PARTLY,
    REPRODUCED,
    TURNS,
    UNDECIDED,
    badge_class,
    label,
)

CONCLUSION = 23  # the claim that leads the scorecard
# Readers' scripts may count on the places of these columns, so later ones come after them.
FIRST_COLUMNS = ["claim", "says", "where", "test", "measured", "verdict", "evidence"]

Row = dict[str, Any]
Published = dict[int, Row]
"""The record's rows, by claim."""


def claims(folders: dict[str, Path]) -> pd.DataFrame:
    """A row a claim, from each notebook's folder of results."""
    rows = [
        json.loads(path.read_text("utf-8")) | {"evidence": f"notebooks/{name}.html"}
        for name, folder in folders.items()
        for path in folder.glob("claim-*.json")
    ]
    columns = dict.fromkeys([*FIRST_COLUMNS, *(name for row in rows for name in row)])
    return pd.DataFrame(rows, columns=list(columns)).sort_values("claim")


def write_csv(table: pd.DataFrame, path: Path) -> None:
    released = table.drop(columns=["against", "sentence"], errors="ignore")
    released.to_csv(path, index=False, lineterminator="\n")


def answer(table: pd.DataFrame, profile: str, published: Published | None = None) -> str:
    """Was the paper right?"""
    rows = table.to_dict("records")
    counts = Counter(row["verdict"] for row in rows)
    share = counts[REPRODUCED] / max(1, len(rows) - counts[UNDECIDED])
    words = "Yes" if share == 1 else "Mostly" if share >= 2 / 3 else "In part" if share else "No"
    text = f"**{words}.** Of the {len(rows)} claims that we tested, {_in_plain_words(rows)}."
    for row in rows:
        if row["claim"] == CONCLUSION:
            text += (
                f" Its conclusion, that D4 is the network to prefer, is {label(row['verdict'])}."
            )
    if published:
        text += (
            f"\n\nThis copy was built with the small `{profile}` profile. In the **published** build, at "
            f"the paper's full sizes, {_in_plain_words(list(published.values()))}."
        )
    return text + "\n"


def _in_plain_words(rows: list[Row]) -> str:
    counts = Counter(row["verdict"] for row in rows)
    undecided = f", {counts[UNDECIDED]} need a larger run" if counts[UNDECIDED] else ""
    failed = counts[NOT_REPRODUCED]
    return (
        f"{counts[REPRODUCED]} are reproduced, {counts[PARTLY]} are partly reproduced{undecided}, and "
        f"{failed or 'none'} {'fail' if failed > 1 else 'fails'} outright"
    )


def as_table(table: pd.DataFrame, pages: list[str], published: Published | None = None) -> str:
    """The conclusion first, then the claims in the order of the `pages`."""
    rows = table.to_dict("records")
    rows.sort(key=lambda row: (row["claim"] != CONCLUSION, pages.index(row["evidence"])))
    turning = sum(row["firmness"] == TURNS for row in rows if row["verdict"] != UNDECIDED)
    headings = ["No.", "The paper says, and we find"]
    headings += ["This build", "Published build"] if published else ["Verdict"]
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    body = "".join(_scored(row, published) for row in rows)
    return (
        f"Of {len(rows)} claims, {_in_plain_words(rows)}. Another threshold, reading or seed would "
        f"change {turning} of the verdicts, and their rows give an example. Every test and variant is in "
        '<a href="claims.csv" download>claims.csv</a>.\n\n'
        f'<table class="scorecard"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>\n'
    )


def _scored(row: Row, published: Published | None) -> str:
    beside = f"<td>{published_label(published, row['claim'])}</td>" if published else ""
    return (
        f"<tr><td>{row['claim']}</td><td>{escape(row['says'])}"
        f'<p class="found">{escape(row["sentence"])}</p></td>'
        f'<td><a class="outcome {badge_class(row["verdict"])}" '
        f'href="{row["evidence"]}#claim-{row["claim"]}">{label(row["verdict"])}</a></td>{beside}</tr>'
    )


def published_label(published: Published, claim: int) -> str:
    row = published.get(claim)
    return label(row["verdict"]) if row else "not in the record"


def by_theme(table: pd.DataFrame, themes: Path) -> str:
    """What held and what did not, for a page among the notebooks."""
    rows = {row["claim"]: row for row in table.to_dict("records")}
    held, failed, open_ = "What held", "What held only in part", "What this small run cannot decide"
    sections: dict[str, list[str]] = {held: [], failed: [], open_: []}
    for theme in tomllib.loads(themes.read_text("utf-8"))["theme"]:
        own = [rows[number] for number in theme["claims"] if number in rows]
        links = ", ".join(
            f'<a href="../{row["evidence"]}#claim-{row["claim"]}">{row["claim"]}</a>' for row in own
        )
        cited = f"({'claims' if len(own) > 1 else 'claim'} {links})"
        plainly = theme.get("if_failed", {})
        doubt = f"{theme['says']} Not all our tests agree."
        if against := [key for row in own for key, _ in row["against"]]:
            found = " ".join(text for key, text in plainly.items() if key in against)
            sections[failed].append(f"- {found or doubt} {cited}")
        else:
            is_open = any(row["verdict"] == UNDECIDED for row in own)
            sections[open_ if is_open else held].append(f"- {theme['says']} {cited}")
    return "".join(
        f"## {heading}\n\n" + "\n".join(items) + "\n\n"
        for heading, items in sections.items()
        if items
    )
