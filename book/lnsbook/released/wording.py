"""Ranges of weights, in words."""

from itertools import groupby

import pandas as pd

SYMBOLS = {"d": "d", "ell": "ℓ", "ell2": "ℓ⁽²⁾"}


def winners_in_words(winners: pd.DataFrame) -> str:
    """In words, which family holds each run of weights."""
    ranked = winners.sort_values("w")
    runs = ranked.groupby((ranked.family != ranked.family.shift()).cumsum())
    if len(runs) == 1:
        return f"{ranked.family.iloc[0]} at every w"
    return ", then ".join(f"{run.family.iloc[0]} (w = {_from_to(list(run.w))})" for _, run in runs)


def weights_in_words(chosen: list[float], weights: list[float]) -> str:
    """Some of the `weights`, as runs."""
    if len(chosen) in (0, len(weights)):
        return "every w" if chosen else "no w"
    runs = [list(run) for inside, run in groupby(weights, lambda w: w in chosen) if inside]
    return "w = " + ", ".join(map(_from_to, runs))


def _from_to(weights: list[float]) -> str:
    return f"{weights[0]:g}" + (f"–{weights[-1]:g}" if len(weights) > 1 else "")
