"""Networks in and out of files and NetworkX.

`reading` unpacks a file as `text`, and has `recognise` hand that to one of the `readers/`. They only
parse, into `contents`, which compares their `times`. Every other rule on what makes a network is in
the `gate` and its `numbering`.
`writing`, `simgrid` and `graphs` go the other way.
"""
