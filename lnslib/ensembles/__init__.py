"""Seeded, cached, parallel runs of a builder over a grid of parameters."""

from lnslib.ensembles.runs import ensemble, tabulate

__all__ = ["ensemble", "tabulate"]
