"""Printable expressions, and how their numbers are written."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from dimtruss.messages import joined, numeral, phrase
from dimtruss.trace.terms import OPERATIONS

COMPARISONS = ("<", "≤", ">", "≥")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PRECEDENCE = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "^": 3} | dict.fromkeys(COMPARISONS, 0)
_ATOM = 4


@dataclass(frozen=True)
class Node:
    """`op` is `symbol`, `number` or a key of `OPERATIONS`. A number's `value` is exactly its `text`."""

    op: str
    args: tuple[Node, ...] = ()
    text: str = ""
    value: float = 0.0


def format_number(value: float, digits: int = 4) -> str:
    """`digits` significant figures; powers of ten in threes, so that N reads as kN at a glance."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "−∞" if value < 0 else phrase("undefined")
    if value == 0:
        return "0"
    return _format_finite(float(value), digits)


@lru_cache(maxsize=4096)
def _format_finite(value: float, digits: int) -> str:
    rounded = float(f"{value:.{digits}g}")
    power = 0 if 1e-3 <= abs(rounded) < 1e4 else 3 * math.floor(math.log10(abs(rounded)) / 3)
    mantissa = np.format_float_positional(float(f"{rounded / 10.0**power:.{digits}g}"), trim="-")
    exponent = f"·10{str(power).translate(_SUPERSCRIPTS)}" if power else ""
    return numeral(mantissa.replace("-", "−") + exponent)


def format_utilisation(value: float, decimals: int = 2) -> str:
    """Rounded to nearest, except that a value over 1 never reads as 1.00."""
    if not value < 1e4:
        return "∞"
    if value > 1:
        value = max(value, 1 + 10.0**-decimals)
    return numeral(f"{max(value, 0.0):.{decimals}f}")


def number_node(value: float, digits: int) -> Node:
    return Node("number", text=format_number(value, digits), value=float(f"{value:.{digits}g}"))


def evaluate(node: Node) -> float:
    """What a calculator gives for the expression."""
    if not node.args:
        return node.value
    with np.errstate(all="ignore"):
        return float(OPERATIONS[node.op](*(np.float64(evaluate(arg)) for arg in node.args)))


def _precedence(node: Node) -> int:
    if node.op == "number":
        return 1 if node.value < 0 else 2 if "·" in node.text else _ATOM
    return _PRECEDENCE.get(node.op, _ATOM)


def needs_brackets(parent: Node, index: int) -> bool:
    """Whether an operand needs brackets when the expression is written on one line."""
    if parent.op not in _PRECEDENCE:
        return False
    child = parent.args[index]
    inner, outer = _precedence(child), _PRECEDENCE[parent.op]
    if parent.op in ("^", "neg"):
        return inner <= outer
    if index == 0 or inner != outer:
        return inner < outer
    return parent.op in ("-", "/") or child.op == "neg" or (child.op == "number" and child.value < 0)


def to_text(node: Node) -> str:
    """The expression on one line of plain text."""
    return joined("", _tokens(node)) if node.args else node.text


def _tokens(node: Node) -> list[str]:
    before, between, after = _punctuation(node.op)
    tokens = [before]
    for index, arg in enumerate(node.args):
        own = _tokens(arg) if arg.args else [arg.text]
        tokens += ["(", *own, ")", between] if needs_brackets(node, index) else [*own, between]
    tokens[-1] = after
    return tokens


@cache
def _punctuation(op: str) -> tuple[str, str, str]:
    """Before, between and after the operands."""
    if op == "neg":
        return "−", "", ""
    if op == "abs":
        return "|", "", "|"
    if op == "^":
        return "", "^", ""
    if op in _PRECEDENCE:
        return "", f" {op.replace('-', '−').replace('*', '×')} ", ""
    return op.replace("sqrt", "√") + "(", "; ", ")"
