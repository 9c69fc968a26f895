"""The parts of the book that gather every notebook's results: scorecard, headlines, provenance."""

import json
import platform
import subprocess
from collections import Counter
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import pandas as pd

from lnslib.companion.claims.verdict import (
    FIRM,
    ONE_SEED,
    OUTCOMES,
    TURNS,
    UNDECIDED,
    badge_class,
    label,
)
from lnslib.ensembles import fingerprint
from lnslib.pipeline.results import Result, package_versions

CONCLUSION = 23  # the claim that leads the scorecard
# Readers' scripts may count on the places of these columns, so later ones come after them.
FIRST_COLUMNS = ["claim", "says", "where", "test", "measured", "verdict", "evidence"]


def claims(results: list[Result]) -> pd.DataFrame:
    rows = [
        json.loads(path.read_text("utf-8")) | {"evidence": f"notebooks/{result.name}.html"}
        for result in results
        for path in result.folder.glob("claim-*.json")
    ]
    columns = dict.fromkeys([*FIRST_COLUMNS, *(name for row in rows for name in row)])
    return pd.DataFrame(rows, columns=list(columns)).sort_values("claim")


def scorecard(table: pd.DataFrame, profile: str) -> str:
    rows = sorted(table.to_dict("records"), key=lambda row: row["claim"] != CONCLUSION)
    counts = Counter(row["verdict"] for row in rows)
    tally = ", ".join(f"**{counts[outcome]} {outcome}**" for outcome in OUTCOMES)
    firmness = Counter(row["firmness"] for row in rows if row["verdict"] != UNDECIDED)
    one_seed = f", and {firmness[ONE_SEED]} rest on one seed" if firmness[ONE_SEED] else ""
    failed = sum(row["tests_failed"] for row in rows)
    tests = sum(row["tests"] for row in rows)
    head = "<thead><tr><th>No.</th><th>The paper says</th><th>Verdict</th></tr></thead>"
    return (
        f"Of {len(rows)} claims, this `{profile}` build finds {tally}. A claim may hold several "
        f"tests, and {failed} of the {tests} say no. Of the verdicts, {firmness[FIRM]} are firm, "
        f"{firmness[TURNS]} turn on a choice of ours or on the seed{one_seed}. Each links to its "
        'evidence, and the table is in <a href="claims.csv" download>claims.csv</a>.\n\n'
        f'<table class="scorecard">{head}<tbody>{"".join(map(_scored, rows))}</tbody></table>\n'
    )


def _scored(row: dict[str, Any]) -> str:
    says = escape(row["says"])
    if row["claim"] == CONCLUSION:
        says = f"<b>Its conclusion.</b> {says}"
    turns = f'<p class="turns">{escape(row["turns"])}</p>' if row["turns"] else ""
    badge = f"outcome {badge_class(row['verdict'])}{'' if row['firmness'] == FIRM else ' unsure'}"
    return (
        f"<tr><td>{row['claim']}</td><td>{says} <small>({escape(row['where'])})</small>{turns}"
        f"<details><summary>Test and measurement</summary><p>{escape(row['test'])}</p>"
        f'<p>{escape(row["measured"])}</p></details></td><td><a class="{badge}" '
        f'href="{row["evidence"]}#claim-{row["claim"]}">{label(row["verdict"], row["firmness"])}'
        "</a></td></tr>"
    )


def headlines(results: list[Result]) -> str:
    paths = ((result.name, result.folder / "headline.txt") for result in results)
    return "".join(
        f"- {path.read_text('utf-8')} {{doc}}`Evidence </notebooks/{name}>`\n"
        for name, path in paths
        if path.exists()
    )


def provenance(results: list[Result], profile: str, root: Path) -> str:
    seeds = sorted({result.parameters["seed"] for result in results if "seed" in result.parameters})
    facts = {
        "Commit": _commit(root),
        "Code digest": fingerprint.of_library(),
        "Profile": profile,
        "Seed": ", ".join(map(str, seeds)),
        "Python": f"{platform.python_version()} on {platform.system()} {platform.machine()}",
    } | package_versions()
    runs = [
        f"| {{doc}}`{result.name} </notebooks/{result.name}>` | {result.seconds:.1f} "
        f"| {'an earlier build' if result.reused else 'this build'} |"
        for result in results
    ]
    return "\n".join(
        [
            "| Item | Value |\n| --- | --- |",
            *(f"| {name} | {value} |" for name, value in facts.items()),
            "\n| Notebook | Seconds | Run in |\n| --- | ---: | --- |",
            *runs,
            "",
        ]
    )


def _commit(root: Path) -> str:
    if (root / ".git").exists():
        try:
            command = ["git", "-C", str(root), "describe", "--always", "--abbrev=40", "--dirty"]
            return subprocess.run(
                command, capture_output=True, text=True, check=True
            ).stdout.strip()
        except (OSError, subprocess.CalledProcessError):
            return "not known: git could not tell"
    origin = json.loads(distribution("lnslib").read_text("direct_url.json") or "{}")
    return str(origin.get("vcs_info", {}).get("commit_id", "not known: built outside a checkout"))
