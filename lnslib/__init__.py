"""Rings with shortcuts: builders, exact metrics, and the trade-off between path length and wire.

The names in `__all__` are the public interface. Other submodules may change between releases.
"""

from lnslib import bounds
from lnslib.builders.deterministic import (
    circulant,
    d2,
    d3,
    d4,
    d4s,
    multiplicative_circulant,
    ring,
)
from lnslib.builders.farthest import d1
from lnslib.builders.nested import nested_cycles
from lnslib.builders.stochastic import ring_matchings, s1, s1m, s2
from lnslib.drawing import draw
from lnslib.ensembles import ensemble
from lnslib.formats.graphs import from_networkx, to_networkx
from lnslib.formats.reading import read_edges
from lnslib.formats.writing import write_anynet, write_edges
from lnslib.metrics.cost import wiring_cost
from lnslib.metrics.distance import diameter, mean_distance, survival
from lnslib.metrics.load import node_load
from lnslib.metrics.navigation import navigation_length
from lnslib.metrics.routes import route
from lnslib.network import Network
from lnslib.report import measure
from lnslib.search import design
from lnslib.tradeoff import minima, objective, pareto_front, summarise

__version__ = "1.1.0"

__all__ = [
    "Network",
    "bounds",
    "circulant",
    "d1",
    "d2",
    "d3",
    "d4",
    "d4s",
    "design",
    "diameter",
    "draw",
    "ensemble",
    "from_networkx",
    "mean_distance",
    "measure",
    "minima",
    "multiplicative_circulant",
    "navigation_length",
    "nested_cycles",
    "node_load",
    "objective",
    "pareto_front",
    "read_edges",
    "ring",
    "ring_matchings",
    "route",
    "s1",
    "s1m",
    "s2",
    "summarise",
    "survival",
    "to_networkx",
    "wiring_cost",
    "write_anynet",
    "write_edges",
]
