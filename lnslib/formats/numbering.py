"""Which of the ways that a file names its nodes is their place on the ring."""

import re

import numpy as np

from lnslib.checks import MAX_NODES
from lnslib.formats.contents import Contents, FileProblem
from lnslib.formats.text import name_problem

# Besides the id. Two are what igraph calls the names of a graph that came from NetworkX.
KEYS = ("name", "label", "_nx_name", "igraphnxname", "attribute id")
_NODE = re.compile(r"\s*(?:n|v|node-)?(\d{1,9})(\.0*)?\s*")  # as igraph, Pajek and SimGrid write
_NO_NUMBER = -2


def numbered(ends: np.ndarray, contents: Contents, L: int | None) -> tuple[np.ndarray, range]:
    """The edges by their nodes' numbers, and the range of those numbers."""
    nodes = contents.nodes or range(ends.min(), ends.max() + 1)
    if (unlisted := (ends < nodes.start) | (ends >= nodes.stop)).any():
        problem = f"node {ends[unlisted][0]} is not among the file's {len(nodes):,} nodes"
        raise FileProblem(problem, contents.lines[unlisted.any(axis=1).argmax()])
    if not contents.names:
        return ends, nodes
    places = ends - nodes.start
    options = {
        key: np.array([node_number(name) for name in names])
        for key, names in contents.names.items()
    }
    for key in options.keys() - {"id"}:
        if len(nodes) == L and _echoes_the_ids(options[key], options["id"]):
            contents.doubts.add(f"`{key}` was skipped, since it does not number every node")
            del options[key]
    key = _meant(options, places, contents.ids_are_made_up, L)
    numbers = options[key]
    if _NO_NUMBER in numbers:
        if (name := contents.names[key][int(numbers.argmin())]) is None:
            raise FileProblem(f"some nodes have a number in `{key}`, and some none; give each one")
        raise name_problem(str(name))
    if not _are_distinct(numbers):
        raise FileProblem(f"two nodes have the same number in `{key}`; give each its own")
    contents.numbered_by = f"`{key}`"
    return numbers[places], range(numbers.min(), numbers.max() + 1)


def _echoes_the_ids(numbers: np.ndarray, ids: np.ndarray) -> bool:
    """Whether most nodes have their id, counted from 0 or 1, but not each a number of its own."""
    agreement = max(np.mean(numbers == ids + shift) for shift in (-1, 0, 1))
    return agreement > 0.5 and not _are_distinct(numbers)


def _meant(options: dict[str, np.ndarray], places: np.ndarray, made_up: bool, L: int | None) -> str:
    """A numbering that holds a ring outranks one that holds most of it, which outranks the rest."""
    edges = {key: numbers[places] for key, numbers in options.items()}
    size = L or len(options["id"])
    likely = [key for key in options if _holds_most_of_a_ring(options[key], edges[key], size)]
    if not likely and not L:  # It will be refused, for the likeliest cause.
        return max(edges, key=lambda key: _steps_along(edges[key]))
    given = [key for key in options if not (made_up and key == "id")]
    likely = [key for key in likely if key in given] or likely
    if not likely:  # The file lists only shortcuts.
        likely = [key for key in given if _is_mostly_on_the_ring(options[key], size)]
    if not likely:
        return next((key for key in options if _are_distinct(options[key])), "id")
    best = [key for key in likely if whole_ring(edges[key])] or likely
    require_one_network({f"`{key}`": edges[key] for key in best})
    return best[0]


def _holds_most_of_a_ring(numbers: np.ndarray, edges: np.ndarray, size: int) -> bool:
    return _are_distinct(numbers) and 2 * _steps_along(edges) > size and numbers.max() < 2 * size


def _is_mostly_on_the_ring(numbers: np.ndarray, L: int) -> bool:
    """A numbering with a few nodes wrong was perhaps meant, too."""
    return 2 * len(np.unique(numbers[(numbers >= 0) & (numbers <= L)])) > len(numbers)


def require_one_network(readings: dict[str, np.ndarray]) -> None:
    """Edges that differ only by a turn of the ring are the same network."""
    if len({edge_keys(edges - edges.min()).tobytes() for edges in readings.values()}) > 1:
        raise FileProblem(
            f"both {' and '.join(readings)} could number the nodes, and they give different "
            "networks; remove or rename the one that you did not mean"
        )


def node_number(name: object) -> int:
    match = _NODE.fullmatch(str(name))
    return int(match[1]) if match else _NO_NUMBER


def _are_distinct(numbers: np.ndarray) -> bool:
    return len(np.unique(numbers[numbers >= 0])) == len(numbers)


def _steps_along(edges: np.ndarray) -> int:
    return len(np.unique(edges[np.ptp(edges, axis=1) == 1].min(axis=1)))


def edge_keys(edges: np.ndarray) -> np.ndarray:
    """One for each edge, however often and whichever way it is given."""
    return np.unique(edges.min(axis=1) << 32 | edges.max(axis=1))


def not_ids(values: np.ndarray) -> np.ndarray:
    return (values != np.floor(values)) | (values < 0) | (values > MAX_NODES)


def as_ids(ends: np.ndarray, lines: np.ndarray) -> np.ndarray:
    if (bad := not_ids(ends)).any():
        problem = f"{ends[bad][0]:g} is not a node id: ids are whole, from 0 to {MAX_NODES:,}"
        raise FileProblem(problem, lines[bad.any(axis=1)][0])
    return ends.astype(np.int64)


def ring_gaps(edges: np.ndarray, L: int) -> np.ndarray:
    """Each node u whose ring edge to u + 1 is not among `edges`."""
    linked = np.zeros(L, bool)
    for u, v in (edges.T, edges.T[::-1]):
        linked[u[(u + 1) % L == v]] = True
    return np.flatnonzero(~linked)


def whole_ring(edges: np.ndarray) -> int | None:
    """The size of the ring, if `edges` hold all of one that is numbered from 0 or 1."""
    if not len(edges) or not_ids(edges).any():
        return None
    base = min(int(edges.min()), 1)
    L = int(edges.max()) + 1 - base
    is_whole = 3 <= L <= len(edges) and not len(ring_gaps(edges.astype(np.int64) - base, L))
    return L if is_whole else None
