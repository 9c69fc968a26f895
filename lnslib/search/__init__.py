"""Search for the network with the least G″."""

from lnslib.search.designer import design

__all__ = ["design"]
