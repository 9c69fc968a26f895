"""Which columns of a table of numbers hold the two ends: [index] u v [weight]."""

import numpy as np

from lnslib.formats.numbers import not_ids, shape_problem
from lnslib.formats.problem import FileProblem, weight_problem
from lnslib.formats.rings import whole_ring

INDEX_NAMES = {"", "index", "unnamed: 0"}


def ends(table: np.ndarray, lines: np.ndarray, header: list[str]) -> np.ndarray:
    if table.shape[1] > 2 and _has_index(table, header, int(lines[0])):
        table = table[:, 1:]
    if table.shape[1] == 4:
        raise shape_problem(4, 2, int(lines[0]))
    require_unit_weights(table[:, 2:], lines)
    return table[:, :2]


def require_unit_weights(weights: np.ndarray, lines: np.ndarray) -> None:
    if (heavy := weights != 1).any():
        problem = f"{weight_problem(weights[heavy][0])}; remove that column"
        raise FileProblem(problem, int(lines[heavy.any(axis=1)][0]))


def _has_index(table: np.ndarray, header: list[str], line: int) -> bool:
    """The header decides; else the columns that hold a ring; else a column that counts the rows."""
    width = table.shape[1]
    if len(header) == width and header[0] in INDEX_NAMES:
        return True
    ends_with_weights = header[2:] == ["weight"] or (table[:, 2] == 1).all()
    if width == 3 and (ends_with_weights or _is_ring(table[:, :2])):
        return False
    if _is_ring(table[:, 1:3]):
        return True
    counts_rows = bool(table[0, 0] in (0, 1) and (np.diff(table[:, 0]) == 1).all())
    if counts_rows and width == 3:
        problem = (
            "the first column may be row numbers, or the third may be weights; "
            "remove the extra one, or add the header index,u,v"
        )
        raise FileProblem(problem, line)
    return counts_rows


def _is_ring(pairs: np.ndarray) -> bool:
    return not not_ids(pairs).any() and whole_ring(pairs.astype(np.int64)) is not None
