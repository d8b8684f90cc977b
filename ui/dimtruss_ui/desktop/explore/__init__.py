"""The layout search and the span table. Importing this loads pyqtgraph, so the window does it on demand."""

from dimtruss_ui.desktop.explore.dialog import ExploreDialog, show_explorer

__all__ = ["ExploreDialog", "show_explorer"]
