import pytest

from dimtruss import sections
from dimtruss.errors import DimTrussError, FileError, InputError
from dimtruss.sections import CatalogueEntry, Channel

HEADER = "name,h_mm,b1_mm,b2_mm,c_mm,t_mm,r_mm,in_stock\n"
OWN = (
    CatalogueEntry(Channel("Erős 150", 150, 43, 49, 17.5, 1.125, 2.5)),
    CatalogueEntry(Channel("=C200", 200, 66, 74, 22, 2, 3), in_stock=False),
)


def read(tmp_path, rows):
    (tmp_path / "own.csv").write_text(HEADER + rows, "utf-8")
    return sections.read_catalogue(tmp_path / "own.csv")


@pytest.mark.parametrize(("name", "comma"), [("a.csv", False), ("a.csv", True), ("a.XLSX", False)])
def test_export_and_import_lose_nothing(tmp_path, name, comma):
    sections.write_catalogue(tmp_path / name, OWN, comma)
    assert sections.read_catalogue(tmp_path / name) == (OWN, ())


def test_the_companys_catalogue_replaces_the_generic_until_it_is_reset():
    sections.install_catalogue(OWN)
    assert sections.catalogue() == tuple(entry.channel for entry in OWN)
    assert sections.in_stock() == (sections.find_channel("ERŐS150"),)
    with pytest.raises(InputError, match="company's catalogue"):
        sections.find_channel("C150/2.0")
    assert sections.read_catalogue(sections.reset_catalogue())[0] == OWN
    assert sections.catalogue() == sections.in_stock() == sections.generic_catalogue()
    assert sections.reset_catalogue() is None


def test_a_replaced_catalogue_is_kept():
    sections.install_catalogue(OWN)
    path = sections.install_catalogue(OWN[:1])
    assert sections.catalogue_entries() == OWN[:1]
    assert sections.read_catalogue(path.with_stem("catalogue-previous"))[0] == OWN


def test_a_damaged_catalogue_is_an_error_but_spares_a_projects_own_sections():
    path = sections.install_catalogue(OWN)
    sections.catalogue()
    path.write_text(HEADER + "A,150\n")
    with pytest.raises(FileError, match=r"line 2.*--reset"):
        sections.catalogue()
    assert sections.find_channel("=C200", [OWN[1].channel]) is OWN[1].channel


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("C150/2,150,41,47,18,2,3,\nc150x2.0,150,41,47,18,2,3,", r"line 3.*already used.*line 2"),
        ("2xC150/2,150,41,47,18,2,3,", "line 2.*pair"),
        ("A,0.15,41,47,18,2,3,", "line 2, A.*150 mm meant"),
        ("A" * 61 + ",150,41,47,18,2,3,", "longer than 60"),
        ("".join(f"A{i},150,41,47,18,2,3,\n" for i in range(1001)), "1 to 1000"),
    ],
    ids=["twice", "pair", "metres", "long name", "too many"],
)
def test_bad_rows_are_named(tmp_path, rows, message):
    with pytest.raises(DimTrussError, match=message):
        read(tmp_path, rows)


def test_sizes_that_belie_the_name_are_warned_of(tmp_path):
    assert [notice.code for notice in read(tmp_path, "C150/2.5,150,41,47,18,2,3,")[1]] == ["name_and_sizes"]


@pytest.mark.parametrize(("mark", "stock"), [("x", [True, False]), ("no", [False, True])])
def test_an_empty_stock_cell_is_the_opposite_of_the_marks(tmp_path, mark, stock):
    entries, notices = read(tmp_path, f"A,150,41,47,18,2,3,{mark}\nB,150,41,47,18,2,3,")
    assert [entry.in_stock for entry in entries] == stock
    assert [notice.code for notice in notices] == ["stock_assumed"]
