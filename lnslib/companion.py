"""The only file of lnslib that knows of the book. Released programs come through it in two ways.

They run its commands, such as `lnslib book`, and their copies of the notebooks import
from `lnslib.companion`. New notebooks import from `lnsbook`.
"""

from lnsbook.commands import book, compare, notebook, verify

__all__ = ["book", "compare", "notebook", "verify"]
__path__: list[str] = []  # with this, Python asks the finders for modules under this name
