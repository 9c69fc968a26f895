"""The designed networks, kept whole so that every page measures the same ones."""

from typing import Any

from lnslib.search import design
from lnslib.search.baseline import best_d4


def designed(
    L: int, w: float, seed: int, evaluations: int, max_degree: int = 4
) -> list[dict[str, Any]]:
    net = design(L, w, max_degree, seed, evaluations=evaluations)
    return [{"shortcuts": net.shortcuts.tolist()}]


def d4_rival(L: int, w: float) -> list[dict[str, Any]]:
    best = best_d4(L, w)
    return [best._asdict()] if best else []
