"""`python -m lnslib`."""

import sys

from lnslib.cli import main

if __name__ == "__main__":
    sys.exit(main())
