"""Catalogue, sections, single members and resistance from tests. None of them needs an open project."""

from dimtruss_ui.desktop.workbench.launcher import Workbench

__all__ = ["Workbench"]
