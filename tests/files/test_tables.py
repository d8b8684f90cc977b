import datetime
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dimtruss.errors import DimTrussError, FileError
from dimtruss.files import InputColumn, Worksheet, read_table, table_bytes, write_table

COLUMNS = (
    InputColumn("name"),
    InputColumn("length_mm", "number"),
    InputColumn("checked", "flag", required=False),
)
CLEAN = "name,length_mm,checked\nTető,1250.5,yes\nB,2,\n"
ROWS = [("Tető", 1250.5, True), ("B", 2, None)]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "table.csv"

    def read(content):
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, COLUMNS)

    return read


def values(table):
    return [tuple(row.values.values()) for row in table.rows]


def codes(table):
    return [notice.code for notice in table.notices]


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\r\n"),
        CLEAN + CLEAN.splitlines()[0],
        "name;length_mm;checked\r\nTető;1250,5;igen\r\nB;2;\r\n".encode("cp1250"),
        "sep=;\nname;length_mm;checked\nTető;1.250,5;WAHR\nB;2\n",
        'Lengths, "new"; 2026\n\n;;\n Checked ;Length (mm);NAME\nx;1\xa0250,5; Tető \n\n;2,0 mm;B\n;;\n',
        'name, length, checked\n,[mm],\n"Tető", "1,250.5", TRUE\nB,\'2,\n',
    ],
)
def test_text_as_people_save_it(read, content):
    assert values(read(content)) == ROWS


def test_a_workbook_with_a_title_a_cover_sheet_and_numbers_as_text(read):
    book = workbook(
        ["Lengths"],
        [],
        [None, "Name", "Length mm", "Checked"],
        [None, "Tető", "1250,5", True],
        [],
        [None, "B", 2],
    )
    book.create_sheet("Cover", 0).append(["name"])
    table = read(book)
    assert values(table) == ROWS
    assert table.rows[1].place.endswith("sheet “Sheet”, row 6")


@pytest.mark.parametrize(
    ("content", "length", "notices"),
    [
        ("name,length\nA,1.250", 1.25, []),
        ("name;length\nA;1,250\nB;2,5", 1.25, []),
        ("name;length\nA;1.250\nB;2,5", 1250, ["thousands"]),
        ('name,length\nA,"1,250"', 1250, ["thousands"]),
        ("name,length,price\nA,3,7", 3, ["columns_left_out"]),
        ("name,length\nA,3\nÖsszesen:,3", 3, ["totals_left_out"]),
        ("name;length\nTető;3".encode("cp1250"), 3, ["code_page"]),
    ],
)
def test_what_is_assumed_is_said(read, content, length, notices):
    table = read(content)
    assert (table.rows[0]["length_mm"], codes(table)) == (length, notices)


def test_a_second_sheet_with_the_table_is_mentioned(read):
    book = workbook(["name", "length"], ["A", 1])
    book.copy_worksheet(book.active)
    assert codes(read(book)) == ["sheet_left_out"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        ("a,b\n1,2", "no row names the columns"),
        ("name,length_mm\n", "line 1.*no rows"),
        ("name\nA", "lacks length_mm"),
        ("name,length_mm,chekced\nA,1,x", 'line 1.*"chekced".*checked'),
        ("name,length (m)\nA,1", "length_mm.*unit"),
        ("name,length\n,m\nA,1", "line 2"),
        ("name,length,length_mm\nA,1,1", "both mean length_mm"),
        ("name;length\n\nA;1.250", "line 3.*1.25 or 1250"),
        ("name;length\nA;1,250\nB;1.5\nC;1,5", "line 2.*may mean"),
        ("name,length\nA,1,5", "line 2.*Decimal commas"),
        ("name,length,checked\nA,2,\nB,1,1,", "line 3.*4 cells"),
        ('name,length\nA,1\n"B,2\nC,3', "line 3.*not closed"),
        ("name,length\nA,", "line 2, length_mm.*empty"),
        ("name,length\nA,nan", "not a number"),
        ("name,length\nA,1e999", "not a number"),
        ("name,length\nA,2 m", "not a number"),
        ("name;length\nA;01.máj", "a date"),
        ("name,length,checked\nA,1,maybe", "neither yes nor no"),
        ("name,length\n\x1b[31mA,1", "control character"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
        (b"PK\x03\x04 cut short", "damaged"),
        (workbook(["name", "length"], ["A", datetime.date(2026, 5, 1)]), "row 2.*a date"),
        (workbook(["name", "length"], ["A", True]), "not a number"),
        (workbook(["name", "length", "checked"], ["A", 1, "=TRUE()"]), "never been calculated"),
    ],
)
def test_what_cannot_be_read_is_named(read, content, message):
    with pytest.raises(DimTrussError, match=message):
        read(content)


def test_limits(read, tmp_path):
    for text in ("A,1\n" * 20_001, "," * 500_001, "\n" * 500_001, "A" * 9_000_000):
        with pytest.raises(FileError, match="limit"):
            read("name,length\n" + text)
    book = workbook(["name", "length"], ["A", 1])
    book.active.cell(1_000_000, 1, "far")
    with pytest.raises(FileError, match="limit"):
        read(book)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(17 * 2**20))
    with pytest.raises(FileError, match="unpacks"):
        read_table(tmp_path / "big.xlsx", COLUMNS)


SAMPLES = (CLEAN.encode(), table_bytes("a.xlsx", Worksheet("A", ["name", "length"], [["A", 1]])))


@settings(max_examples=120)
@given(st.sampled_from(SAMPLES), st.floats(0, 1), st.binary(max_size=4), st.integers(0, 6))
def test_a_damaged_file_is_read_or_refused(read, data, where, inserted, removed):
    at = int(where * len(data))
    try:
        assert read(data[:at] + inserted + data[at + removed :]).rows
    except DimTrussError as error:
        assert error.remedy


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_texts_like_formulas_come_back_as_they_were(tmp_path, name):
    rows = [(text, -2.5, False) for text in ("=1+1", "+x", "-x", "@x", "'=x", 'a,"b";c', "#N/A")]
    write_table(tmp_path / name, Worksheet("A", [column.key for column in COLUMNS], rows, notes=["A title"]))
    assert values(read_table(tmp_path / name, COLUMNS)) == rows


def test_a_workbook_keeps_the_kind_of_each_cell(tmp_path):
    sheet = Worksheet(
        "Parts: C150/2.0 and all the rest of them", ["=a", "b", "c"], [["=1+1", 2.5, "007\x00"]]
    )
    write_table(tmp_path / "a.xlsx", sheet, Worksheet("Bolts", ["n"], [[3]]))
    first, second = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert [(cell.value, cell.data_type) for cell in first[2]] == [("=1+1", "s"), (2.5, "n"), ("007 ", "s")]
    assert (first.title, first["A1"].data_type, second["A2"].value) == (
        "Parts- C150-2.0 and all the res",
        "s",
        3,
    )


def test_several_sheets_in_one_csv_file():
    data = table_bytes(
        "a.csv", Worksheet("A", ["x", "y"], [["=1", -1.5]]), Worksheet("B", ["z"], [[2]]), decimal_comma=True
    )
    assert data == b"\xef\xbb\xbfA\r\nx;y\r\n'=1;-1,5\r\n\r\nB\r\nz\r\n2\r\n"
