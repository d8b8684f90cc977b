"""Reads printed mathematics back as a checker would: from the text and strokes, and where they stand.

It knows nothing of the expression graph, and has its own calculator.
"""

import math
import re
from itertools import pairwise
from typing import NamedTuple

from dimtruss_reports.typeset import Run, Shade, Stroke

NUMBER = re.compile(r"(−?)(\d+(?:\.\d+)?)(·10)?")
FUNCTIONS = {
    "min": min,
    "max": max,
    "ln": math.log,
    "√": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
}
SIGNS = {"+", "−", "×", "·", "/", "=", "(", ")", "|", ";", "°", "^"}


class Glyph(NamedTuple):
    left: float
    right: float
    top: float
    bottom: float
    text: str
    baseline: float = 0.0
    size: float = 0.0


class Name(str):
    """A symbol, as against a sign or a function."""


def glyphs_of(row, measure):
    """The black marks; the notes beside them are grey or blue."""
    for x, y, mark in row.marks():
        if mark.ink != "text":
            continue
        if isinstance(mark, Run):
            width = measure(mark.text, mark.face) * mark.size
            yield Glyph(x, x + width, y - 0.8 * mark.size, y + 0.22 * mark.size, mark.text, y, mark.size)
        elif isinstance(mark, Stroke):
            xs, ys = zip(*((x + dx, y + dy) for dx, dy in mark.points), strict=True)
            bulge = xs[len(xs) // 2] - xs[0]
            upright = "|" if abs(bulge) < 1e-9 else "(" if bulge < 0 else ")"
            shape = "bar" if min(ys) == max(ys) else "root" if xs[-1] > xs[0] + 1e-9 else upright
            yield Glyph(min(xs), max(xs), min(ys), max(ys), shape)


def tokens_of(row, measure):
    """The row as one would key it into a calculator."""
    glyphs = sorted(glyphs_of(row, measure), key=lambda glyph: glyph.top)
    em = max(glyph.size for glyph in glyphs)
    lines, reach = [], -math.inf
    for glyph in glyphs:
        if glyph.top > reach + 0.16 * em:
            lines.append([])
        lines[-1].append(glyph)
        reach = max(reach, glyph.bottom)
    return [token for line in lines for token in _read(line)]


def _read(glyphs):
    glyphs = sorted(glyphs, key=lambda glyph: glyph.left)
    em, tokens = max(glyph.size for glyph in glyphs), []

    def take(belongs):
        taken = []
        while glyphs and belongs(glyphs[0]):
            taken.append(glyphs.pop(0))
        return taken

    while glyphs:
        first = last = glyphs.pop(0)
        if not first.size and first.text in ("bar", "root"):
            covered = take(lambda glyph, first=first: glyph.left < first.right)
            over = [glyph for glyph in covered if glyph.bottom <= first.top]
            under = _read([glyph for glyph in covered if glyph not in over])
            tokens += (
                ["(", "(", *_read(over), ")", "/", "(", *under, ")", ")"] if over else ["√", "(", *under, ")"]
            )
            continue
        text, number = first.text, NUMBER.fullmatch(first.text)
        is_name = not number and text not in SIGNS and text not in FUNCTIONS
        while is_name and glyphs and glyphs[0].size == em and abs(glyphs[0].left - last.right) < 1e-6:
            if glyphs[0].text in "()|;":
                break
            last = glyphs.pop(0)
            text += last.text
        scripts = take(lambda glyph: 0 < glyph.size < em)
        lowered = [glyph for glyph in scripts if is_name and glyph.baseline > first.baseline]
        raised = [glyph for glyph in scripts if glyph not in lowered]
        if number:
            tokens += ["−"] * bool(number[1]) + [float(number[2])] + ["·", 10.0] * bool(number[3])
        else:
            tokens.append(Name("_".join([text, *(glyph.text for glyph in lowered)])) if is_name else text)
        if raised:
            tokens += ["^", "(", *_read(raised), ")"]
    return tokens


def sides_of(tokens):
    sides = [[]]
    for token in tokens:
        if token == "=":
            sides.append([])
        elif token != "°":
            sides[-1].append(token)
    return sides


class Calculator:
    """School precedence, from left to right."""

    def __init__(self, tokens, values):
        self.tokens, self.values = [*tokens, None], values

    def result(self):
        value = self.sum()
        assert self.tokens == [None], f"left over: {self.tokens}"
        return value

    def accept(self, *signs):
        return self.tokens.pop(0) if self.tokens[0] in signs else None

    def expect(self, sign):
        assert self.accept(sign), f"{sign} is missing before {self.tokens}"

    def sum(self):
        value = -self.product() if self.accept("−") else self.product()
        while sign := self.accept("+", "−"):
            value += self.product() * (1 if sign == "+" else -1)
        return value

    def product(self):
        value = self.power()
        while sign := self.accept("×", "·", "/"):
            value = value / self.power() if sign == "/" else value * self.power()
        return value

    def power(self):
        value = self.operand()
        return value ** self.operand() if self.accept("^") else value

    def operand(self):
        token = self.tokens.pop(0)
        if isinstance(token, float):
            return token
        if isinstance(token, Name):
            if f"{token}²" in self.values and self.tokens[:4] == ["^", "(", 2.0, ")"]:
                del self.tokens[:4]
                token += "²"
            assert token in self.values, f"the value of {token} is nowhere to be found"
            return self.values[token]
        if token in FUNCTIONS:
            self.expect("(")
            arguments = [self.sum()]
            while self.accept(";"):
                arguments.append(self.sum())
            self.expect(")")
            return FUNCTIONS[token](*arguments)
        assert token in ("(", "|"), f"{token} stands where a value should"
        value = self.sum()
        self.expect(")" if token == "(" else "|")
        return value if token == "(" else abs(value)


def _operands(tokens, values):
    """The size of each number and symbol, in order."""
    found, tokens = [], list(tokens)
    while tokens:
        if isinstance(tokens[0], Name) or (isinstance(tokens[0], float) and tokens[1:4] != ["·", 10.0, "^"]):
            calculator = Calculator(tokens, values)
            found.append(abs(calculator.operand()))
            tokens = calculator.tokens[:-1]
        elif isinstance(tokens[0], float):
            end = tokens.index(")") + 1
            found.append(Calculator(tokens[:end], values).result())
            del tokens[:end]
        else:
            del tokens[0]
    return found


def is_table(row):
    return any(isinstance(mark, Shade) for _, _, mark in row.marks())


def _statements(row, measure):
    """A row of the shaded table may state several values."""
    tokens = tokens_of(row, measure)
    if not is_table(row):
        return [tokens]
    ends = [index for index, token in enumerate(tokens) if token == "="]
    starts = [max(i for i in range(end) if isinstance(tokens[i], Name)) for end in ends]
    return [tokens[start:end] for start, end in pairwise([*starts, len(tokens)])]


def follow(rows, measure, values):
    """Redo each line, given the printed `values` so far, and add its own. Gives the number of sums redone."""
    redone = 0
    for tokens in (tokens for row in rows for tokens in _statements(row, measure)):
        name, *sides, outcome = sides_of(tokens)
        name = name[0] + "²" * (len(name) > 1)
        unit = next((i for i, token in enumerate(outcome) if isinstance(token, Name)), len(outcome))
        printed = Calculator(outcome[:unit], {}).result()
        if sides:
            got = Calculator(sides[-1], values).result()
            # Half a unit of the fourth figure for the numbers put in, and as much for the result.
            assert math.isclose(got, printed, rel_tol=1.01e-3, abs_tol=1e-9), f"{name}: {got}, not {printed}"
            redone += 1
        if len(sides) == 2:
            for meant, put_in in zip(*(_operands(side, values) for side in sides), strict=True):
                assert math.isclose(meant, put_in, rel_tol=1.01e-3), f"{name}: {put_in} put in for {meant}"
        values[name] = printed
    return redone
