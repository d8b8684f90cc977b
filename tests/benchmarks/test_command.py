"""The benchmark's own workings. Nothing here depends on how long anything takes."""

from pathlib import Path

import pytest

import dimtruss
from tests.benchmarks import command
from tests.benchmarks.measuring import HALL, Figure, table, whole_design


def test_every_part_has_its_module_and_its_place_on_the_page():
    sections = {heading: f"Figures for {heading}." for heading in (command.MACHINE, *command.PARTS.values())}
    page = command.with_sections(command.PAGE.read_text(encoding="utf-8"), sections)
    assert all(f"### {heading}\n\n{text}\n" in page for heading, text in sections.items())
    assert all(Path(command.__file__).with_name(f"{part}.py").exists() for part in command.PARTS)


def test_writing_replaces_the_figures_and_nothing_else():
    page = "# Title\n\n### One\n\nold\n\n### Two\n\nkept\n\n## Method\n\nkept too\n"
    assert command.with_sections(page, {"One": r"new \1"}) == page.replace("old", r"new \1")


def test_a_part_that_fails_leaves_the_page_alone(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(command, "PAGE", tmp_path / "page.md")
    monkeypatch.setattr(command, "measure", {"sizing": "quick"}.get)
    command.PAGE.write_text(blank := "### Machine\n\n### Sizing\n\n### Layout search\n")
    assert command.main(["sizing", "layouts", "--write"]) == 1
    assert command.PAGE.read_text() == blank
    assert "Not measured" in capsys.readouterr().out
    assert command.main(["sizing", "--write"]) == 0
    assert "### Sizing\n\nquick\n" in command.PAGE.read_text(encoding="utf-8")


def test_figures_of_two_machines_are_not_mixed(monkeypatch, tmp_path):
    monkeypatch.setattr(command, "PAGE", tmp_path / "page.md")
    command.PAGE.write_text("### Machine\n\nAnother.\n\n### Sizing\n")
    with pytest.raises(SystemExit):
        command.main(["sizing", "--write"])


def test_a_miss_is_marked():
    assert table([Figure("Time", "2 s", "1 s", False)])[-1] == "| Time | 2 s | 1 s | **missed** |"


def test_no_two_timed_designs_share_a_geometry_or_loads():
    project = dimtruss.load(HALL)
    first, second = (whole_design(project)[0] for _ in range(2))
    assert first.truss.geometry.top_chord_mm != second.truss.geometry.top_chord_mm
    assert first.truss.topology is not second.truss.topology
    assert first.loading.purlin_forces is not second.loading.purlin_forces
