"""The paper's claims. Each judges the tables that its notebook measures, for `Page.verdict`."""

from lnsbook.claims.conclusion import chance_beats_d1, d4_is_best, s2_is_best_random, same_optimum
from lnsbook.claims.exact import (
    circulant_formulas,
    d2_diameter,
    d3_formulas,
    d4_beats_d2,
    fragility,
    general_estimate,
    hierarchical_routes,
    proved_bounds,
    table_1,
)
from lnsbook.claims.hierarchy import cheap_cycles, greedy_order, one_loss, small_worlds
from lnsbook.claims.rankings import (
    d4_wins,
    deeper_is_better,
    deterministic_wins,
    picking_hardly_helps,
    s1m_optima,
    s2_beats_s1m,
)
from lnsbook.claims.sampled import (
    conjoining_guides,
    conjoining_shortens,
    d1_power_law,
    more_and_shorter,
    moving_minimum,
    s1_as_s1m,
    small_world_ends,
)
from lnsbook.claims.trends import directions
