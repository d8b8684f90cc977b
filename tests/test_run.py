"""run.py, on a pretended machine: no process is started and nothing is installed."""

import subprocess
from pathlib import Path

import pytest

import run


class Machine:
    """Records commands, and makes the files that venv and pip would."""

    def __init__(self):
        self.commands = []
        self.failing = []

    def run(self, command, **options):
        line = " ".join(command)
        self.commands.append(line)
        self.environment = options.get("env")
        status = int(any(part in line for part in self.failing))
        for step, name in (("-m venv", "python"), ("pip install", "dimtruss")):
            if step in line and not status:
                run.program(name).parent.mkdir(parents=True, exist_ok=True)
                run.program(name).touch()
        return subprocess.CompletedProcess(command, status)

    def ran(self, part):
        return [line for line in self.commands if part in line]


@pytest.fixture
def machine(tmp_path_factory, monkeypatch):
    machine, root = Machine(), tmp_path_factory.mktemp("a folder")
    (root / "pyproject.toml").write_text("first")
    monkeypatch.setattr(run, "ROOT", root)
    monkeypatch.setattr(run, "ENVIRONMENT", root / ".venv")
    monkeypatch.setattr(run, "SYSTEM", "linux")
    monkeypatch.setattr(run, "loads", lambda library: True)
    monkeypatch.setattr(run, "has_font", lambda: True)
    monkeypatch.setattr(run, "is_root", lambda: True)
    monkeypatch.setattr(run.subprocess, "run", machine.run)
    monkeypatch.setattr(run.shutil, "which", lambda name: name)
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    return machine


@pytest.fixture
def without_egl(machine, monkeypatch):
    monkeypatch.setattr(run, "loads", lambda library: library != "libEGL.so.1")


@pytest.mark.parametrize(
    ("system", "script"),
    [("linux", "bin/dimtruss"), ("darwin", "bin/dimtruss"), ("win32", "Scripts/dimtruss.exe")],
)
def test_installs_and_opens_the_window(machine, monkeypatch, system, script):
    monkeypatch.setattr(run, "SYSTEM", system)
    if system != "linux":
        monkeypatch.delenv("DISPLAY")
    assert run.main([]) == 0
    assert machine.ran("pip install")[0].endswith(f"-e {run.ROOT}[verify]")
    assert Path(machine.commands[-1]) == run.ENVIRONMENT / script
    assert not machine.ran("apt-get")


def test_installs_again_only_for_a_new_extra_or_a_changed_pyproject(machine):
    for arguments in ([], [], ["test"], ["check"], ["test"]):
        run.main(arguments)
    assert [line.rpartition("[")[2] for line in machine.ran("pip install")] == ["verify]", "test,verify]"]
    (run.ROOT / "pyproject.toml").write_text("second")
    run.main([])
    assert (len(machine.ran("pip install")), len(machine.ran("-m venv"))) == (3, 1)


def test_a_moved_folder_gets_a_new_environment(machine, monkeypatch):
    run.main([])
    monkeypatch.setattr(run, "ROOT", run.ROOT.rename(run.ROOT.with_name(run.ROOT.name + " moved")))
    monkeypatch.setattr(run, "ENVIRONMENT", run.ROOT / ".venv")
    run.main([])
    assert len(machine.ran("-m venv --clear")) == 2


@pytest.mark.parametrize(("step", "message"), [("pip install", "installation failed"), ("-m venv", "create")])
def test_a_failed_installation_is_reported_and_tried_again(machine, capsys, step, message):
    machine.failing = [step]
    assert run.main([]) == 2
    assert message in capsys.readouterr().err
    machine.failing = []
    assert run.main([]) == 0
    assert len(machine.ran(step)) == 2


def test_other_arguments_and_the_status_are_dimtruss_own(machine, without_egl, capsys):
    machine.failing = ["--json"]
    assert run.main(["check", "a.dimtruss", "--json"]) == 1
    assert machine.commands[-1] == f"{run.program('dimtruss')} check a.dimtruss --json"
    assert not capsys.readouterr().out
    assert not machine.ran("apt-get")


@pytest.mark.parametrize(("command", "step"), [("installer", "build"), ("installer-trial", "trial")])
def test_the_windows_build_gets_its_arguments(machine, command, step):
    assert run.main([command, "--dist", "there"]) == 0
    assert machine.commands[-1].endswith(f"-m installer {step} --dist there")


def test_test_passes_arguments_and_status(machine):
    machine.failing = ["-k snow"]
    assert run.main(["test", "-k", "snow"]) == 1
    assert "-m pytest" in machine.commands[-1]


def test_validation_installs_the_reference_programs(machine):
    assert run.main(["validation"]) == 0
    assert machine.ran("[test,verify]")
    assert machine.commands[-1].endswith("-m tests.validation")


def test_benchmark_installs_its_peers(machine, monkeypatch):
    monkeypatch.setattr(run, "loads", lambda library: library != "libblas.so.3")
    assert run.main(["benchmark"]) == 0
    assert machine.ran("[benchmark,test,verify]")
    assert machine.ran("--no-install-recommends libblas3")
    assert machine.commands[-1].endswith("-m tests.benchmarks")


@pytest.mark.parametrize("root", [True, False])
@pytest.mark.parametrize("arguments", [[], ["test"], ["hall.dimtruss"]])
def test_installs_missing_libraries_where_it_may(machine, without_egl, monkeypatch, root, arguments):
    monkeypatch.setattr(run, "is_root", lambda: root)
    run.main(arguments)
    (command,) = machine.ran("libegl1")
    assert command.endswith("install -y --no-install-recommends libegl1")
    assert command.startswith("sudo -n") != root


def test_prints_the_command_where_it_may_not(machine, without_egl, monkeypatch, capsys):
    monkeypatch.setattr(run, "is_root", lambda: False)
    monkeypatch.setattr(run, "has_font", lambda: False)
    machine.failing = ["sudo"]
    run.main([])
    assert (
        "sudo apt-get update && sudo apt-get install -y libegl1 fonts-dejavu-core\n"
        in capsys.readouterr().err
    )
    assert not machine.ran("apt-get")


def test_names_the_libraries_on_other_linux_systems(machine, without_egl, monkeypatch, capsys):
    monkeypatch.setattr(run.shutil, "which", lambda name: None)
    run.main([])
    assert "equivalents of Debian's: libegl1" in capsys.readouterr().err


def test_installs_debians_venv_package(machine):
    machine.failing = ["import ensurepip"]
    run.main([])
    assert machine.ran("--no-install-recommends python3.")[0].endswith("-venv")


@pytest.mark.parametrize("display", ["", ":0"])
def test_without_a_working_display_it_designs_an_example(machine, monkeypatch, capsys, display):
    monkeypatch.setenv("DISPLAY", display)
    machine.failing = ["QGuiApplication"]
    assert run.main([]) == 0
    assert "the window cannot open" in capsys.readouterr().err
    assert machine.ran("dimtruss example hall-18m -o")
    assert machine.ran("dimtruss report")[0].endswith(f"-o {run.ROOT / 'example-hall-18m.pdf'}")


def test_without_a_display_a_file_is_not_opened(machine, monkeypatch, capsys):
    monkeypatch.delenv("DISPLAY")
    assert run.main(["hall.dimtruss"]) == 2
    assert 'python run.py check "hall.dimtruss"' in capsys.readouterr().err


def test_an_old_python_is_told_so(machine, monkeypatch, capsys):
    monkeypatch.setattr(run, "OLDEST_PYTHON", (4, 0))
    assert run.main([]) == 2
    assert "needs Python 4.0 or later" in capsys.readouterr().err
    assert not machine.commands


@pytest.mark.parametrize(
    ("arguments", "missing", "installs"),
    [
        ("simulate C200/2.0", True, True),
        ("shell-model a.dimtruss --run", True, True),
        ("shell-runs", True, True),
        ("simulate C200/2.0", False, False),
        ("simulate C200/2.0 --ccx=mine", True, False),
        ("simulate --help", True, False),
        ("shell-model a.dimtruss -o a.inp", True, False),
        ("check a.dimtruss", True, False),
    ],
)
def test_calculix_is_installed_when_it_is_first_needed(machine, arguments, missing, installs):
    machine.failing = ["find_solver"] * missing
    assert run.main(arguments.split()) == 0
    assert bool(machine.ran("calculix-ccx")) == installs


def test_the_window_is_told_how_to_install_calculix_only_where_apt_can(machine, monkeypatch):
    run.main([])
    assert machine.environment["DIMTRUSS_INSTALLER"] == str(run.ROOT / "run.py")
    machine.failing = ["find_solver"]
    assert run.main(["calculix"]) == 1 and machine.ran("calculix-ccx")
    monkeypatch.setattr(run, "SYSTEM", "darwin")
    run.main([])
    assert "DIMTRUSS_INSTALLER" not in machine.environment
