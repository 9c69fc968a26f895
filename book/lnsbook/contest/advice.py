"""What to build: a designer's cases, and how hard the answers are to cut."""

from lnsbook.contest import our_entries
from lnsbook.contest.our_entries import Need, Row
from lnsbook.studies.attacks import cuts_of
from lnslib.ensembles import tabulate
from lnslib.network import Network
from lnslib.tradeoff import weigh

TRAFFIC_FACTORS = (10, 50)


def heavy_traffic(L: int) -> list[Need]:
    """So many times the best D4's throughput, as far as four ports allow on this ring."""
    d4 = our_entries.d4_entry(L, 0.8)
    loads = [float(f"{d4['busiest_link'] / factor:.2g}") for factor in TRAFFIC_FACTORS]
    return [
        Need(0.8, min_width=d4["width"], max_load=load) for load in loads if load > 0.15 / L**0.5
    ]


def cases(L: int) -> dict[str, Need]:
    costly, cheap = (our_entries.as_sound_as_d4(L, w) for w in (0.5, 0.8))
    needs = {"costly wire": costly, "cheap wire": cheap}
    for need in heavy_traffic(L):
        assert need.max_load
        times = our_entries.d4_entry(L, 0.8)["busiest_link"] / need.max_load
        needs[f"{times:.0f} times D4's throughput"] = need
    return needs | {
        "greedy router": Need(0.5, "ell", 4, costly.min_width),
        "greedy, any width": Need(0.5, "ell", 4),
        "eight ports": Need(0.5, "ell2", 8, costly.min_width),
        "any ports and width": Need(0.5, "ell2", None),
        "shortest paths, any ports and width": Need(0.5, "d", None),
    }


def advised(L: int, need: Need, seed: int, evaluations: int) -> tuple[Row, Row | None]:
    """The best that we know for a need, and its recipe if there is one."""
    found = our_entries.design_for(L, need, seed, evaluations)
    recipe = our_entries.recipe_for(L, need, seed, evaluations)
    return min(found, recipe or found, key=lambda row: score(row, need)), recipe


def score(row: Row, need: Need) -> float:
    return float(weigh(need.w, row[need.metric], row["cost"]))


def nodes_to_part(net: Network) -> int:
    """The fewest that we find to leave 5% of all pairs without a path."""
    return int(tabulate(cuts_of, {"net": net}).nodes[0])
