"""The busiest node and link."""

from lnslib.ensembles.tasks import Rows
from lnslib.metrics.load import busiest_link, node_load
from lnslib.network import Network


def peaks(net: Network) -> Rows:
    """What `measure` leaves out: the busiest node, and the busiest link under shortest paths."""
    busiest_node = node_load(net, 2).max() / (net.L * (net.L - 1))
    return [{"node": busiest_node, "shortest": busiest_link(net, None)}]
