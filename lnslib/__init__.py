"""Rings with shortcuts: builders, exact metrics, and the trade-off between path length and wire.

The names listed here are the public interface. Submodules may change between releases.
"""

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
from lnslib.builders.stochastic import ring_matchings, s1, s1m, s2
from lnslib.metrics.cost import wiring_cost
from lnslib.metrics.distance import diameter, mean_distance, survival
from lnslib.metrics.load import node_load
from lnslib.metrics.navigation import navigation_length
from lnslib.metrics.routes import route
from lnslib.network import Network
