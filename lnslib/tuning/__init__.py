"""The paper's method: tune a family at each weight, so that its optima can be set against another's.

`optima` has the call. It lays the grid out as a `space`, has the `search` choose a setting for each
weight by its `trials`, and reports the winners on trials that took no part in the choice. Its
`doubts` become warnings.
"""
