"""Keep the tests off the screen and out of the user's settings, and make them repeatable."""

import os
from importlib.resources import files

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Off the screen, Qt on Windows knows none of the system's fonts.
os.environ.setdefault("QT_QPA_FONTDIR", str(files("dimtruss_resources") / "fonts"))

settings.register_profile(
    "repeatable", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session", autouse=True)
def _home_for_wider_fixtures(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("DIMTRUSS_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(autouse=True)
def _home_for_each_test(request, tmp_path_factory, monkeypatch):
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("DIMTRUSS_HOME", str(home))
    if "qapp" in request.fixturenames:
        from PySide6.QtCore import QSettings

        # The native stores of Windows and macOS cannot be redirected; INI files can.
        QSettings.setDefaultFormat(QSettings.Format.IniFormat)
        for store in (QSettings.Format.IniFormat, QSettings.Format.NativeFormat):
            QSettings.setPath(store, QSettings.Scope.UserScope, str(home))
