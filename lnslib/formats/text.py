"""From the bytes of a file to rows of fields and their numbers, however it was packed and saved."""

import bz2
import codecs
import csv
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from lnslib.formats.contents import CUT_OFF, FileProblem
from lnslib.runtime.progress import with_progress

MAX_FILE_BYTES = 2**30
MAX_LINE = 2**20  # characters

Lines = Iterator[tuple[int, str]]
Row = tuple[int, list[str]]

# The keys here and in _NOT_TEXT are patterns for the start of a file.
_PACKINGS = {rb"\x1f\x8b": gzip, rb"\xfd7zXZ": lzma, rb"BZh[1-9]1AY": bz2}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a spreadsheet workbook or a zip archive; save the sheet as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "a spreadsheet workbook; save the sheet as CSV",
    b"\x93NUMPY": "a NumPy array; save its pairs as text with numpy.savetxt",
    b"PAR1": "a Parquet table; save it as CSV",
    b"%PDF": "a PDF document; save the edges as plain text",
    rb"\x28\xb5\x2f\xfd": "packed with Zstandard; unpack it first",
    b"\x1f\x8b": "packed twice; unpack it once",
    rb"\x80[\x02-\x05]": "a pickle, which could run code; save the edges as text",
    rb"(?s).{257}ustar": "a tar archive; unpack it first",
}
# A spreadsheet's error value, such as #REF! or #N/A, is a broken id and not a comment.
COMMENT = re.compile(r"(^|[\s,;\"'])(#(?![A-Z/0]+[!?]|N/A|NV|#+[,;\t]\d)|%|//).*")
PADDING = " \t\r\n\xa0\ufeff\x1a"
NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|\.\d+)([eE][+-]?\d+)?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


def unpacked(stream: BinaryIO) -> bytes:
    data = b"".join(_pieces(stream))
    for start, packing in _PACKINGS.items():
        if re.match(start, data):
            try:
                for _ in _pieces(packing.open(io.BytesIO(data))):
                    pass  # so that one past the limit is refused before it fills the memory
                return packing.open(io.BytesIO(data)).read()
            except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
                raise FileProblem(f"the packed file is cut off or damaged: {error}") from None
    return data


def _pieces(stream: BinaryIO) -> Iterator[bytes]:
    size = 0
    while piece := stream.read(2**22):
        require_size(size := size + len(piece))
        yield piece


def require_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise FileProblem(
            f"packed or unpacked, the file is over the limit of {MAX_FILE_BYTES:,} bytes"
        )


def decoded(data: bytes) -> str:
    for start, kind in _NOT_TEXT.items():
        if re.match(start, data):
            raise FileProblem(f"this is not an edge list: it is {kind}")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            problem = f"the {encoding} text is cut off or damaged; save the file again"
            raise FileProblem(problem) from None
        # Ids are ASCII in every legacy code page, so the choice touches only titles and comments.
        text = data.decode("latin-1")
    if "\0" in text:
        raise FileProblem("this is binary, not text; save the edges as plain text")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def numbered_lines(text: str, longest: int = MAX_LINE, *, glance: bool = False) -> Lines:
    """Each line, with its end. A `glance` may be left unfinished, and so must not hold the bar."""
    lines = re.finditer(".*\n|.+", text)
    if not glance:
        lines = with_progress("reading", lines, text.count("\n") + 1)
    for number, found in enumerate(lines, 1):
        if len(line := found[0]) > longest:
            raise FileProblem(f"the line is over the limit of {longest:,} characters", number)
        yield number, line


def line_at(text: str, number: int) -> str:
    return next(line for at, line in numbered_lines(text, glance=True) if at >= number)


def rows(lines: Lines) -> Iterator[Row]:
    """Line numbers and fields, less comments, quotes, empty rows and empty fields at the end."""
    for number, line in lines:
        fields = line.split()
        if len(fields) != 2 or not (fields[0].isdecimal() and fields[1].isdecimal()):
            fields = _fields(line.strip("\ufeff"))
        if fields:
            yield number, fields


def separator_of(line: str) -> str | None:
    """None for spaces. Semicolons and tabs outrank commas, which beside them are decimal commas."""
    separator = next((mark for mark in ";\t," if mark in line.strip(PADDING)), None)
    return "," if separator == "\t" and re.search(r",\s|\s,", line) else separator


def _fields(line: str) -> list[str]:
    """Whatever follows a brace is the last field, in which a # starts no comment."""
    line, brace, attributes = line.partition("{")
    if comment := COMMENT.search(line):
        line, brace = line[: comment.start()], ""
    separator = separator_of(line)
    if brace:
        line = line.rstrip('"')
    if separator in (None, "\t") and not (separator and re.search("[^\\W\\d]", line)):
        fields = line.split()
    elif '"' in line and len(line) < csv.field_size_limit():
        fields = next(csv.reader([line], delimiter=separator or " ", skipinitialspace=True))
    else:
        fields = line.split(separator)
    fields = [field.strip(PADDING + "\"'") for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return [*fields, brace + attributes.rstrip(PADDING)] if brace else fields


def number(field: str, line: int, beside_plain: bool = False) -> float:
    """3.000 is taken as 3, unless it stands beside a number that is written plainly."""
    if field.isdecimal():
        return float(field)
    if not field:
        raise FileProblem("a value is missing; fill it in or remove the row", line)
    if not NUMBER.fullmatch(field):
        raise name_problem(field, line)
    if _THOUSANDS.fullmatch(field) and (beside_plain or not field.endswith(".000")):
        problem = f"{field!r} may be a fraction or have a thousands separator; write plain digits"
        raise FileProblem(problem, line)
    return float(field.replace(",", "."))


def two_ends(fields: list[str], line: int) -> tuple[float, float]:
    if len(fields) < 2:
        raise shape_problem(len(fields), 2, line)
    u, v = fields[:2]
    return number(u, line, v.isdecimal()), number(v, line, u.isdecimal())


def name_problem(field: str, line: int = 0) -> FileProblem:
    return FileProblem(
        f"{field!r:.40} is not a node number; number the nodes 0, 1, 2, … along the ring. In a table, "
        "head their columns source and target if there are others, and start remarks with #",
        line,
    )


def shape_problem(found: int, expected: int, line: int) -> FileProblem:
    if found < expected:
        return FileProblem(f"the line has {found} of {expected} values, {CUT_OFF}", line)
    advice = "write one edge a line, as its two ends"
    return FileProblem(f"the line has {found} values, not {expected}; {advice}", line)
