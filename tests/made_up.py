"""Made-up tables for the judges of the claims."""

import itertools

import numpy as np
import pandas as pd

SIZES = 10 ** np.arange(3, 8)
FAULTY = {"peak": 0.5, "mean": 0.01, "connected": 0.5, "rise": 0.3, "degree": 12}
SOUND = {"peak": 0.02, "mean": 0.01, "connected": 1, "rise": 0.01, "degree": 4}


def facts(**networks):
    return {f"{name}_{key}": value for name, own in networks.items() for key, value in own.items()}


def grid(**axes):
    return pd.DataFrame(itertools.product(*axes.values()), columns=list(axes))


def banded(table, column, values, error=0.001):
    ends = {f"{column}_low": values * (1 - error), f"{column}_high": values * (1 + error)}
    return table.assign(**{column: values}, **ends)
