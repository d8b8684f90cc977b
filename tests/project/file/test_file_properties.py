import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dimtruss.errors import DimTrussError
from dimtruss.files.storage import decode_text
from dimtruss.project.file.saving import from_toml, project_from, to_toml
from dimtruss.project.keys import tables
from dimtruss.truss.layout import generate
from tests.project.file.test_file import CASE, HALL
from tests.project.projects import projects

_HALL = from_toml(
    HALL + CASE + 'points = [{x_m = 1}]\n[[members]]\nid = "D1"\n[[splices]]\nchord = "top"\nx_mm = 1'
)
FULL = to_toml(_HALL.but(geometry=generate(_HALL.layout.but(spans_m=3, bottom_restraints=1))))
JUNK = [
    True,
    -1,
    0,
    1e308,
    10**400,
    float("nan"),
    "",
    "x",
    "\ud800",
    [],
    [[]],
    [{}],
    {},
    {"": 1},
    [1, "a"],
    None,
]


def opens_or_is_refused_clearly(read):
    try:
        project = read()
    except DimTrussError as error:
        assert error.place and error.cause and error.remedy
        assert not re.search(r"\n|Input should|function-|Value error", str(error))
    else:
        assert from_toml(to_toml(project)) == project


@settings(max_examples=60, deadline=None)
@given(projects())
def test_any_project_survives_saving_and_opening(project):
    text = to_toml(project)
    reopened = from_toml(decode_text(text.encode(), "f"))
    assert reopened == project
    assert to_toml(reopened) == text


@settings(max_examples=200, deadline=None)
@given(
    st.integers(0, len(FULL)),
    st.integers(0, 8) | st.just(len(FULL)),
    st.binary(max_size=3) | st.text("[]{}\"'=,.#\\\n -e09", max_size=4).map(str.encode),
)
def test_any_damaged_file_opens_or_is_refused_clearly(start, lost, inserted):
    data = FULL.encode()
    opens_or_is_refused_clearly(
        lambda: from_toml(decode_text(data[:start] + inserted + data[start + lost :], "f"))
    )


@pytest.mark.parametrize("name", [path[0] for path in tables() if len(path) == 1 and f"[{path[0]}]" in FULL])
def test_any_key_with_any_junk_opens_or_is_refused_clearly(name):
    data = tomllib.loads(FULL)
    stated = data[name][0] if isinstance(data[name], list) else data[name]
    for junk in JUNK:
        changes = [junk, *({**stated, key: junk} for key in list(tables()[(name,)].model_fields)[:12])]
        for changed in changes:
            opens_or_is_refused_clearly(lambda changed=changed: project_from({**data, name: changed}))
