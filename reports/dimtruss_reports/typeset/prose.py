"""Plain text, wrapped. Nothing in it is markup."""

from __future__ import annotations

from dimtruss_reports.typeset.boxes import Box, Pen, placed, stacked

LEADING = 0.18


def wrapped(text: str, pen: Pen, width: float) -> list[str]:
    """The lines of a text. A word wider than the line is cut, never clipped."""
    lines = []
    for part in text.splitlines() or [""]:
        line = ""
        part = (
            "".join(letter if letter >= " " else " " for letter in part) if not part.isprintable() else part
        )
        if pen.width(part) <= width:
            lines.append(part)
            continue
        used, space = 0.0, pen.width(" ")
        for word in part.split(" "):
            size = pen.width(word)
            if line and used + space + size <= width:
                line, used = f"{line} {word}", used + space + size
                continue
            if line:
                lines.append(line)
            *whole, line = _cut(word, pen, width) if size > width else [word]
            lines += whole
            used = pen.width(line)
        lines.append(line)
    return lines


def _cut(word: str, pen: Pen, width: float) -> list[str]:
    pieces, used = [""], 0.0
    for letter in word:
        size = pen.width(letter)
        if pieces[-1] and used + size > width:
            pieces.append("")
            used = 0.0
        pieces[-1] += letter
        used += size
    return pieces


def lines_of(text: str, pen: Pen, width: float) -> list[Box]:
    """A box for each line, so that a page may end between any two."""
    return [pen.text(line).padded(below=LEADING * pen.size) for line in wrapped(text, pen, width)]


def paragraph(text: str, pen: Pen, width: float, align: float = 0.0) -> Box:
    """`align` is 0 for left, 0.5 for centred and 1 for right."""
    lines = [pen.text(line) for line in wrapped(text, pen, width)]
    if align:
        lines = [placed((align * (width - line.width), 0.0, line)) for line in lines]
    return lines[0] if len(lines) == 1 else stacked(lines, LEADING * pen.size)


def shortened(text: str, pen: Pen, width: float) -> str:
    """One line that fits, ending in an ellipsis if something is left out."""
    line = " ".join(text.split())
    if pen.width(line) <= width:
        return line
    return _cut(line, pen, width - pen.width("…"))[0].rstrip() + "…"
