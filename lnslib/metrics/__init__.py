"""Exact measures of a network: its `cost`, `distance`, `navigation`, `load` and `width`.

Each file says what is measured; `kernels/` says how that is made fast. Searches also use `estimates`.
"""
