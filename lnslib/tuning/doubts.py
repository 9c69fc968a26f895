"""Reasons to doubt that a grid held the best setting that its author meant it to."""

from collections.abc import Iterator
from contextlib import suppress

from lnslib.ensembles.fingerprint import as_json
from lnslib.ensembles.settings import name_of, plain
from lnslib.tuning.search import Search
from lnslib.tuning.space import are_numbers
from lnslib.tuning.trials import Trial


def doubts(search: Search, winners: list[Trial]) -> Iterator[str]:
    for name, value in sorted({edge for one in set(winners) for edge in _cut_short(search, one)}):
        problem = f"a best {name_of(search.bench.builder)} has {name} = {value:g}"
        yield f"{problem}, where its list ends; a longer list of {name} may do better"
    for name in winners[0].setting:
        fractions = [t for t in search.places if isinstance(plain(t.setting.get(name)), float)]
        if fractions and all(trial.refusal and not trial.kept for trial in fractions):
            yield f"every fractional {name} was skipped, so round them: {fractions[0].refusal}"


def _cut_short(search: Search, winner: Trial) -> Iterator[tuple[str, float]]:
    """The winner's values beyond which the grid lists none, but a network can be built."""
    space, cell = search.places[winner]
    values = space.values(cell)
    seed = {} if search.bench.seed is None else {"seed": 0}
    for name, axis in space.axes.items():
        if len(axis) == 1:  # a list of grids may spell an axis out, a value in each
            axis = [other for part in search.spaces for other in part.axes.get(name, [])]
        for further in _beyond(values[name], sorted(set(axis))) if are_numbers(axis) else ():
            # Nobody asked for this value, so an error of any kind only marks a limit.
            with suppress(Exception):
                setting = space.setting(values | {name: further})
                if as_json(setting) in search.seen:
                    break
                if search.where(setting):
                    search.bench.builder(**setting, **seed)
                    yield name, values[name]
                    break


def _beyond(value: float, axis: list[float]) -> list[float]:
    """Values just past the end, if `value` is an end. A positive axis stays positive."""
    if len(axis) < 2 or value not in (axis[0], axis[-1]):
        return []
    before = axis[1] if value == axis[0] else axis[-2]
    further = [value + (value - before) / parts for parts in (abs(value - before), 1, 2, 4)]
    further += [value**2 / before] if axis[0] > 0 else []
    return [plain(other) for other in further if other > 0 or axis[0] < 0]
