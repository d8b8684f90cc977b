"""The versions on which `.ci/lowest` runs the main job are those that pyproject.toml states."""

import runpy
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
pins = runpy.run_path(str(ROOT / ".ci/lowest_versions.py"))["pins"]
PROJECT = """[project]
dependencies = ["a>=2.2", "B-c >= 1.0.3, <2"]
optional-dependencies = { new = ["d==1.7.*"], test = ["pytest"] }"""


def test_each_bound_becomes_a_pin_and_a_new_extra_counts_as_a_users():
    assert pins(PROJECT) == ["a==2.2", "B-c==1.0.3", "d==1.7"]


@pytest.mark.parametrize("requirement", ["a", "a>2", "a<3"])
def test_a_dependency_without_a_lowest_version_is_refused(requirement):
    with pytest.raises(SystemExit, match="needs a lower bound"):
        pins(PROJECT.replace("a>=2.2", requirement))


def test_all_that_a_user_installs_has_one():
    names = {pin.partition("==")[0] for pin in pins((ROOT / "pyproject.toml").read_text("utf-8"))}
    assert {"numpy", "PySide6-Pdf", "anastruct"} <= names
