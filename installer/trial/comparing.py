"""Whether a file written on Windows says what the one written on Linux does."""

import json
import math
import re
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import Any

# Processors and libraries round differently. Whatever is printed for people must be the same.
TOLERANCE = 1e-6
_NUMBER = re.compile(r"(-?\d+\.\d*(?:[eE][-+]?\d+)?)")
# Times, and a DXF's list of classes, whose order differs in every run.
_CHANGING = re.compile(
    r"^FILE_NAME.*|^CLASSES\n(?s:.*?)^ENDSEC|\$(TD\w+|\w+GUID)\n.*\n.*|^[\d.]+ @ \d{4}-.*", re.MULTILINE
)


def differences(ours: Any, theirs: Any, place: str = "") -> Iterator[str]:
    if isinstance(ours, dict) and isinstance(theirs, dict):
        for key in ours | theirs:
            yield from differences(ours.get(key, "absent"), theirs.get(key, "absent"), f"{place}/{key}")
    elif isinstance(ours, list) and isinstance(theirs, list):
        for index, (one, other) in enumerate(zip_longest(ours, theirs, fillvalue="absent")):
            yield from differences(one, other, f"{place}/{index}")
    elif ours != theirs:
        numbers = {type(ours), type(theirs)} <= {int, float}
        if not (numbers and math.isclose(ours, theirs, rel_tol=TOLERANCE, abs_tol=TOLERANCE)):
            yield f"{place}: {ours!r} on Linux, {theirs!r} on Windows"


def content(file: Path) -> Any:
    """Less the time of writing."""
    if file.suffix == ".json":
        return json.loads(file.read_bytes())
    if file.suffix == ".pdf":
        from pypdf import PdfReader

        return [page.extract_text().splitlines() for page in PdfReader(file).pages]
    if file.suffix == ".xlsx":
        from openpyxl import load_workbook

        return {sheet.title: [list(row) for row in sheet.values] for sheet in load_workbook(file)}
    lines = _CHANGING.sub("", file.read_text("utf-8")).splitlines()
    return [_with_numbers(line) for line in lines] if file.suffix in (".dxf", ".ifc") else lines


def _with_numbers(line: str) -> list[str | float]:
    return [float(part) if index % 2 else part for index, part in enumerate(_NUMBER.split(line))]
