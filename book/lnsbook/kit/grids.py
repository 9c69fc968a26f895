"""Series of sizes and settings."""

from lnsbook.studies.grids import (
    d4_settings,
    evenly,
    geometric,
    nested_settings,
    one_two_five,
    paper_counts,
    settings_in,
    survey_sizes,
    tallest_d4,
    weights,
    woven_settings,
)
from lnslib.builders.deterministic import can_be_regular
