"""Wrapping, tables and page breaks lose nothing, whatever they are given."""

from hypothesis import given
from hypothesis import strategies as st

from dimtruss_reports.pages import WIDTH, Manuscript, fixed, utilisation_cell
from dimtruss_reports.pages.flow import Block, FlowRow, paginate
from dimtruss_reports.pages.frame import HEIGHT
from dimtruss_reports.typeset import Box, Pen, Run
from dimtruss_reports.typeset.prose import shortened, wrapped

TYPEWRITER = Pen(lambda text, face: len(text), 1.0)


def words(page):
    return [mark.text for _, _, row in page for _, _, mark in row.box.marks() if isinstance(mark, Run)]


@given(st.text("ab <&\n\tő", max_size=200), st.integers(2, 40))
def test_wrapping_keeps_every_letter_within_the_width(text, width):
    lines = wrapped(text, TYPEWRITER, width)
    assert all(len(line) <= width for line in lines)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert len(shortened(text, TYPEWRITER, width)) <= width


ROWS = st.lists(st.tuples(st.integers(1, 60), st.booleans()), min_size=1, max_size=25)


@given(st.lists(st.tuples(ROWS, st.integers(1, 2)), min_size=1, max_size=5))
def test_every_row_is_placed_once_in_order_and_on_the_page(contents):
    blocks = [
        Block([FlowRow(Box(1, h, 0, keep=keep), space=2) for h, keep in rows], n) for rows, n in contents
    ]
    pages = paginate(blocks, 100, 100)
    assert [id(row) for page in pages for _, _, row in page] == [id(row) for b in blocks for row in b.rows]
    for page in pages:
        assert page
        for index, (x, y, row) in enumerate(page):
            assert y + row.box.height <= 100
            assert all(y >= top + other.box.height for left, top, other in page[:index] if left == x)


def test_a_heading_moves_to_the_page_of_its_table_whose_head_repeats():
    document = Manuscript()
    document.add([Box(1, HEIGHT - 45, 0)])
    document.chapter("Members")
    document.table(["Part"], [[f"T{n}"] for n in range(100)])
    first, second, third = map(words, document.pages())
    assert (first, second[:3], third[0]) == ([], ["1  Members", "Part", "T0"], "Part")


def test_a_cell_longer_than_a_page_runs_on():
    document = Manuscript()
    document.table(["Name", "Factors"], [["ULS 1", "word " * 4000]])
    pages = document.pages()
    assert " ".join(word for page in pages for word in words(page)).count("word") == 4000
    assert all(x + row.box.width <= WIDTH and y + row.box.height <= HEIGHT for p in pages for x, y, row in p)


def test_a_quoted_name_gets_no_subscript():
    document = Manuscript()
    document.bullets(["“q_snow” acts alone.", "So does Q_k."], symbols=True)
    assert words(document.pages()[0]) == ["•", "“q_snow” acts alone.", "•", "So does ", "Q", "k", "."]


def test_numbers_never_hide_a_failure_or_sign_a_zero():
    assert [utilisation_cell(u).text for u in (1.0, 1.0001, float("inf"))] == ["1.00", "✕ 1.01", "✕ ∞"]
    assert [fixed(-0.04, 1), fixed(-0.06, 1)] == ["0.0", "−0.1"]
