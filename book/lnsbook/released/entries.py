"""The contest's entries under their earlier names."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from lnsbook import ROOT
from lnsbook.contest import our_entries, ranking
from lnsbook.record.published import Record
from lnsbook.released.contest import Contest, family
from lnsbook.released.standings import of_the_paper, who_beats_d4
from lnsbook.released.studies.stress import what_is_missing, with_hubs
from lnslib.ensembles.settings import Setting
from lnslib.network import Network

__all__ = [
    "best_d4",
    "everything_measured",
    "figure",
    "first_settings",
    "hub_tree",
    "of_the_paper",
    "what_is_missing",
    "who_beats_d4",
    "with_hubs",
]

best_d4, hub_tree, figure = our_entries.d4_entry, our_entries.tree_entry, ranking.width_or_load


def everything_measured(contest: Contest, evaluations: int) -> pd.DataFrame:
    return ranking.every_entry(contest.L, contest.fine, evaluations, **contest.draws_asked)


def first_settings(name: str, L: int) -> tuple[Callable[..., Network], list[Setting]]:
    options = family(name, L, fine=False)
    return options.builder, options.layers[0]


def published_score(recipe: str) -> float:
    """That of the search which the record sets against a recipe; NaN if it has no such recipe."""
    record = Record(ROOT / "book" / "published")
    rows = record.table("tables/conclusion/advice.csv").to_dict("records") if record.exists else []
    return next((row["score"] for row in rows if row.get("recipe") == recipe), np.nan)
