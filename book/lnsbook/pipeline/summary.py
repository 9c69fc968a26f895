"""The parts of the book that gather every notebook's results: findings, lead picture, provenance."""

import json
import platform
import subprocess
from html import escape
from importlib.metadata import distribution, version
from pathlib import Path
from typing import Any

from lnsbook.pipeline.results import Result
from lnslib.ensembles import fingerprint

PACKAGES = [
    *("lnslib", "numpy", "numba", "scipy", "pandas", "matplotlib"),
    *("jupytext", "papermill", "jupyter-book"),
]


def findings(results: list[Result]) -> dict[str, str]:
    """The sentences that pages of Markdown may quote as {{ name }}."""
    paths = (result.folder / "findings.json" for result in results)
    found = (json.loads(path.read_text("utf-8")) for path in paths if path.exists())
    return {name: text for sentences in found for name, text in sentences.items()}


def lead(results: list[Result]) -> str:
    """The picture that a notebook has put forward for the front page."""
    for result in results:
        if (path := result.folder / "lead.json").exists():
            found = json.loads(path.read_text("utf-8"))
            source = f"notebooks/results/{result.name}/{escape(found['picture'])}"
            still = (
                f'<figure class="lead"><img src="{source}" alt="{escape(found["alt"])}">'
                f'<p class="result-caption">{escape(found["caption"])}</p></figure>'
            )
            return f"```{{raw}} html\n{found.get('live', '')}{still}\n```\n"
    return ""


def build_facts(results: list[Result], profile: str, root: Path) -> dict[str, Any]:
    seeds = sorted({result.parameters["seed"] for result in results if "seed" in result.parameters})
    return {
        "Commit": _commit(root),
        "Code digest": fingerprint.digest(fingerprint.of_packages()),
        "Profile": profile,
        "Seed": ", ".join(map(str, seeds)),
        "Python": f"{platform.python_version()} on {platform.system()} {platform.machine()}",
    } | {package: version(package) for package in PACKAGES}


def provenance(results: list[Result], facts: dict[str, Any]) -> str:
    runs = [
        f"| {{doc}}`{result.name} </notebooks/{result.name}>` | {result.seconds:.1f} |"
        for result in results
    ]
    return "\n".join(
        [
            "| Item | Value |\n| --- | --- |",
            *(f"| {name} | `{value}` |" for name, value in facts.items()),
            "\n| Notebook | Seconds |\n| --- | ---: |",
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
