"""Where the names that released notebooks import are now.

When you move or rename something that a released notebook uses, enter it here. If today's notebooks
no longer need it, move it into this folder. `.ci/check-released` runs them all.
"""

from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from types import ModuleType
from typing import Any

from lnslib.runtime.snapshot import MODULES

# The module of this folder that holds what a module of lnsbook has lost, or all that it had.
KEEPERS = {
    "lnsbook.claims.conclusion": "standings",
    "lnsbook.contest.families": "contest",
    "lnsbook.contest.optima": "contest",
    "lnsbook.contest.our_entries": "entries",
    "lnsbook.contest.ranking": "entries",
    "lnsbook.contest.rules": "contest",
    "lnsbook.contest.standings": "standings",
    "lnsbook.kit": "kit",
    "lnsbook.kit.entries": "entries",
    "lnsbook.pages.chart": "chart",
    "lnsbook.pages.parameters": "page",
    "lnsbook.pages.style": "wording",
    "lnsbook.kit.grids": "grids",
    "lnsbook.kit.studies": "studies.port_range",
    "lnsbook.studies.attacks": "studies.accidents",
    "lnsbook.studies.estimate_terms": "studies.estimate_terms",
    "lnsbook.studies.grids": "grids",
    "lnsbook.studies.hub_networks": "studies.stress",
    "lnsbook.studies.stress": "studies.peaks",
    "lnsbook.studies.timing": "timing",
}
DOOR = "lnslib.companion."
# Before lnsbook, the book's code was under the DOOR.
# The modules of lnsbook that hold such a module's names, unless that is one of the same name.
HOMES = {
    "chart": "released.chart",
    "claims.conclusion": "claims.conclusion released.standings",
    "claims.verdict": "claims.verdict contest.estimates contest.rules",
    "contest": "released.contest",
    "drawing": "pages.pictures released.pictures",
    "families": "contest.families released.contest",
    "grids": "studies.grids released.grids",
    "lineup": "released.studies.stress",
    "page": "pages.page released.page",
    "portfolio": "released.portfolio",
    "reference": "studies.reference",
    "sharper": "released.our_estimate",
    "standings": "contest.standings released.standings",
    "studies.anatomy": "released.studies.route_hops",
    "studies.attacks": "studies.attacks released.studies.accidents",
    "studies.dominance": "released.studies.dominance",
    "studies.hop_kinds": "released.studies.estimate_terms",
    "studies.stress": "released.studies.peaks released.studies.stress",
    "style": "pages.style pages.plots released.wording released.pictures",
    "timing": "studies.timing released.timing",
}
RENAMED = {
    "alone": "in_own_process",
    "RULES": "ROUTINGS",
    "race": "median_seconds",
    "spans": "winners_in_words",
}


class OldNames(MetaPathFinder, Loader):
    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        if name in KEEPERS:
            if name not in MODULES:
                return ModuleSpec(name, _Gone())
            return spec_from_file_location(
                name, MODULES[name], loader=_Kept(name, str(MODULES[name]))
            )
        if name.startswith(DOOR) and _homes(name)[0] in MODULES:
            return ModuleSpec(name, self, is_package=True)
        return None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(module)
        for home in map(import_module, _homes(module.__name__)):
            names |= {name: value for name, value in vars(home).items() if name[0] != "_"}
        names |= {old: names[new] for old, new in RENAMED.items() if new in names}


class _Gone(Loader):
    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_from_its_keeper, module.__name__)


class _Kept(SourceFileLoader):
    """Loads a module of today's, and has it ask its keeper for any name that it lacks."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _Gone().exec_module(module)


def _from_its_keeper(module: str, name: str) -> Any:
    if not name.startswith("_"):
        keeper = import_module(f"{__name__}.{KEEPERS[module]}")
        if hasattr(keeper, name):
            return getattr(keeper, name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _homes(old_module: str) -> list[str]:
    name = old_module.removeprefix(DOOR)
    return [f"lnsbook.{home}" for home in HOMES.get(name, name).split()]
