"""From the bytes of a file to rows of fields, however it was saved."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

MAX_FILE_BYTES = 2**30

Row = tuple[int, list[str]]

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a spreadsheet workbook or a zip archive; save the sheet as CSV, or unpack it",
    b"\xd0\xcf\x11\xe0": "a spreadsheet workbook; save the sheet as CSV",
    b"\x1f\x8b": "compressed; unpack it first",
    b"\x93NUMPY": "a NumPy array; pass numpy.load(path) to lnslib.Network",
    b"<?xml": "XML; read GraphML with NetworkX, then call lnslib.from_networkx",
}
# A spreadsheet's error value, such as #REF! or #N/A, is a broken id and not a comment.
_COMMENT = re.compile(r"(^|[\s,;\"'])(#(?![A-Z/0]+[!?]|N/A|NV|#+[,;\t]\d)|%|//).*")
_PADDING = " \t\r\n\xa0\ufeff\x1a"


class FileProblem(ValueError):
    """Why a file cannot be read, and where."""

    def __init__(self, path: Path, line: int | None, problem: str) -> None:
        super().__init__(f"{path}{f', line {line}' if line else ''}: {problem}")


def decoded(path: Path) -> str:
    with open(path, "rb") as stream:
        too_large = path.stat().st_size > MAX_FILE_BYTES
        data = b"" if too_large else stream.read(MAX_FILE_BYTES + 1)
    if too_large or len(data) > MAX_FILE_BYTES:
        raise FileProblem(path, None, f"the file is over the limit of {MAX_FILE_BYTES:,} bytes")
    for start, kind in _NOT_TEXT.items():
        if data.startswith(start):
            raise FileProblem(path, None, f"this is not an edge list: it is {kind}")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        if encoding:
            problem = f"the {encoding} text is cut off or damaged; save the file again"
            raise FileProblem(path, None, problem) from None
        # Ids are ASCII in every legacy code page, so the choice touches only titles and comments.
        text = data.decode("latin-1")
    if "\0" in text:
        raise FileProblem(path, None, "this is binary, not text; save the edges as plain text")
    return text


def rows(text: str) -> Iterator[Row]:
    """Line numbers and fields, less comments, quotes, empty rows and empty fields at the end."""
    for number, line in enumerate(io.StringIO(text, newline=None), 1):
        fields = line.split()
        if len(fields) != 2 or not (fields[0].isdecimal() and fields[1].isdecimal()):
            fields = _fields(_COMMENT.sub("", line.strip("\ufeff")))
        if fields:
            yield number, fields


def _fields(line: str) -> list[str]:
    line, brace, attributes = line.partition("{")
    # Semicolons and tabs outrank commas, which beside them are decimal commas.
    separator = next((mark for mark in ";\t," if mark in line.strip(_PADDING)), None)
    if separator == "\t" and re.search(r",\s|\s,", line):
        separator = ","
    if brace:
        line = line.rstrip('"')
    if separator in (None, "\t") and not (separator and re.search("[^\\W\\d]", line)):
        fields = line.split()
    elif '"' in line and len(line) < csv.field_size_limit():
        fields = next(csv.reader([line], delimiter=separator or " ", skipinitialspace=True))
    else:
        fields = line.split(separator)
    fields = [field.strip(_PADDING + "\"'") for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return [*fields, brace + attributes.strip(_PADDING + '"')] if brace else fields
