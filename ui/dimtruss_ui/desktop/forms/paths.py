"""Reads and changes the value at a path of keys, such as `("loads", "roof_kn_m2")`."""

from __future__ import annotations

from types import NoneType
from typing import Any, get_args

from dimtruss.messages import label_of, shown
from dimtruss.project import KeyPath, ProjectTable, tables


def path_of(key: str) -> KeyPath:
    """From `layout.overhangs_m.0`."""
    return tuple(int(step) if step.isdigit() else step for step in key.split("."))


def value_at(holder: Any, path: KeyPath) -> Any:
    """None where the path leads nowhere."""
    for step in path:
        if holder is None or (isinstance(step, int) and not 0 <= step < len(holder)):
            return None
        holder = holder[step] if isinstance(step, int) else getattr(holder, step)
    return holder


def with_value(holder: Any, path: KeyPath, value: Any) -> Any:
    """A validated copy."""
    if not path:
        return value
    step, changed = path[0], with_value(value_at(holder, path[:1]), path[1:], value)
    if isinstance(step, int):
        return (*holder[:step], changed, *holder[step + 1 :])
    assert isinstance(holder, ProjectTable)
    return holder.but(**{step: changed})


def annotation_at(path: KeyPath) -> Any:
    *table, key = (step for step in path if isinstance(step, str))
    return tables()[tuple(table)].model_fields[key].annotation


def label_at(path: KeyPath) -> str:
    return shown(label_of(".".join(step for step in path if isinstance(step, str))))


def is_optional(path: KeyPath) -> bool:
    return NoneType in get_args(annotation_at(path))
