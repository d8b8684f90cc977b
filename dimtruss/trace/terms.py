"""Numbers that remember how they were worked out."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

# A float, an array or a Term. Formulas take any of them, which no narrower type can express.
Value: TypeAlias = Any

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "abs": np.abs,
    "sqrt": np.sqrt,
    "ln": np.log,
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}


@dataclass(frozen=True)
class Naming:
    """How a value appears in a working. In `symbol`, the first underscore starts the subscript."""

    symbol: str
    unit: str = ""
    meaning: str = ""
    clause: str = ""


class Term:
    """A node of the expression graph: an operation, a constant, a given value or a named step."""

    __slots__ = ("args", "name", "op", "value")
    __array_ufunc__ = None  # Makes numpy's scalars defer to the reflected operators.

    def __init__(self, op: str, args: tuple[Term, ...], value: float, name: Naming | None = None) -> None:
        self.op = op
        self.args = args
        self.value = value
        self.name = name

    def __add__(self, other: Value) -> Term:
        return _apply("+", self, other)

    def __radd__(self, other: Value) -> Term:
        return _apply("+", other, self)

    def __sub__(self, other: Value) -> Term:
        return _apply("-", self, other)

    def __rsub__(self, other: Value) -> Term:
        return _apply("-", other, self)

    def __mul__(self, other: Value) -> Term:
        return _apply("*", self, other)

    def __rmul__(self, other: Value) -> Term:
        return _apply("*", other, self)

    def __truediv__(self, other: Value) -> Term:
        return _apply("/", self, other)

    def __rtruediv__(self, other: Value) -> Term:
        return _apply("/", other, self)

    def __pow__(self, other: Value) -> Term:
        return _apply("^", self, other)

    def __rpow__(self, other: Value) -> Term:
        return _apply("^", other, self)

    def __neg__(self) -> Term:
        return _apply("neg", self)

    def __lt__(self, other: Value) -> Term:
        return _apply("<", self, other)

    def __le__(self, other: Value) -> Term:
        return _apply("≤", self, other)

    def __gt__(self, other: Value) -> Term:
        return _apply(">", self, other)

    def __ge__(self, other: Value) -> Term:
        return _apply("≥", self, other)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __float__(self) -> float:
        return self.value


def _lift(value: Value) -> Term:
    return value if isinstance(value, Term) else Term("constant", (), float(value))


def _apply(op: str, *values: Value) -> Term:
    args = tuple(map(_lift, values))
    # The branch that `where` drops may divide by zero, as it does in an array.
    with np.errstate(all="ignore"):
        return Term(op, args, float(OPERATIONS[op](*(np.float64(arg.value) for arg in args))))


def _call(op: str, value: Value) -> Value:
    return _apply(op, value) if type(value) is Term else OPERATIONS[op](value)


def given(symbol: str, value: float, unit: str = "", meaning: str = "", clause: str = "") -> Term:
    """An input of a working."""
    return Term("given", (), float(value), Naming(symbol, unit, meaning, clause))


def step(symbol: str, value: Value, unit: str = "", meaning: str = "", clause: str = "") -> Value:
    """Name a result, so that it gets a line of its own. Floats and arrays pass through untouched."""
    if type(value) is not Term:
        return value
    return Term("step", (value,), value.value, Naming(symbol, unit, meaning, clause))


def number(value: Value) -> float:
    """The plain value of a term or scalar."""
    return float(value)


def where(condition: Value, if_true: Value, if_false: Value) -> Value:
    """Choose a branch. A working shows the branch taken, and the comparison that chose it."""
    kind = type(condition)
    if kind is bool or kind is np.bool_:
        return if_true if condition else if_false
    if kind is Term:
        chosen = _lift(if_true if condition else if_false)
        return Term("case", (chosen, condition), chosen.value)
    return np.where(condition, if_true, if_false)


def anywhere(condition: Value) -> bool:
    """Whether it holds in any case at all. If not, a formula need not work out that branch."""
    return bool(np.count_nonzero(condition) if type(condition) is np.ndarray else condition)


def sqrt(value: Value) -> Value:
    return _apply("sqrt", value) if type(value) is Term else np.sqrt(value)


def absolute(value: Value) -> Value:
    return _apply("abs", value) if type(value) is Term else np.abs(value)


def log(value: Value) -> Value:
    """Natural logarithm."""
    return _call("ln", value)


def sin(degrees: Value) -> Value:
    return _call("sin", degrees)


def cos(degrees: Value) -> Value:
    return _call("cos", degrees)


def minimum(first: Value, *others: Value) -> Value:
    """The least; NaN if any is NaN."""
    least = first
    for value in others:
        if type(least) is Term or type(value) is Term:
            return _apply("min", first, *others)
        least = np.minimum(least, value)
    return least


def maximum(first: Value, *others: Value) -> Value:
    """The greatest; NaN if any is NaN."""
    greatest = first
    for value in others:
        if type(greatest) is Term or type(value) is Term:
            return _apply("max", first, *others)
        greatest = np.maximum(greatest, value)
    return greatest
