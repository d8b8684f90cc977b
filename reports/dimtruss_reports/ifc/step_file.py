"""IFC's text form, ISO 10303-21. A float is written as a real, and an int as an integer."""

from __future__ import annotations

import math
import re
import string
import uuid
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from dimtruss_reports.ifc.schema import ENTITIES, VALUE_TYPES

_ID_DIGITS = string.digits + string.ascii_uppercase + string.ascii_lowercase + "_$"
_ATTRIBUTES = {kind: names.split() for kind, names in ENTITIES.items()}


@dataclass(frozen=True, eq=False)
class StepItem:
    written: str
    """How another entity refers to it."""
    attributes: dict[str, Any]


def global_id(name: uuid.UUID) -> str:
    """Its 128 bits as 22 digits of base 64."""
    return "".join(_ID_DIGITS[name.int >> shift & 63] for shift in range(126, -1, -6))


def _string(text: str) -> str:
    text = text.replace("\\", "\\\\").replace("'", "''")
    text = re.sub("[^ -~\U00010000-\U0010ffff]+", lambda run: _escaped(run[0], 2), text)
    return "'" + re.sub("[\U00010000-\U0010ffff]+", lambda run: _escaped(run[0], 4), text) + "'"


def _escaped(letters: str, size: int) -> str:
    return f"\\X{size}\\" + "".join(f"{ord(letter):0{2 * size}X}" for letter in letters) + "\\X0\\"


def _real(number: float) -> str:
    if not math.isfinite(number):
        raise ValueError(f"IFC cannot hold the number {number}")
    digits, _, exponent = repr(float(number)).partition("e")
    digits = digits.removesuffix("0") if "." in digits else f"{digits}."
    return f"{digits}E{exponent}" if exponent else digits


def _written(value: Any) -> str:
    match value:
        case None:
            return "$"
        case StepItem():
            return value.written
        case bool():
            return ".T." if value else ".F."
        case int():
            return str(value)
        case float():
            return _real(value)
        case str():
            return _string(value)
    return f"({','.join(map(_written, value))})"


def _attribute(name: str, value: Any) -> str:
    if name == "*":
        return name
    return f".{value}." if name[0] == "." and value is not None else _written(value)


class StepFile:
    def __init__(self) -> None:
        self._lines: list[str] = []

    def new(self, kind: str, *in_order: Any, **by_name: Any) -> StepItem:
        if kind in VALUE_TYPES:
            return StepItem(f"{kind.upper()}({_written(*in_order)})", {})
        marked = _ATTRIBUTES[kind]
        names = [name.lstrip(".") for name in marked]
        given = dict(zip(names[: len(in_order)], in_order, strict=True)) | by_name
        if unknown := given.keys() - names:
            raise TypeError(f"{kind} has no attribute {min(unknown)}")
        values = ",".join(map(_attribute, marked, map(given.get, names)))
        item = StepItem(f"#{len(self._lines) + 1}", given)
        self._lines.append(f"{item.written}={kind.upper()}({values});")
        return item

    def text(self, name: str, author: str, company: str, program: str) -> str:
        now = datetime.now().isoformat(timespec="seconds")
        header = (
            "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');",
            f"FILE_NAME{_written((name, now, [author], [company], program, program, ''))};",
            "FILE_SCHEMA(('IFC4'));",
        )
        sections = ("HEADER;", *header, "ENDSEC;", "DATA;", *self._lines, "ENDSEC;")
        return "\n".join(("ISO-10303-21;", *sections, "END-ISO-10303-21;", ""))
