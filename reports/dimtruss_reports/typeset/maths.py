"""Expressions as mathematics: symbols, powers, fractions, radicals and brackets that fit their content."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from dimtruss.messages import Language, language_spoken, shown
from dimtruss.trace import COMPARISONS, Node, needs_brackets
from dimtruss_reports.typeset.boxes import Box, Pen, Stroke, beside, gap, placed
from dimtruss_reports.typeset.subscripts import subscript_shown

SCRIPT = 0.78
_AXIS = 0.31  # Height of a minus sign and of a fraction's bar, in ems.
_LINE = 0.06
_TALL = 1.45  # Content higher than this gets drawn brackets instead of the font's.
_POWER_OF_TEN = re.compile("(.*·10)([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_ORDINARY = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_SLANTED = re.compile("([A-Za-zα-ω]+)")
_NO_BREAK = math.inf


class Atom(NamedTuple):
    """A piece that is never split. `penalty` is the cost of starting a line with it."""

    box: Box
    penalty: float = _NO_BREAK


def symbol(text: str, pen: Pen, exponent: Box | None = None) -> Box:
    """Letters slant; what follows the first underscore is an upright subscript."""
    return _symbol(shown(text), pen, exponent, language_spoken())


@lru_cache(maxsize=1024)
def _symbol(text: str, pen: Pen, exponent: Box | None, language: Language) -> Box:
    if text.endswith("²") and exponent is None:
        text, exponent = text[:-1], pen.but(SCRIPT).text("2")
    base, _, subscript = text.partition("_")
    slanted = pen.but(face="italic")
    runs = [(slanted if i % 2 else pen).text(run) for i, run in enumerate(_SLANTED.split(base)) if run]
    letters = runs[0] if len(runs) == 1 else beside(runs)
    items = [(0.0, 0.0, letters)]
    if subscript:
        drop = 0.22 if exponent is None else 0.3
        items.append((letters.width, drop * pen.size, pen.but(SCRIPT).text(subscript_shown(subscript))))
    if exponent is not None:
        items.append((letters.width + 0.1 * pen.size, -0.42 * pen.size, exponent))
    return placed(*items)


def number(text: str, pen: Pen) -> Box:
    """A number as `format_number` writes it, with its power of ten raised."""
    return _number(shown(text), pen)


@lru_cache(maxsize=1024)
def _number(text: str, pen: Pen) -> Box:
    match = _POWER_OF_TEN.fullmatch(text)
    if match is None:
        return pen.text(text)
    mantissa = pen.text(match[1])
    power = pen.but(SCRIPT).text(match[2].translate(_ORDINARY))
    return placed((0.0, 0.0, mantissa), (mantissa.width, -0.36 * pen.size, power))


@lru_cache(maxsize=64)
def sign(text: str, pen: Pen, space: float = 0.2) -> Box:
    """An operator, with air on both sides."""
    box, air = pen.text(text), space * pen.size
    return Box(box.width + 2 * air, box.ascent, box.descent, ((air, 0.0, box.items[0][2]),))


def in_line(atoms: list[Atom]) -> Box:
    return atoms[0].box if len(atoms) == 1 else beside([atom.box for atom in atoms])


def atoms_of(node: Node, pen: Pen, width: float, times: str = "×") -> tuple[Atom, ...]:
    """In pieces no wider than `width`: too wide a fraction or root is written along the line."""
    return _atoms_of(node, pen, width, times, language_spoken())


@lru_cache(maxsize=1024)
def _atoms_of(node: Node, pen: Pen, width: float, times: str, language: Language) -> tuple[Atom, ...]:
    """`language` only keys the cache: one node has other numerals in each."""
    return tuple(_Setter(pen, width, times, stacks=True).atoms(node, 1))


class _Setter(NamedTuple):
    pen: Pen
    width: float
    times: str
    stacks: bool
    """Inside a fraction or an exponent, a division is written with a slash."""

    def atoms(self, node: Node, depth: int) -> list[Atom]:
        pen = self.pen
        match node.op:
            case "symbol":
                return [Atom(symbol(node.text, pen))]
            case "number":
                return [Atom(number(node.text, pen))]
            case "neg":
                return [Atom(pen.text("−")), *self.operand(node, 0, depth)]
            case "abs":
                return self.fenced(self.atoms(node.args[0], depth + 1), "||")
            case "^":
                return self.power(node, depth)
            case "sqrt":
                inner = self.atoms(node.args[0], depth + 1)
                root = _radical(in_line(inner), pen)
                return (
                    [Atom(root)] if root.width <= self.width else [Atom(pen.text("√")), *self.fenced(inner)]
                )
            case "/" if self.stacks:
                flat = self._replace(stacks=False)
                over, under = (in_line(flat.atoms(arg, depth)) for arg in node.args)
                fraction = _fraction(over, under, pen)
                return [Atom(fraction)] if fraction.width <= self.width else flat.infix(node, depth)
            case op if op in ("+", "-", "*", "/", *COMPARISONS):
                return self.infix(node, depth)
        return self.function(node, depth)

    def operand(self, node: Node, index: int, depth: int) -> list[Atom]:
        child = node.args[index]
        if not needs_brackets(node, index):
            return self.atoms(child, depth)
        inner = self.atoms(child, depth + 1)
        is_fraction = child.op == "/" and len(inner) == 1
        return inner if is_fraction and node.op != "^" else self.fenced(inner)

    def infix(self, node: Node, depth: int) -> list[Atom]:
        binds_tightly = node.op in "*/"
        text = {"-": "−", "*": self.times}.get(node.op, node.op)
        operator = Atom(sign(text, self.pen, 0.08 if binds_tightly else 0.18), 4 + 2 * depth + binds_tightly)
        return [*self.operand(node, 0, depth), operator, *self.operand(node, 1, depth)]

    def power(self, node: Node, depth: int) -> list[Atom]:
        base, small = node.args[0], self._replace(pen=self.pen.but(SCRIPT), stacks=False, width=math.inf)
        exponent = in_line(small.atoms(node.args[1], depth))
        if base.op == "symbol" and not base.text.endswith("²"):
            return [Atom(symbol(base.text, self.pen, exponent))]
        if base.op in ("number", "abs", "min", "max"):
            *rest, last = self.operand(node, 0, depth)
        else:
            *rest, last = self.fenced(self.atoms(base, depth + 1))
        rise = max(0.4 * self.pen.size, last.box.ascent - 0.55 * self.pen.size)
        return [*rest, Atom(placed((0.0, 0.0, last.box), (last.box.width, -rise, exponent)))]

    def function(self, node: Node, depth: int) -> list[Atom]:
        inner: list[Atom] = []
        for arg in node.args:
            first, *rest = self.atoms(arg, depth + 1)
            if inner:
                inner.append(Atom(beside((self.pen.text(";"), gap(0.3 * self.pen.size)))))
                first = Atom(first.box, 5 + 2 * depth)
            inner += [first, *rest]
        if node.op in ("sin", "cos") and node.args[0].op == "number":
            inner.append(Atom(self.pen.text("°")))
        return [Atom(self.pen.text(node.op)), *self.fenced(inner)]

    def fenced(self, inner: list[Atom], fences: str = "()") -> list[Atom]:
        ascent, descent = max(a.box.ascent for a in inner), max(a.box.descent for a in inner)
        left, right = (Atom(_fence(fence, ascent, descent, self.pen)) for fence in fences)
        return [left, *inner, right]


def _fence(fence: str, ascent: float, descent: float, pen: Pen) -> Box:
    em = pen.size
    if ascent + descent <= _TALL * em:
        return pen.text(fence)
    bulge = {"(": -0.2, ")": 0.2, "|": 0.0}[fence] * em
    points = tuple(
        (0.22 * em + bulge * (0.5 - (i / 4 - 1) ** 2), -ascent + (ascent + descent) * i / 8) for i in range(9)
    )
    return Box(0.44 * em, ascent, descent, ((0.0, 0.0, Stroke(points, _LINE * 1.2 * em, pen.ink)),))


def _fraction(over: Box, under: Box, pen: Pen) -> Box:
    em = pen.size
    width, axis = max(over.width, under.width) + 0.4 * em, -_AXIS * em
    bar = Stroke(((0.1 * em, 0.0), (width - 0.1 * em, 0.0)), _LINE * em, pen.ink)
    return placed(
        (0.0, axis, Box(width, 0.0, 0.0, ((0.0, 0.0, bar),))),
        ((width - over.width) / 2, axis - 0.07 * em - over.descent, over),
        ((width - under.width) / 2, axis + 0.1 * em + under.ascent, under),
    )


def _radical(inner: Box, pen: Pen) -> Box:
    em = pen.size
    top, foot, lead = -inner.ascent - 0.1 * em, inner.descent - 0.08 * em, 0.62 * em
    hook = foot - min(0.45 * (foot - top), 0.7 * em)
    end = lead + inner.width + 0.06 * em
    points = (0.04 * em, hook + 0.08 * em), (0.16 * em, hook), (0.33 * em, foot), (0.55 * em, top), (end, top)
    items = (0.0, 0.0, Stroke(points, _LINE * em, pen.ink)), (lead, 0.0, inner)
    return Box(end + 0.08 * em, -top + 0.05 * em, inner.descent, items)


def broken(atoms: list[Atom], width: float, indent: float, deeper: float) -> list[Box]:
    """The atoms in as few lines as will do, broken where the expression binds least.

    Later lines start at `indent`, and `deeper` in if they continue one side of an equation.
    """
    if sum(atom.box.width for atom in atoms) <= width:
        return [in_line(atoms)]

    def left_of(start: int) -> float:
        return 0.0 if start == 0 else indent + (deeper if atoms[start].penalty > 1 else 0.0)

    # best[i] is the least cost of setting atoms[i:], and where its first line ends.
    best = [(0.0, len(atoms))] * (len(atoms) + 1)
    for start in reversed(range(len(atoms))):
        best[start] = (math.inf, len(atoms))
        used = left_of(start)
        for end in range(start + 1, len(atoms) + 1):
            used += atoms[end - 1].box.width
            if used > width and best[start][0] < math.inf:
                break
            penalty = atoms[end].penalty if end < len(atoms) else 0.0
            cost = 6 + penalty + best[end][0] + (1000 if used > width else 0)
            if cost <= best[start][0]:
                best[start] = (cost, end)
    lines, start = [], 0
    while start < len(atoms):
        end = best[start][1]
        lines.append(placed((left_of(start), 0.0, in_line(atoms[start:end]))))
        start = end
    return lines
