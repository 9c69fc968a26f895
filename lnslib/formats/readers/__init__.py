"""Parsers, which hand over all that a file says of its nodes and edges, and refuse what they do not know.

edge_list, named  tables
line_formats      Matrix Market, Pajek and anynet
graph_formats     GraphML, GEXF and GML, as streams of `elements`
platform          SimGrid, likewise
"""
