"""What differs on Windows, brought about on any system."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

import run
from dimtruss.errors import FileError
from dimtruss.files import bundled_licences, write_atomic
from dimtruss.simulation import SolverError, calculix, find_solver
from dimtruss_ui.cli import main

HALL = str(Path(__file__).parents[1] / "resources/dimtruss_resources/examples/hall-18m.dimtruss")
WITH_SYMBOLS = ["section", "C200/2.0", "--working"]


@pytest.fixture
def bundled(tmp_path, monkeypatch):
    (licences := tmp_path / "Third-party licences.txt").touch()
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "runtime"))
    return licences


@pytest.mark.parametrize("site", ["Lib/site-packages", "lib/python3.11/site-packages"])
def test_a_checkout_with_accents_is_found_in_any_code_page(tmp_path, monkeypatch, site):
    root = tmp_path / "Győr ŐŰ"
    monkeypatch.setattr(run, "ROOT", root)
    monkeypatch.setattr(run, "ENVIRONMENT", root / ".venv")
    (folder := root / ".venv" / site).mkdir(parents=True)
    (root / "pyproject.toml").touch()
    listed = folder / "_editable_impl_dimtruss.pth"
    monkeypatch.setattr(run, "create_environment", lambda: None)
    monkeypatch.setattr(
        run, "succeeds", lambda *pip, **how: listed.write_bytes(f"{root}\n{root}/ui".encode())
    )
    run.install()
    for code_page in ("cp1250", "cp1252", "utf-8"):
        lines = listed.read_text(code_page).splitlines()
        assert [(folder / line).resolve() for line in lines] == [root.resolve(), root.resolve() / "ui"]


def test_redirected_output_keeps_its_symbols(monkeypatch):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(sys, "stdout", file := io.TextIOWrapper(io.BytesIO(), "cp1250"))
    assert main(WITH_SYMBOLS) == 0
    text = file.buffer.getvalue().decode("utf-8")
    assert {"σ", "³"} <= set(text) and "\\" not in text
    assert sys.stdout is file


def test_a_closed_pipe_costs_neither_the_file_nor_the_status(tmp_path):
    for arguments in (["example", "workshop", "-o", tmp_path / "a.dimtruss"], ["check", HALL]):
        reader, writer = os.pipe()
        os.close(reader)
        command = [sys.executable, "-m", "dimtruss_ui", *arguments]
        ended = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
        os.close(writer)
        assert (ended.returncode, ended.stderr) == (0, b"")
    assert (tmp_path / "a.dimtruss").is_file()


@pytest.mark.parametrize(("code", "status"), [(errno.EINVAL, 0), (errno.EPIPE, 0), (errno.ENOSPC, 2)])
def test_only_a_closed_pipe_is_forgiven(monkeypatch, code, status):
    class Failing(io.BytesIO):
        def write(self, data):
            raise OSError(code, os.strerror(code))

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Failing(), "utf-8"))
    assert main(["check", HALL, "--json"]) == status


def test_saving_outwaits_a_virus_scanner_but_not_excel(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [32, 5]

    def held_for_a_while(new, old):
        if refusals:
            error = PermissionError(errno.EACCES, "in use")
            error.winerror = refusals.pop()
            raise error
        return replace(new, old)

    monkeypatch.setattr(Path, "replace", held_for_a_while)
    monkeypatch.setattr("time.sleep", lambda seconds: None)
    write_atomic(tmp_path / "a", b"first")
    refusals += [5] * 100
    with pytest.raises(FileError, match="holds the file open"):
        write_atomic(tmp_path / "a", b"second")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"first"]


def test_the_offscreen_tests_have_fonts(qapp):
    from PySide6.QtGui import QFontDatabase

    assert list(Path(os.environ["QT_QPA_FONTDIR"]).glob("*.ttf"))
    assert QFontDatabase.families()


def test_the_windows_edition_does_not_advise_pip(bundled, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "anastruct.fem.system", None)
    assert main(["check", HALL, "--verify"]) == 0
    said = " ".join(capsys.readouterr().out.split())
    assert "does not include anaStruct" in said and "pip" not in said
    bundled.unlink()
    assert bundled_licences() is None


@pytest.mark.parametrize(
    ("system", "ways"), [("win32", ["dhondt"]), ("darwin", ["conda"]), ("linux", ["apt-get", "conda"])]
)
def test_the_advice_on_calculix_is_for_the_users_system(monkeypatch, system, ways):
    monkeypatch.delenv(calculix.SOLVER_VARIABLE, raising=False)
    monkeypatch.setattr(calculix, "_on_the_path", lambda: None)
    with monkeypatch.context() as patch, pytest.raises(SolverError) as refusal:
        patch.setattr(sys, "platform", system)
        find_solver()
    assert [way for way in ("apt-get", "conda", "dhondt") if way in str(refusal.value)] == ways


def test_about_opens_the_licences(bundled, qtbot, monkeypatch):
    from dimtruss_ui.desktop.dialogs import about

    opened = []
    monkeypatch.setattr(about.QDesktopServices, "openUrl", opened.append)
    qtbot.addWidget(dialog := about.AboutDialog(None))
    dialog.licences.click()
    assert [Path(url.toLocalFile()) for url in opened] == [bundled]


def test_rounding_errors_change_neither_a_printed_number_nor_the_label_that_is_shown():
    from dimtruss_reports.scene.flat import _turn
    from dimtruss_reports.scene.primitives import Label, fixed

    nearly = (26.25 * (1 - 1e-12), 26.25, 26.25 * (1 + 1e-12))
    assert len({fixed(value, 1) for value in nearly}) == 1
    assert (fixed(26.2501, 1), fixed(26.2499, 1)) == ("26.3", "26.2")
    assert len({_turn(Label("", (), priority=value)) for value in nearly}) == 1
