"""The `lnslib` command."""

import argparse
import io
import json
import os
import sys
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

import lnslib as lns
from lnslib import report
from lnslib.search.baseline import score

_WRITERS = {"edges": lns.write_edges, "anynet": lns.write_anynet}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def number(text: str) -> float:
    """Lets 1e4 stand for 10000; the library checks the rest."""
    return int(text) if text.isdecimal() else float(text)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="lnslib", description="Measure and design rings with shortcuts.")
    parser.add_argument("--version", action="version", version=f"lnslib {version('lnslib')}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    about = "print a network's figures beside those of the best D4 of its size and no greater cost"
    measure = commands.add_parser("measure", help=about, description=about)
    measure.add_argument(
        "file", metavar="FILE", help="an edge a line; nodes numbered along the ring"
    )
    measure.add_argument(
        "--nodes", type=number, metavar="L", help="the size, if FILE omits the ring"
    )
    measure.add_argument("--json", action="store_true", help="print JSON, for scripts")
    measure.set_defaults(run=_measure)

    about = "search for the network with the least W * two-level route length + (1 - W) * cost"
    design = commands.add_parser("design", help=about, description=about)
    add = design.add_argument
    add("--nodes", type=number, required=True, metavar="L", help="the number of nodes")
    add(
        "--weight",
        type=number,
        required=True,
        metavar="W",
        help="0 (only wire counts) to 1 (only hops)",
    )
    add("--out", type=Path, required=True, metavar="FILE", help="the file to write")
    add("--max-degree", type=number, default=4, metavar="N", help="edges at a node (default: 4)")
    add("--seed", type=number, default=0, metavar="N", help="the search's seed (default: 0)")
    add("--evaluations", type=number, metavar="N", help="networks to try (default: up to 6000)")
    add("--format", choices=_WRITERS, default="edges", help="Graph Golf (default) or BookSim2")
    design.set_defaults(run=_design)

    about = "run every notebook and render the book (needs lnslib[book])"
    book = commands.add_parser("book", help=about, description=about)
    book.add_argument("--profile", default="quick", help="ci, quick (default) or release")
    book.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="where index.html goes"
    )
    book.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler, as tcp://host:port")
    book.set_defaults(run=_book)
    return parser


def _measure(options: argparse.Namespace) -> None:
    comparison = report.compare(lns.read_edges(options.file, options.nodes))
    if options.json:
        print(json.dumps(comparison, indent=2))
        return
    for label, *values in report.as_rows(comparison):
        print(f"{label:22}" + "".join(f"{v:>{n}}" for v, n in zip(values, (14, 28), strict=False)))
    if comparison["best_d4"] is None:
        print("No D4 of this size is as cheap.")


def _design(options: argparse.Namespace) -> None:
    out = options.out
    if out.is_dir() or not (out.is_char_device() or os.access(out.parent, os.W_OK)):
        raise OSError(f"cannot write {out}: name a file in a writable folder that exists")
    w, effort = options.weight, options.evaluations
    net = lns.design(options.nodes, w, options.max_degree, options.seed, evaluations=effort)
    _WRITERS[options.format](net, out)
    print(f"Wrote {out}: {len(net.shortcuts)} shortcuts on {net.L} nodes, G″ = {score(net, w):.4f}")


def _book(options: argparse.Namespace) -> None:
    try:
        from lnslib.companion.build import build_book
        from lnslib.companion.build.sources import Sources
    except ImportError as error:
        raise ImportError(f"the book needs {error.name}: install lnslib's `book` extra") from None
    print(f"Open {build_book(Sources(), options.profile, options.out, options.scheduler).as_uri()}")


def main(arguments: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console may lack ℓ
    options = _parser().parse_args(arguments)
    try:
        options.run(options)
    except KeyboardInterrupt:
        print("lnslib: interrupted", file=sys.stderr)
        return 130
    except (ValueError, OSError, ImportError, RuntimeError, MemoryError) as error:
        about_file = isinstance(error, OSError) and error.filename
        message = f"{error.filename}: {error.strerror}" if about_file else str(error)  # type: ignore[union-attr]
        print(f"lnslib: {message or 'out of memory'}", file=sys.stderr)
        return 1
    return 0
