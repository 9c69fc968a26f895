"""Exact measures of a network."""
