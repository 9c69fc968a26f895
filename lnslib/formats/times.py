"""When a node or an edge exists, in Gephi's notation: [1,3] [5,8) [9,]. A bound may be left out."""

import re
from itertools import product

Span = tuple[tuple, tuple]

_SPAN = re.compile(r"([\[(])([^,\[(]*),([^,\])]*)([\])])")


def spans(time: str) -> set[Span]:
    return {
        (_bound(start or "-inf", opening == "("), _bound(end or "inf", -(closing == ")")))
        for opening, start, end, closing in _SPAN.findall(time.replace(" ", "") or "[,]")
    }


def overlap(these: set[Span], those: set[Span]) -> set[Span]:
    shared = ((max(a, c), min(b, d)) for (a, b), (c, d) in product(these, those))
    return {(start, end) for start, end in shared if start <= end}


def _bound(written: str, nudge: int) -> tuple:
    """Dates sort as text. The nudge leaves an open bound outside its span."""
    try:
        return float(written), "", nudge
    except ValueError:
        return 0, written, nudge
