"""Past a limit the refusal is quick and small; real use stays well inside."""

import io
import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from dimtruss.project import limits
from dimtruss.project.file.saving import from_toml, to_toml
from dimtruss.truss.layout import generate
from dimtruss.truss.topology import topology_of
from tests.drawings import new_drawing
from tests.project.file.test_file import HALL, edited

CAPPED = """
import json, os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from dimtruss.errors import DimTrussError
from dimtruss.importing import import_dxf
from dimtruss.project.file.saving import load
from dimtruss.truss.layout import geometry_of
from dimtruss.sections import read_catalogue

readers = {".dimtruss": lambda path: geometry_of(load(path)), ".dxf": import_dxf, ".table": read_catalogue}
messages = []
for path in sys.argv[1:]:
    try:
        readers[os.path.splitext(path)[1]](path)
        messages.append("accepted")
    except DimTrussError as error:
        messages.append(str(error))
print(json.dumps(messages))
"""


def oversized_projects():
    def cases(count):
        return "".join(f'[[load_cases]]\nname = "{i}"\nkind = "snow"\n' for i in range(count))

    combination = '[[combinations]]\nname = "{}"\nfactors = [{{case = "0", factor = 1}}]\n'
    geometry = to_toml(from_toml(HALL).but(geometry=generate(from_toml(HALL).layout)))
    yield HALL + "#" * 9_000_000, "8 MB"
    yield "a = " + "[" * 100_000, "nested deeper"
    yield "a = " + "{a = " * 50_000, "nested deeper"
    yield "a." * 100_000 + "a = 1", "nested deeper"
    yield "[" + '"a".' * 50_000 + "a]", "nested deeper"
    yield "a = [" + "1," * 3_000_000 + "]", "200000 values"
    yield "a = " + "9" * 1_000_000, "digits"
    yield "a = " + " " * 5_000_000 + "?", "line 1"
    yield 'a = "' + "\r" * 5_000_000, "values"
    yield "k" * 1_000_000 + " = 1", "no such key"
    yield edited("Csarnok", "x" * 501), "500 characters"
    yield edited("C200/2.5", "C" * 1_000_000), "120 characters"
    yield edited("[project]", f"[project]\nlogo_base64 = '{'A' * 3_000_000}'"), "2 MB"
    yield edited("[18]", str([18] * 51)), "50 entries"
    yield edited("[18]", str([200] * 50)), "1000 panels"
    yield HALL + cases(limits.MOST_LOAD_CASES + 1), "200 entries"
    yield HALL + cases(1) + "".join(map(combination.format, range(1001))), "1000 entries"
    yield (
        geometry.replace("posts = [\n", "posts = [\n" + "{top_x_mm = 1, bottom_x_mm = 1}," * 1000),
        "1001 entries",
    )
    yield geometry.replace("purlins_x_mm = [", "purlins_x_mm = [1e300,"), "10 km"


def oversized_drawings():
    endless = new_drawing()
    endless.blocks.new("A").add_blockref("A", (0, 0))
    endless.modelspace().add_blockref("A", (0, 0))
    yield endless, "nested deeper"
    grid = new_drawing()
    grid.blocks.new("A").add_line((0, 0), (100, 0))
    grid.modelspace().add_blockref("A", (0, 0)).grid((30_000, 30_000), (10, 10))
    yield grid, "100000 entities"
    crowded = new_drawing()
    crowded.modelspace().add_lwpolyline([(100 * i, 100 * (i % 2)) for i in range(5002)])
    yield crowded, "5000 lines"


HEADER = "name,h_mm,b1_mm,b2_mm,c_mm,t_mm,r_mm"


def workbook_with(rows="", padding_mb=0):
    """A catalogue's header, then `rows` as the XML of a sheet, which openpyxl would be slow to write."""
    book, plain, packed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(HEADER.split(","))
    book.save(plain)
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            head, end, tail = source.read(name).partition(b"</sheetData>")
            with target.open(name, "w") as part:
                part.write(head + (rows.encode() if end else b""))
                part.writelines([b" " * 2**20] * (padding_mb if end else 0))
                part.write(end + tail)
    return packed.getvalue()


def oversized_tables():
    def sections(count):
        return "\n".join([HEADER, *(f"S{i},150,41,47,16,2,3" for i in range(count)), ""]).encode()

    yield sections(1) + b"A" * 9_000_000, "8 MB"
    yield sections(1) + b"A" * 7_000_000, "far too long"
    yield sections(1) + b"," * 7_000_000, "500000 cells"
    yield sections(1) + b"\n" * 7_000_000, "500000 cells"
    yield sections(20_001), "20000 rows"
    yield sections(1001), "1000"
    yield workbook_with(padding_mb=50), "unpacks to more than the limit of 16 MB"
    yield workbook_with("<row><c><v>1</v></c></row>" * 21_000), "20000 rows"
    yield workbook_with('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), "500000 cells"
    wide = "".join(f'<row r="{row}"><c r="XFD{row}"><v>1</v></c></row>' for row in range(2, 10_000))
    yield workbook_with(wide), "500000 cells"
    yield workbook_with(f"<row>{'<c/>' * 3_900_000}</row>"), "500000 cells"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_each_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path):
    expected = {}
    for number, (text, words) in enumerate(oversized_projects()):
        (path := tmp_path / f"{number}.dimtruss").write_bytes(text.encode())
        expected[path] = words
    for number, (drawing, words) in enumerate(oversized_drawings()):
        drawing.saveas(path := tmp_path / f"{number}.dxf")
        expected[path] = words
    for number, (data, words) in enumerate(oversized_tables()):
        (path := tmp_path / f"{number}.table").write_bytes(data)
        expected[path] = words
    done = subprocess.run([sys.executable, "-c", CAPPED, *expected], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-2000:]
    for message, words in zip(json.loads(done.stdout), expected.values(), strict=True):
        assert words in message
        assert len(message) < 500


@pytest.mark.parametrize(("spans", "posts"), [(10, 161), (50, 801)])
def test_many_times_the_longest_truss_is_accepted_even_once_edited(spans, posts):
    project = from_toml(edited("[18]", str([24] * spans)))
    project = project.but(geometry=generate(project.layout))
    assert from_toml(to_toml(project)) == project
    assert topology_of(project.geometry).post_count == posts
