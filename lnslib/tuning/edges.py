"""Whether a winner lies where its list ends, though the builder would have gone on."""

from collections.abc import Iterator
from contextlib import suppress

from lnslib.ensembles.settings import plain
from lnslib.tuning.search import Search
from lnslib.tuning.space import are_numbers
from lnslib.tuning.trials import Trial


def cut_short(search: Search, winner: Trial) -> Iterator[tuple[str, float]]:
    """The winner's values beyond which the grid lists none, but a network can be built."""
    space, cell = search.places[winner]
    values = space.values(cell)
    seed = {} if search.bench.seed is None else {"seed": 0}
    for name, value in values.items():
        axis = [other for part in search.spaces for other in part.axes.get(name, [])]
        for further in _beyond(value, sorted(set(axis))) if are_numbers(axis) else ():
            # Nobody asked for this value, so an error of any kind only marks a limit.
            with suppress(Exception):
                setting = space.setting(values | {name: further})
                if setting != winner.setting and search.where(setting):
                    search.bench.builder(**setting, **seed)
                    yield name, value
                    break


def _beyond(value: float, axis: list[float]) -> list[float]:
    """Values just past the end, if `value` is an end. A positive axis stays positive."""
    if len(axis) < 2 or value not in (axis[0], axis[-1]):
        return []
    step = value - (axis[1] if value == axis[0] else axis[-2])
    further = [value + step / parts for parts in (abs(step), 1, 2, 4)]
    return [plain(other) for other in further if other > 0 or axis[0] < 0]
