"""From rows of fields to a table of numbers."""

import itertools
import re
from array import array
from collections.abc import Iterator

import numpy as np

from lnslib.checks import MAX_NODES
from lnslib.formats.problem import CUT_OFF, FileProblem
from lnslib.formats.text import Row

NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|\.\d+)([eE][+-]?\d+)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SAVETXT = re.compile(r"\d\.\d+e[+-]\d\d")
_UNWEIGHTED = re.compile(r"""\{\s*(['"]+weight['"]+\s*:\s*1(\.0*)?\s*)?\}""")


def as_table(first: Row, rest: Iterator[Row], margin: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """The numbers, and their lines. Every row must have the shape of the first."""
    values, lines, ending = array("d"), array("q"), first[1][-1]
    braces = ending.startswith("{")
    width = len(first[1]) - margin - braces
    for line, fields in itertools.chain([first], rest):
        fields = fields[0 if any(fields[:margin]) else margin :]
        if fields[-1].startswith("{"):
            if not _UNWEIGHTED.fullmatch(attributes := fields.pop()):
                problem = f"the edge has attributes {attributes!r:.60}; write it with data=False"
                raise FileProblem(problem, line)
        elif braces:
            raise FileProblem(f"the line lacks the others' {{}}, {CUT_OFF}", line)
        values.extend([_number(line, field, fields) for field in fields])
        if len(fields) != width or not 2 <= width <= 4:
            raise shape_problem(len(fields), width if lines else 2, line)
        lines.append(line)
    if _SAVETXT.fullmatch(ending) and "." in fields[-1] and not _SAVETXT.fullmatch(fields[-1]):
        raise FileProblem(f"the last number lacks the others' exponent, {CUT_OFF}", line)
    return np.frombuffer(values).reshape(-1, width), np.frombuffer(lines, np.int64)


def not_ids(values: np.ndarray) -> np.ndarray:
    return (values != np.floor(values)) | (values < 0) | (values > MAX_NODES)


def as_ids(ends: np.ndarray, lines: np.ndarray) -> np.ndarray:
    if (bad := not_ids(ends)).any():
        problem = f"{ends[bad][0]:g} is not a node id: ids are whole, from 0 to {MAX_NODES:,}"
        raise FileProblem(problem, int(lines[bad.any(axis=1)][0]))
    return ends.astype(np.int64)


def name_problem(field: str, line: int) -> FileProblem:
    return FileProblem(
        f"{field!r:.40} is not a node number; number the nodes 0, 1, 2, … along the ring, head "
        "their columns source and target if there are others, and start remarks with #",
        line,
    )


def shape_problem(found: int, expected: int, line: int) -> FileProblem:
    if found < expected:
        return FileProblem(f"the line has {found} of {expected} values, {CUT_OFF}", line)
    advice = "write one edge a line, as its two ends"
    return FileProblem(f"the line has {found} values, not {expected}; {advice}", line)


def _number(line: int, field: str, row: list[str]) -> float:
    if field.isdecimal():
        return float(field)
    if not field:
        raise FileProblem("a value is missing; fill it in or remove the row", line)
    if not NUMBER.fullmatch(field):
        raise name_problem(field, line)
    # 3.000 is taken as 3, unless its partner is written plainly.
    if _THOUSANDS.fullmatch(field) and (
        not field.endswith(".000") or (len(row) == 2 and any(map(str.isdecimal, row)))
    ):
        problem = f"{field!r} may be a fraction or have a thousands separator; write plain digits"
        raise FileProblem(problem, line)
    return float(field.replace(",", "."))
