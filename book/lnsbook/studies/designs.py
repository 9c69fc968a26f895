"""The designed networks, kept whole so that every page measures the same ones."""

from typing import Any

from lnslib import report
from lnslib.ensembles.tasks import Rows
from lnslib.network import Network
from lnslib.search.baseline import best_d4
from lnslib.search.designer import find
from lnslib.search.goal import Goal, checked_goal
from lnslib.search.hub_trees import hub_tree


def designed(
    L: int, w: float, seed: int, evaluations: int, max_degree: int | None = 4, **limits: Any
) -> Rows:
    """The shortcuts of `lns.design`, and the call and shortcuts of the sturdiest recipe that it met."""
    goal = checked_goal(L, w, limits.pop("metric", "ell2"), **limits)
    net, _, sturdy = find(L, goal, max_degree, seed, evaluations)
    call, shortcuts = (sturdy.call, sturdy.net.shortcuts.tolist()) if sturdy else ("", [])
    return [{"shortcuts": net.shortcuts.tolist(), "recipe": call, "recipe_shortcuts": shortcuts}]


def tree_shortcuts(L: int, w: float, max_degree: int | None, metric: str) -> Rows:
    return [{"shortcuts": hub_tree(L, w, max_degree, metric).shortcuts.tolist()}]


def all_figures(net: Network) -> Rows:
    return [report.measurements(net)]


def beside_d4(net: Network) -> Rows:
    """What `lnslib measure` prints."""
    heading, *rows = report.as_rows(report.compare(net))
    return [dict(zip(heading, row, strict=True)) for row in rows]


def d4_rival(L: int, w: float) -> Rows:
    best = best_d4(L, Goal(w))
    return [best._asdict()] if best else []
