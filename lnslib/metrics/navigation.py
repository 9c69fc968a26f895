"""Mean route length when each node sees only one or two hops around it."""

from lnslib import checks
from lnslib.metrics.hops import hop_changes
from lnslib.metrics.sweep import route_total
from lnslib.metrics.symmetry import rotation_period
from lnslib.network import Network, adjacency
from lnslib.progress import progress_bar
from lnslib.threads import run_threads, shares, thread_count

LEAST_ROOM = 2**22  # changes of hop held at once, if the network itself is smaller than this
LEAST_SHARE = 16384  # targets worth a thread
# Each thread lists every node's hop for itself, so more cost memory and gain little.
MOST_THREADS = 4


def navigation_length(net: Network, depth: int = 1) -> float:
    """The exact mean length of `route` over all ordered pairs: ℓ at depth 1, ℓ⁽²⁾ at depth 2."""
    return navigation_total(net, depth) / (net.L * (net.L - 1))


def navigation_total(net: Network, depth: int) -> int:
    depth = checks.integer("depth", depth, 1, 2)
    first, neighbours = adjacency(net)
    room = min(net.L**2, max(LEAST_ROOM, len(neighbours)) + net.L)

    def total_for(start: int, stop: int) -> int:
        total, width = 0, stop - start
        while start < stop:
            end = min(stop, start + width)
            changes, done = hop_changes(first, neighbours, depth, start, end, room)
            if done == net.L:
                total += route_total(net.L, changes, end - start)
                advance(end - start)
                start = end
            else:  # a narrower window keeps memory linear in the network's size
                width = max(1, int((end - start) * 0.9 * max(done / net.L, 0.1)))
        return total

    # A reflection would not do here: it turns the clockwise tie rule round.
    period = rotation_period(net)
    jobs = shares(0, period, LEAST_SHARE, min(MOST_THREADS, thread_count()))
    with progress_bar("routes", period) as advance:
        return net.L // period * sum(run_threads(total_for, jobs, "routes"))
