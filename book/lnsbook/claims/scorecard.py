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
    UNDECIDED,
    badge_class,
    label,
)

CONCLUSION = 23  # the claim that leads the scorecard
CIRCULANT_COST = 4
UNPRINTED_PAGES = ("formulas", "trends")
_HEADINGS = {
    REPRODUCED: "What held",
    PARTLY: "What held only in part",
    NOT_REPRODUCED: "What failed",
    UNDECIDED: "What this small run cannot decide",
}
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
    released = table.drop(columns=["otherwise"], errors="ignore")
    released.to_csv(path, index=False, lineterminator="\n")


def answer(table: pd.DataFrame, profile: str, published: Published | None = None) -> str:
    """Was the paper right? A small edition lets the record answer, and then gives its own count."""
    own = table.to_dict("records")
    rows = list(published.values()) if published else own
    counts = Counter(row["verdict"] for row in rows)
    share = counts[REPRODUCED] / max(1, len(rows) - counts[UNDECIDED])
    words = "Yes" if share == 1 else "Mostly" if share >= 2 / 3 else "In part" if share else "No"
    tested = "in the published build" if published else "that we tested"
    text = f"**{words}.** Of the {len(rows)} claims {tested}, {_in_plain_words(rows)}."
    if [row["claim"] for row in rows if row["verdict"] == NOT_REPRODUCED] == [CIRCULANT_COST]:
        text += " That one is a slip in a minor formula."
    for row in rows:
        if row["claim"] == CONCLUSION:
            text += f" The conclusion, that D4 is to be preferred, is {label(row['verdict'])}."
    if published:
        text += f" In this small `{profile}` edition, {_in_plain_words(own)}."
    return text + "\n"


def _in_plain_words(rows: list[Row]) -> str:
    counts = Counter(row["verdict"] for row in rows)
    undecided = f", {counts[UNDECIDED]} stay undecided" if counts[UNDECIDED] else ""
    failed = counts[NOT_REPRODUCED]
    return (
        f"{counts[REPRODUCED]} are reproduced, {counts[PARTLY]} partly{undecided}, and "
        f"{failed or 'none'} {'fail' if failed > 1 else 'fails'}"
    )


def as_table(table: pd.DataFrame, pages: list[str], published: Published | None = None) -> str:
    """The conclusion first, then the claims in the order of the `pages`."""
    rows = table.to_dict("records")
    rows.sort(key=lambda row: (row["claim"] != CONCLUSION, pages.index(row["evidence"])))
    turning = sum(bool(row["otherwise"]) for row in rows)
    headings = ["No.", "The paper says, and we find"]
    headings += ["This build", "Published build"] if published else ["Verdict"]
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    body = "".join(_scored(row, published) for row in rows)
    return (
        f"Of {len(rows)} claims, {_in_plain_words(rows)}. Another threshold, reading or seed would "
        f"give {turning} of them another verdict, and their rows give an example. Changes that only "
        "leave a claim undecided are not counted. Every test and variant is in "
        '<a href="claims.csv" download>claims.csv</a>.\n\n'
        f'<table class="scorecard"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>\n'
    )


def _scored(row: Row, published: Published | None) -> str:
    beside = f"<td>{published_label(published, row['claim'])}</td>" if published else ""
    # A finding is printed once: in its box, if that is printed.
    shown = "" if Path(row["evidence"]).stem in UNPRINTED_PAGES else ' class="web-only"'
    return (
        f"<tr><td>{row['claim']}</td><td>{escape(row['says'])}"
        f'<p class="found"><span{shown}>{escape(row["finding"])}</span> '
        f"{escape(row['otherwise'])}</p></td>"
        f"<td>{badge(row)}</td>{beside}</tr>"
    )


def badge(row: Row, before: str = "") -> str:
    """A claim's verdict, as a link to its evidence from the top of the site."""
    return (
        f'<a class="outcome {badge_class(row["verdict"])}" '
        f'href="{row["evidence"]}#claim-{row["claim"]}">{before}{label(row["verdict"])}</a>'
    )


def published_label(published: Published, claim: int) -> str:
    row = published.get(claim)
    return label(row["verdict"]) if row else "not in the record"


def by_theme(table: pd.DataFrame, themes: Path, published: Published | None = None) -> str:
    """What held and what did not. A claim that this run leaves open is placed by the record."""
    rows = {row["claim"]: row for row in table.to_dict("records")}
    undecided = [number for number, row in rows.items() if row["verdict"] == UNDECIDED]
    borrowed = {n: published[n] for n in undecided if published and n in published}
    sections: dict[str, list[str]] = {outcome: [] for outcome in _HEADINGS}
    for theme in tomllib.loads(themes.read_text("utf-8"))["theme"]:
        own = {n: borrowed.get(n, rows[n]) for n in theme["claims"] if n in rows}
        links = ", ".join(
            f'<a href="../{rows[n]["evidence"]}#claim-{n}">{n}</a>{"†" if n in borrowed else ""}'
            for n in own
        )
        outcome, words = _summed_up(theme, list(own.values()))
        sections[outcome].append(f"- {words} ({links})")
    text = "".join(
        f"## {_HEADINGS[outcome]}\n\n" + "\n".join(items) + "\n\n"
        for outcome, items in sections.items()
        if items
    )
    note = "† This small run cannot decide the claim, so we quote the published verdict.\n"
    return text + note if borrowed else text


def _summed_up(theme: Row, rows: list[Row]) -> tuple[str, str]:
    verdicts = {row["verdict"] for row in rows}
    if verdicts <= {REPRODUCED, UNDECIDED}:
        return UNDECIDED if UNDECIDED in verdicts else REPRODUCED, theme["says"]
    failed = {key for row in rows for key in str(row.get("keys_failed")).split("; ")}
    found = " ".join(text for key, text in theme.get("if_failed", {}).items() if key in failed)
    outcome = NOT_REPRODUCED if verdicts == {NOT_REPRODUCED} else PARTLY
    return outcome, found or f"{theme['says']} Not all our tests agree."
