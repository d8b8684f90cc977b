"""Every example in the manual runs, in a folder that has the files that the examples name."""

import shlex
import tomllib
from pathlib import Path

import pytest

import dimtruss
from dimtruss import exploring
from dimtruss.examples import find_example
from dimtruss_ui.cli import main
from tests.manual.pages import BLOCK, PAGES, blocks, text
from tests.promises.outputs import write_inputs

# They install something, need a screen, or are other programs. tests/test_run.py and .ci/run cover run.py,
# and tests/desktop/translation/test_translation.py the making of a translation.
NOT_RUN = (
    *(
        "python run.py test",
        "python run.py benchmark",
        "python run.py shell-runs",
        "python run.py calculix",
        "python run.py installer",
        "pip ",
        "pdfdetach",
        "sha256sum",
    ),
    *("pyside6-", "python -m dimtruss_ui.desktop.translation"),
)


def with_blocks(language):
    return [page for page in PAGES if blocks(page, language)]


def commands(page):
    lines = (line.partition("#")[0].strip() for block in blocks(page, "sh") for line in block.splitlines())
    ours = (line for line in lines if line != "python run.py" and not line.startswith(NOT_RUN))
    return [line.replace("python run.py", "dimtruss") for line in ours]


@pytest.fixture(autouse=True)
def _in_a_folder_of_inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_inputs(tmp_path)
    monkeypatch.setenv("DIMTRUSS_CCX", str(tmp_path / "solver" / "ccx"))
    Path("hall.dimtruss").write_text(find_example("hall-18m").text, "utf-8")
    Path("tests.csv").write_text(blocks("members.md", "csv")[0], "utf-8")


@pytest.fixture
def _short_searches(monkeypatch):
    """A whole search takes a minute, so one of its layouts stands for all."""
    search = exploring.search
    monkeypatch.setattr(
        exploring, "search", lambda plan, *rest: search(plan.without(plan.variants[:-1]), *rest)
    )


def test_every_example_is_in_a_language_that_is_run():
    languages = {language for page in PAGES for language, _ in BLOCK.findall(text(page))}
    assert languages - {"text"} == {"sh", "python", "toml", "csv"}  # Text is a picture, with nothing to run.


@pytest.mark.usefixtures("_short_searches")
@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[pytest.mark.long] if page == "layout-search.md" else [])
        for page in PAGES
        if commands(page)
    ],
)
def test_the_commands_succeed_and_write_their_files(page, capsys):
    for command in commands(page):
        program, *arguments = shlex.split(command)
        assert program == "dimtruss"
        assert main(arguments) == 0, (command, capsys.readouterr())
        for flag in {"-o", "--export", "--span-table"}.intersection(arguments):
            assert Path(arguments[arguments.index(flag) + 1]).stat().st_size


@pytest.mark.parametrize("page", with_blocks("python"))
def test_the_scripts_run(page, capsys):
    exec("\n".join(blocks(page, "python")), {"__name__": __name__})
    assert capsys.readouterr().out


def with_tables(block):
    """The manual's first project, with these tables in place of its own."""
    whole = tomllib.loads(blocks("file-format.md", "toml")[0])
    return dimtruss.Project.of(**whole | tomllib.loads(block))


@pytest.mark.parametrize("block", [block for page in PAGES for block in blocks(page, "toml")], ids=len)
def test_the_tables_make_a_project_that_is_designed(block):
    assert 0 < dimtruss.design(with_tables(block)).utilisation < 100


def test_the_example_of_sizing_limits_can_be_met():
    assert dimtruss.size(with_tables(*blocks("sizing.md", "toml"))).passes
