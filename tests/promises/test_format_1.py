"""A file of format 1 opens whole, and gives the result that it gave on release.

The results are DimTruss's own. They guard against drift, and are no evidence of being right.
"""

import json
import tomllib

import pytest

import dimtruss
from dimtruss.model.keys import tables
from tests.promises.frozen import FILES, SAVED, figures, record_of


def leaves(data, above=()):
    """Every plain value, by its path."""
    if not isinstance(data, dict | list):
        return {above: data}
    entries = data.items() if isinstance(data, dict) else enumerate(data)
    return {path: leaf for key, value in entries for path, leaf in leaves(value, (*above, key)).items()}


def stated(path):
    return leaves(tomllib.loads(path.read_text("utf-8")))


@pytest.mark.parametrize("name", FILES)
def test_saving_and_reopening_loses_no_value(name, tmp_path):
    project = dimtruss.load(FILES[name])
    dimtruss.save(project, saved := tmp_path / "saved.dimtruss")
    before, after = stated(FILES[name]), stated(saved)
    assert {path: after.get(path) for path in before} == before
    assert dimtruss.load(saved) == project


@pytest.mark.parametrize("name", FILES)
def test_the_result_has_not_drifted(name):
    recorded, found = json.loads(record_of(name).read_text("utf-8")), figures(dimtruss.load(FILES[name]))
    assert found == pytest.approx(recorded, rel=1e-4, abs=1e-4)


def test_every_key_of_the_format_is_frozen():
    """A new key needs a new file, such as every-key-2.dimtruss. The old ones never change."""
    paths = [path for name in SAVED if name.startswith("every-key") for path in stated(SAVED[name])]
    keys = [tuple(step for step in path if isinstance(step, str)) for path in paths]
    used = {key[:length] for key in keys for length in range(len(key) + 1)}
    assert {(*path, key) for path, table in tables().items() for key in table.model_fields} - used == set()
