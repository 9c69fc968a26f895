"""The `lnslib` command."""

import argparse
import io
import json
import os
import sys
from pathlib import Path
from typing import NoReturn

import lnslib as lns
from lnslib import checks, report
from lnslib.formats import reading, writing
from lnslib.search.baseline import score


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def number(text: str) -> float:
    """Lets 1e4 stand for 10000; the library checks the rest."""
    try:
        checks.require_plain_digits("the number", text)
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    return int(text) if text.isdecimal() else float(text)


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="lnslib", description="Measure and design rings with shortcuts.")
    parser.add_argument("--version", action="version", version=f"lnslib {lns.__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    about = "print a network's figures beside those of the best D4 of its size and no greater cost"
    measure = commands.add_parser("measure", help=about, description=about)
    measure.add_argument(
        "file", metavar="FILE", help="a graph numbered along its ring; - for standard input"
    )
    measure.add_argument(
        "--nodes", type=number, metavar="L", help="the size, to add a ring that FILE omits"
    )
    measure.add_argument("--json", action="store_true", help="print JSON, for scripts")
    measure.set_defaults(run=_measure)

    about = "search for the network with the least W * two-level route length + (1 - W) * cost"
    design = commands.add_parser("design", help=about, description=about)
    add = design.add_argument
    add("--nodes", type=number, required=True, metavar="L", help="the number of nodes")
    add(
        "--weight",
        type=float,
        required=True,
        metavar="W",
        help="0 (only wire counts) to 1 (only hops)",
    )
    add("--out", required=True, metavar="FILE", help="the file to write; - for standard output")
    add("--max-degree", type=number, default=4, metavar="N", help="edges at a node (default: 4)")
    add("--seed", type=number, default=0, metavar="N", help="the search's seed (default: 0)")
    add("--evaluations", type=number, metavar="N", help="networks to try (default: up to 6000)")
    add("--format", choices=writing.FORMATS, help="default: the suffix of FILE, or else edges")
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
    if options.file == "-":
        found = reading.read_stream(sys.stdin.buffer, "standard input", options.nodes)
    else:
        found = reading.read_file(options.file, options.nodes)
    if found.added:
        print(found.notice, file=sys.stderr if options.json else sys.stdout, flush=True)
    comparison = report.compare(found.net)
    if options.json:
        comparison["network"]["ring_edges_added"] = found.added
        print(json.dumps(comparison, indent=2))
        return
    for label, *values in report.as_rows(comparison):
        print(f"{label:22}" + "".join(f"{v:>{n}}" for v, n in zip(values, (14, 28), strict=False)))
    if comparison["best_d4"] is None:
        print("No D4 of this size is as cheap.")


def _design(options: argparse.Namespace) -> None:
    out, piped = writing.full_path(options.out), _is_standard_output(options.out)
    writable = out.is_char_device() or out.is_fifo() or os.access(out.parent, os.W_OK)
    if not piped and (out.is_dir() or not writable):
        raise OSError(f"cannot write {out}: name a file in a writable folder that exists")
    as_text = writing.FORMATS[options.format or writing.format_of(out)]
    as_text(lns.ring(3))  # a missing library should fail before the search, not after it
    w, effort = options.weight, options.evaluations
    net = lns.design(options.nodes, w, options.max_degree, options.seed, evaluations=effort)
    if piped:
        sys.stdout.writelines(as_text(net))
        sys.stdout.flush()
    else:
        writing.write_atomically(out, as_text(net))
    summary = f"{len(net.shortcuts)} shortcuts on {net.L} nodes, G″ = {score(net, w):.4f}"
    print(f"Wrote {options.out}: {summary}", file=sys.stderr if piped else sys.stdout)


def _is_standard_output(name: str) -> bool:
    try:
        return name == "-" or os.path.samestat(os.stat(name), os.fstat(sys.stdout.fileno()))
    except OSError:
        return False


def _book(options: argparse.Namespace) -> None:
    try:
        from lnslib.companion.build import build_book
        from lnslib.companion.build.sources import Sources
    except ImportError as error:
        raise ImportError(f"the book needs {error.name}: install lnslib's `book` extra") from None
    front = build_book(Sources(), options.profile, options.out.expanduser(), options.scheduler)
    print(f"Open {front.as_uri()}")


def main(arguments: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a console may lack ℓ
    options = _parser().parse_args(arguments)
    try:
        options.run(options)
    except KeyboardInterrupt:
        print("lnslib: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:  # the reader, such as head, has had enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError, ImportError, RuntimeError, MemoryError) as error:
        about_file = isinstance(error, OSError) and error.filename
        message = f"{error.filename}: {error.strerror}" if about_file else str(error)  # type: ignore[union-attr]
        print(f"lnslib: {message or 'out of memory'}", file=sys.stderr)
        return 1
    return 0
