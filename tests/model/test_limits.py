"""Past a limit the refusal is quick and small; real use stays well inside."""

import json
import subprocess
import sys

import pytest

from dimtruss.model import limits
from dimtruss.model.file import dumps, loads
from dimtruss.model.layout import generate
from dimtruss.model.topology import topology_of
from tests.model.drawings import new_drawing
from tests.model.test_file import HALL, edited

CAPPED = """
import json, os, resource, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from dimtruss.errors import DimTrussError
from dimtruss.model.dxf import import_dxf
from dimtruss.model.file import load
from dimtruss.model.layout import geometry_of

messages = []
for path in sys.argv[1:]:
    try:
        import_dxf(path) if path.endswith(".dxf") else geometry_of(load(path))
        messages.append("accepted")
    except DimTrussError as error:
        messages.append(str(error))
print(json.dumps(messages))
"""


def oversized_projects():
    def cases(count):
        return "".join(f'[[load_cases]]\nname = "{i}"\nkind = "snow"\n' for i in range(count))

    combination = '[[combinations]]\nname = "{}"\nfactors = [{{case = "0", factor = 1}}]\n'
    geometry = dumps(loads(HALL).but(geometry=generate(loads(HALL).layout)))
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


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_each_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path):
    expected = {}
    for number, (text, words) in enumerate(oversized_projects()):
        (path := tmp_path / f"{number}.dimtruss").write_bytes(text.encode())
        expected[path] = words
    for number, (drawing, words) in enumerate(oversized_drawings()):
        drawing.saveas(path := tmp_path / f"{number}.dxf")
        expected[path] = words
    done = subprocess.run([sys.executable, "-c", CAPPED, *expected], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-2000:]
    for message, words in zip(json.loads(done.stdout), expected.values(), strict=True):
        assert words in message
        assert len(message) < 500


@pytest.mark.parametrize(("spans", "posts"), [(10, 161), (50, 801)])
def test_many_times_the_longest_truss_is_accepted_even_once_edited(spans, posts):
    project = loads(edited("[18]", str([24] * spans)))
    project = project.but(geometry=generate(project.layout))
    assert loads(dumps(project)) == project
    assert topology_of(project.geometry).post_count == posts
