"""The book's own contest.

`families` has each one's grid for `lns.tune`. `standings` gathers their optima, and `ranking` sets them
beside `our_entries`, under the `rules`. The `advice` picks from our `recipes`.
"""
