"""Where the names that released notebooks import from `lnslib.companion` are now.

When you move or rename something that a released notebook uses, enter it here. If today's notebooks
no longer need it, move it into this folder. `.ci/check-released` runs them all.
"""

from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from lnslib.runtime.snapshot import MODULES

DOOR = "lnslib.companion."
# The modules of lnsbook that hold an old module's names, unless that is one of the same name.
HOMES = {
    "chart": "pages.chart",
    "claims.verdict": "claims.verdict contest.estimates contest.rules",
    "contest": "contest.optima",
    "drawing": "pages.pictures released.pictures",
    "families": "contest.families",
    "grids": "studies.grids",
    "lineup": "studies.hub_networks released.studies.stress",
    "page": "pages.page released.page",
    "portfolio": "released.portfolio",
    "reference": "studies.reference",
    "sharper": "released.our_estimate",
    "standings": "contest.standings released.standings",
    "studies.anatomy": "released.studies.route_hops",
    "studies.dominance": "released.studies.dominance",
    "studies.hop_kinds": "studies.estimate_terms",
    "studies.stress": "studies.stress released.studies.stress",
    "style": "pages.style pages.plots released.wording released.pictures",
    "timing": "studies.timing",
}
RENAMED = {
    "alone": "in_own_process",
    "RULES": "ROUTINGS",
    "race": "median_seconds",
    "spans": "winners_in_words",
}


class OldNames(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        if name.startswith(DOOR) and _homes(name)[0] in MODULES:
            return ModuleSpec(name, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(module)
        for home in map(import_module, _homes(module.__name__)):
            names |= {name: value for name, value in vars(home).items() if name[0] != "_"}
        names |= {old: names[new] for old, new in RENAMED.items() if new in names}


def _homes(old_module: str) -> list[str]:
    name = old_module.removeprefix(DOOR)
    return [f"lnsbook.{home}" for home in HOMES.get(name, name).split()]
