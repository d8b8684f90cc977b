"""Breaks rows into columns and pages."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from dimtruss_reports.pages.painting import Illustration
from dimtruss_reports.typeset import Box

GUTTER = 14.0


class Heading(NamedTuple):
    level: int
    number: str
    title: str
    key: str


class FlowRow(NamedTuple):
    box: Box
    resume: Box | None = None
    """Goes above this row if it starts a column, such as its table's heading."""
    pictures: tuple[tuple[float, float, Illustration], ...] = ()
    """Each with its top left corner in the row."""
    heading: Heading | None = None
    space: float = 0.0
    """Above the row, except at the top of a column."""


class Block(NamedTuple):
    rows: Sequence[FlowRow]
    columns: int = 1
    new_page: bool = False


Page: TypeAlias = list[tuple[float, float, FlowRow]]


def column_width(width: float, columns: int) -> float:
    return (width - GUTTER * (columns - 1)) / columns


def paginate(blocks: Sequence[Block], width: float, height: float) -> list[Page]:
    """Each row with its top left corner. Columns that end before the page does are balanced."""
    pages: list[Page] = [[]]
    y = 0.0
    blocks = [block for block in blocks if block.rows or block.new_page]
    for index, block in enumerate(blocks):
        if block.new_page and pages[-1]:
            pages.append([])
            y = 0.0
        rows, start = block.rows, 0
        following = _lead(blocks, index + 1) if rows and rows[-1].box.keep else 0.0
        pitch = column_width(width, block.columns) + GUTTER
        while start < len(rows):
            top = y + rows[start].space if y else 0.0
            ends = _column_ends(rows, start, block.columns, height - top, following, force=not y)
            if ends[-1] == len(rows) and block.columns > 1:
                ends = _balanced(rows, start, block.columns, height - top, ends)
            for column, end in enumerate(ends):
                y = max(y, _place(rows[start:end], column * pitch, top, pages[-1]))
                start = end
            if start < len(rows):
                pages.append([])
                y = 0.0
    return pages if pages[-1] or len(pages) == 1 else pages[:-1]


def _lead(blocks: Sequence[Block], index: int) -> float:
    """The height of what must follow on the same page, from this block on."""
    total = 0.0
    for block in blocks[index:]:
        for row in block.rows:
            total += row.space + row.box.height
            if not row.box.keep:
                return total
    return total


def _column_ends(
    rows: Sequence[FlowRow],
    start: int,
    columns: int,
    room: float,
    following: float = 0.0,
    force: bool = False,
) -> list[int]:
    """Where each column ends. With `force`, rows that would stay together part rather than overflow."""
    ends = []
    for _ in range(columns):
        end = fitting = start
        used = resume.height if start < len(rows) and (resume := rows[start].resume) else 0.0
        for index in range(start, len(rows)):
            used += rows[index].box.height + (rows[index].space if index > start else 0.0)
            if used > room:
                break
            fitting = index + 1
            if (used + following <= room) if fitting == len(rows) else not rows[index].box.keep:
                end = fitting
        if force and end == start < len(rows):
            end = max(fitting, start + 1)
        ends.append(end)
        start = end
    return ends


def _balanced(rows: Sequence[FlowRow], start: int, columns: int, room: float, ends: list[int]) -> list[int]:
    low = 0.0
    while room - low > 1:
        middle = (low + room) / 2
        tried = _column_ends(rows, start, columns, middle)
        if tried[-1] == len(rows):
            room, ends = middle, tried
        else:
            low = middle
    return ends


def _place(rows: Sequence[FlowRow], x: float, y: float, page: Page) -> float:
    if not rows:
        return 0.0
    if resume := rows[0].resume:
        page.append((x, y, FlowRow(resume)))
        y += resume.height
    for index, row in enumerate(rows):
        y += row.space if index else 0.0
        page.append((x, y, row))
        y += row.box.height
    return y
