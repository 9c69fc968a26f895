"""The only file of lnslib that knows of the book. Released programs come through it in two ways.

They run the commands `lnslib book` and `lnslib notebook`, and their copies of the notebooks import
from `lnslib.companion`. New notebooks import from `lnsbook`.
"""

from lnsbook.commands import book, notebook

__all__ = ["book", "notebook"]
__path__: list[str] = []  # with this, Python asks the finders for modules under this name
