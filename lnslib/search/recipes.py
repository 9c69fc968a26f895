"""The best network that one short call builds: woven or nested cycles, or a split tree."""

import math
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from lnslib.builders.nested import Shape
from lnslib.builders.split import split_tree
from lnslib.network import Network
from lnslib.search.annealing import HEAT, Point, Search
from lnslib.search.moves import change_shape

ROUNDING = 0.003  # the share of its score that a recipe may give away for whole numbers


class Recipe(NamedTuple):
    score: float
    call: str
    net: Network


def best_split_tree(search: Search, L: int, ports: int) -> Recipe | None:
    """One made for another weight may keep the cap, or suit the router better."""
    goal, best = search.goal, None
    for w in dict.fromkeys([goal.w, 0.9, 0.7, 0.5, 0.3, 0.1] if goal.min_width == 1 else []):
        net, to_beat = split_tree(L, w), best.score if best else math.inf
        fits = net.degrees.max() <= ports + 2
        if fits and search.enter(net, to_beat) < to_beat and goal.is_met_by(net):
            best = Recipe(goal.score(net), f"lns.split_tree({L}, {w})", net)
    return best


def annealed(
    search: Search, L: int, shapes: list[Shape], plan: int
) -> tuple[list[Point[Shape]], Recipe | None]:
    """The shapes after annealing, best first, and the first that keeps the limits as a recipe."""
    efforts = (0.015 * plan, 0.025 * plan, 0.04 * plan)
    tuned = search.race(shapes, change_shape, partial(Shape.build, L=L), efforts, 2 * HEAT)
    for point in tuned:
        if search.goal.is_met_by(point.state.build(L)):
            # A search that was cut short must not meet a network that a longer one would miss.
            shape = _rounded(search, L, point) if search.spent < search.budget else point.state
            net = shape.build(L)
            if (fewer := replace(shape, ports=max(2, int(net.degrees.max()) - 2))).build(L) == net:
                shape = fewer
            return tuned, Recipe(search.goal.score(net), shape.call(L), net)
    return tuned, None


def _rounded(search: Search, L: int, tuned: Point[Shape]) -> Shape:
    """With whole ratios where they cost little."""
    shape, most = tuned.state, tuned.score * (1 + ROUNDING)
    for level, ratio in enumerate(shape.ratios):
        ratios = (*shape.ratios[:level], round(ratio), *shape.ratios[level + 1 :])
        net = replace(shape, ratios=ratios).build(L)
        if ratio != round(ratio) and search.enter(net, most) <= most and search.goal.is_met_by(net):
            shape = replace(shape, ratios=ratios)
    return shape
