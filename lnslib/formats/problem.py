"""What the readers hand back: a file's edges, or why it cannot be read."""

from typing import NamedTuple

import numpy as np

CUT_OFF = "so it may be cut off; mend or remove it"


class FileProblem(ValueError):
    """Why a file cannot be read, and where. `read_stream` fills in the file's name."""

    def __init__(self, problem: str, line: int | None = None, file: str = "") -> None:
        super().__init__(problem, line, file)
        self.problem, self.line, self.file = problem, line, file

    def __str__(self) -> str:
        return f"{self.file}{f', line {self.line}' if self.line else ''}: {self.problem}"


class Edges(NamedTuple):
    pairs: np.ndarray
    """The ends of each edge, as the file numbers them."""
    lines: np.ndarray | None = None
    """The line that each stands on, in a format of lines."""
    nodes: tuple[int, ...] = ()
    """The least and the greatest id, where the format lists its nodes."""

    def line_of(self, chosen: np.ndarray) -> int | None:
        """The line of the first edge that the mask chooses."""
        return None if self.lines is None or not chosen.any() else int(self.lines[chosen][0])


def weight_problem(weight: object) -> str:
    shown = f"{weight:g}" if isinstance(weight, float) else f"{weight!r:.40}"
    return f"the weight is {shown}, but every edge is one hop"
