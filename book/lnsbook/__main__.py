"""What `make pdf` and `make publish` run, in a clone. `verify` is that of `lnslib verify`."""

import argparse
import sys

from lnsbook import commands
from lnsbook.errors import BuildError
from lnsbook.pipeline.sources import Sources
from lnsbook.record import published


def main(arguments: list[str] | None = None, sources: Sources | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m lnsbook", description=__doc__)
    parser.add_argument("task", choices=["pdf", "publish", "verify"])
    parser.add_argument("--seed", type=int, default=0, help="picks the sample to verify")
    options, book = parser.parse_args(arguments), (sources or Sources()).book
    site, pdf = book / "_build/html", book / "_build/book.pdf"
    record = published.Record(book / "published")
    try:
        if options.task == "verify":
            return int(commands.verify(options, book))
        from lnsbook.pipeline.pdf import print_book
        from lnsbook.record.probes import probes

        print_book(site, pdf)
        print(f"Wrote {pdf}")
        if options.task == "publish":
            size = published.write(site, pdf, probes(), record)
            print(f"Wrote {record.folder}: {size / 2**20:.1f} MiB")
    except (BuildError, OSError) as error:
        print(f"lnslib: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
