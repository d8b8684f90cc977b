"""A working as rows: heading, a table of inputs, then each step with its meaning and clause."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from dimtruss.messages import phrase
from dimtruss.trace import Step, Working, to_text
from dimtruss_reports.typeset.boxes import Box, Pen, beside, gap, placed, shaded, stacked, underlined
from dimtruss_reports.typeset.maths import Atom, atoms_of, broken, number, sign, symbol
from dimtruss_reports.typeset.prose import paragraph, with_symbols

_NOTE = 0.86
_WIDE = 56  # From this many ems on, the meanings and clauses have a column of their own.
_INPUT = 28  # The least width of a column of inputs, in ems.
_NOT_A_STANDARD = "Jakab"  # Looked for in a clause's English.
_BECAUSE, _AND = phrase("as"), phrase("and")


def working_rows(working: Working, pen: Pen, width: float) -> list[Box]:
    """Rows no wider than `width`, to be drawn one under another."""
    em, small = pen.size, pen.but(_NOTE, ink="muted")
    title = paragraph(working.title, pen.but(1.1, "bold"), width).padded(0.2 * em, 0.25 * em)
    rows = [underlined(title, width, 0.07 * em, "muted").padded(below=0.35 * em)]
    # The context may quote the user's names, which stay as typed.
    remarks = [(working.context, False), *((note, True) for note in working.notes)]
    rows += [
        paragraph(text, small, width, symbols=symbols).padded(below=0.2 * em)
        for text, symbols in remarks
        if text
    ]
    rows = [row.kept() for row in rows]
    rows += _input_rows(working.inputs, pen, width)
    rows += [_step_row(step, pen, width) for step in working.steps]
    if len(working.steps) > 1:
        rows[-2] = rows[-2].kept()  # The result does not start a column alone.
    return [*rows[:-1], rows[-1]._replace(keep=False)]


def equation(step: Step, pen: Pen, width: float) -> list[Box]:
    """The lines of: symbol = formula = numbers = result unit, and why this formula applies."""
    em = pen.size
    name = symbol(step.symbol, pen)
    indent = min(name.width, 2.5 * em)
    room = width - indent - 3.2 * em
    equals = sign("=", pen, 0.25)
    atoms, written = [Atom(name)], {step.symbol, step.result}
    for node, times in ((step.formula, "·"), (step.substituted, "×")):
        if node is not None and (text := to_text(node)) not in written:
            written.add(text)
            atoms += [Atom(equals, 0 if len(atoms) > 1 else 20), *atoms_of(node, pen, room, times)]
    atoms += [Atom(equals, 0.5), Atom(_result(step, pen.but(face="bold"), pen))]
    muted = pen.but(ink="muted")
    for index, condition in enumerate(step.conditions):
        word = beside(
            (gap((0.4 if index else 0.9) * em), muted.text(_AND if index else _BECAUSE), gap(0.4 * em))
        )
        atoms += [Atom(word, 1), *atoms_of(condition, muted, room - word.width, "·")]
    return broken(atoms, width, indent, 1.2 * em)


def _result(step: Step, figures: Pen, pen: Pen) -> Box:
    value = number(step.result, figures)
    if not step.unit:
        return value
    return beside((value, gap(0.0 if step.unit == "°" else 0.28 * pen.size), pen.text(step.unit)))


def _clause_pen(step: Step, pen: Pen) -> Pen:
    return pen.but(_NOTE, ink="accent" if _NOT_A_STANDARD in step.clause else "muted")


def _note(step: Step, pen: Pen, width: float, align: float) -> Box:
    """The meaning and the clause: on one line if they fit, else one over the other."""
    notes = [(step.meaning, pen.but(_NOTE, ink="muted")), (step.clause, _clause_pen(step, pen))]
    notes = [note for note in notes if note[0]]
    spare = width - sum(ink.width(text) for text, ink in notes)
    if len(notes) == 2 and spare >= pen.size:
        return beside((with_symbols(step.meaning, notes[0][1]), gap(spare), notes[1][1].text(step.clause)))
    return stacked(
        (paragraph(text, ink, width, 1.0 if text is step.clause else align, True) for text, ink in notes),
        0.08 * pen.size,
    )


def _step_row(step: Step, pen: Pen, width: float) -> Box:
    em = pen.size
    column = min(0.3 * width, 26 * em) if width >= _WIDE * em else 0.0
    maths = stacked(equation(step, pen, width - column - em if column else width), 0.22 * em)
    if column:
        row = _abreast(maths, _note(step, pen, column, 1.0), width - column)
    else:
        left = maths.width + em
        widest = max(pen.but(_NOTE).width(text) for text in (step.meaning, step.clause))
        if left + widest <= width:
            row = _abreast(maths, _note(step, pen, widest, 1.0), width - widest)
        else:
            row = stacked((_note(step, pen, width, 0.0), maths), 0.15 * em)
    return underlined(row.padded(0.22 * em, 0.2 * em), width, 0.03 * em)


def _abreast(maths: Box, note: Box, x: float) -> Box:
    """The note centred on the height of the mathematics."""
    y = (maths.descent - maths.ascent - note.descent + note.ascent) / 2
    return placed((0.0, 0.0, maths), (x, y, note))


def _input_rows(inputs: tuple[Step, ...], pen: Pen, width: float) -> list[Box]:
    """Those with a meaning or a clause first; then the bare ones, several to a row."""
    em, inset = pen.size, 0.4 * pen.size
    explained = [step for step in inputs if step.meaning or step.clause]
    bare = [step for step in inputs if not step.meaning and not step.clause]
    rows = []
    if explained:
        count = max(1, min(int(width / (_INPUT * em)), 3))
        column = (width - inset) / count
        rows += _grid(_explained(explained, pen, column - inset), count, column)
    if bare:
        cells = [beside(_stated(step, pen)) for step in bare]
        count = max(1, int(width / (max(cell.width for cell in cells) + 0.8 * em)))
        rows += _grid(cells, count, (width - inset) / count)
    if rows:
        rows[0] = rows[0].padded(above=0.2 * em).kept()
        rows[-1] = rows[-1].padded(below=0.15 * em)
    return [shaded(row.padded(0.03 * em, 0.03 * em), width, inset=inset) for row in rows]


def _stated(step: Step, pen: Pen) -> tuple[Box, Box]:
    small = pen.but(0.94)
    return symbol(step.symbol, small), beside((sign("=", small), _result(step, small, small)))


def _explained(inputs: list[Step], pen: Pen, width: float) -> Iterator[Box]:
    em, stated = pen.size, [_stated(step, pen) for step in inputs]
    at_value = max(name.width for name, _ in stated)
    at_meaning = at_value + max(value.width for _, value in stated) + 0.6 * em
    for step, (name, value) in zip(inputs, stated, strict=True):
        text = (
            phrase("{meaning} [{clause}]", meaning=step.meaning, clause=step.clause).strip()
            if step.clause
            else step.meaning
        )
        cell, abreast = placed((0.0, 0.0, name), (at_value, 0.0, value)), width - at_meaning >= 8 * em
        left = at_meaning if abreast else em
        meaning = placed((left, 0.0, paragraph(text, _clause_pen(step, pen), width - left, symbols=True)))
        yield placed((0.0, 0.0, cell), (0.0, 0.0, meaning)) if abreast else stacked((cell, meaning))


def _grid(cells: Iterable[Box], count: int, column: float) -> list[Box]:
    placings = [(index % count * column, 0.0, cell) for index, cell in enumerate(cells)]
    return [placed(*placings[start : start + count]) for start in range(0, len(placings), count)]
