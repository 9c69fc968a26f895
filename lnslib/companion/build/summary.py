"""The parts of the book that gather every notebook's results: scorecard, headlines, provenance."""

import json
import platform
import subprocess
from collections import Counter
from html import escape
from importlib.metadata import distribution
from pathlib import Path

import pandas as pd

from lnslib.companion.build.results import Result, package_versions
from lnslib.companion.claims.verdict import OUTCOMES, badge_class
from lnslib.ensembles import fingerprint


def claims(results: list[Result]) -> pd.DataFrame:
    rows = [
        json.loads(path.read_text("utf-8")) | {"evidence": f"notebooks/{result.name}.html"}
        for result in results
        for path in result.folder.glob("claim-*.json")
    ]
    return pd.DataFrame(sorted(rows, key=lambda row: row["claim"]))


def scorecard(table: pd.DataFrame, profile: str) -> str:
    rows = table.to_dict("records")
    counts = Counter(row["verdict"] for row in rows)
    tally = ", ".join(f"**{counts[outcome]} {outcome}**" for outcome in OUTCOMES)
    body = "".join(
        f"<tr><td>{row['claim']}</td><td>{escape(row['says'])} "
        f"<small>({escape(row['where'])})</small><details><summary>Test and measurement</summary>"
        f"<p>{escape(row['test'])}</p><p>{escape(row['measured'])}</p></details></td>"
        f'<td><a class="outcome {badge_class(row["verdict"])}" '
        f'href="{row["evidence"]}#claim-{row["claim"]}">{row["verdict"]}</a></td></tr>'
        for row in rows
    )
    head = "<thead><tr><th>No.</th><th>The paper says</th><th>Verdict</th></tr></thead>"
    return (
        f"Of {len(rows)} claims, this `{profile}` build finds {tally}. Each verdict links to its "
        'evidence, and the table is in <a href="claims.csv" download>claims.csv</a>.\n\n'
        f'<table class="scorecard">{head}<tbody>{body}</tbody></table>\n'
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
