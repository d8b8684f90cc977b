"""Dataclasses of named inputs, which hold arrays for speed and turn into terms for a working."""

from __future__ import annotations

from dataclasses import field, fields, replace
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from dimtruss.trace.terms import Naming, Term

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

Bundle = TypeVar("Bundle", bound="DataclassInstance")


def quantity(symbol: str, unit: str = "", meaning: str = "", clause: str = "", **options: Any) -> Any:
    """A dataclass field that appears in a working under `symbol`."""
    return field(metadata={"name": Naming(symbol, unit, meaning, clause)}, **options)


def traced(bundle: Bundle, row: int = 0, column: int = 0) -> Bundle:
    """The bundle with each quantity as a term. Arrays are rows × columns, and either may have length 1."""
    picked = {}
    for item in fields(bundle):
        value = getattr(bundle, item.name)
        if isinstance(value, np.ndarray):
            rows, columns = value.shape
            value = value[row if rows > 1 else 0, column if columns > 1 else 0].item()
        name = item.metadata.get("name")
        picked[item.name] = value if name is None else Term("given", (), float(value), name)
    return replace(bundle, **picked)
