"""The manual's page on the file format agrees with the model."""

import re
import tomllib
from pathlib import Path

import pytest

import dimtruss
from dimtruss.model import limits
from dimtruss.model.file import loads
from dimtruss.model.keys import tables
from dimtruss.model.load_inputs import Parameters

PAGE = (Path(__file__).parents[2] / "docs" / "file-format.md").read_text("utf-8")
PARTS = dict(re.findall(r"(?ms)^## [`\[]*([\w ]+)[^\n]*\n(.*?)(?=^## |\Z)", PAGE))
FIRST, *ADDITIONS = re.findall(r"(?s)```toml\n(.*?)```", PAGE)


@pytest.mark.parametrize("path", [path for path in tables() if path], ids=".".join)
def test_every_key_is_described_under_its_table_with_its_default(path):
    part = PARTS[path[0]]
    stated = {
        key: default
        for keys, default in re.findall(r"(?m)^\| (`.*?) \| (.*?) \|", part)
        for key in re.findall(r"`(\w+)`", keys)
    }
    for key, field in tables()[path].model_fields.items():
        if path == ("loads",) and key in Parameters.model_fields:
            continue
        assert f"`{key}`" in part
        if len(path) > 1 and key not in stated:
            continue
        if field.is_required():
            assert stated[key] == "required", key
        elif field.default in (None, "", ()):
            assert stated[key] == "–", key
        else:
            value = tomllib.loads(f"v = {stated[key].strip('`')}")["v"]
            assert (tuple(value) if isinstance(value, list) else value) == field.default, key


@pytest.mark.parametrize("addition", ["", *ADDITIONS], ids=lambda text: text.split("\n")[0])
def test_each_example_opens_and_is_designed(addition):
    assert dimtruss.summary(dimtruss.design(loads(f"{FIRST}\n{addition}")))["utilisation"] > 0


def test_every_limit_is_stated():
    numbers = set(map(int, re.findall(r"\d+", PARTS["Limits"])))
    counts = {
        value for name, value in vars(limits).items() if name.startswith(("MOST", "LONGEST", "DEEPEST"))
    }
    assert counts <= numbers
