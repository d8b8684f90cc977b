"""Roof trusses of cold-formed C-sections to Eurocode 3.

The names here are the public API; everything else is private. Each is imported when it is first used, so that
a command loads only what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dimtruss.version import __version__ as __version__

if TYPE_CHECKING:
    from dimtruss.checking.outcome import DesignResult as DesignResult
    from dimtruss.checking.summary import summary as summary
    from dimtruss.checking.truss_design import design as design
    from dimtruss.errors import DimTrussError as DimTrussError
    from dimtruss.model.file import load as load
    from dimtruss.model.file import save as save
    from dimtruss.model.project import Project as Project
    from dimtruss.sizing import Sizing as Sizing
    from dimtruss.sizing import size as size

_HOMES = {
    "DesignResult": "checking.outcome",
    "DimTrussError": "errors",
    "Project": "model.project",
    "design": "checking.truss_design",
    "load": "model.file",
    "save": "model.file",
    "size": "sizing",
    "Sizing": "sizing",
    "summary": "checking.summary",
}
__all__ = ["DesignResult", "DimTrussError", "Project", "Sizing", "design", "load", "save", "size", "summary"]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'dimtruss' has no attribute '{name}'")
    return getattr(import_module(f"dimtruss.{_HOMES[name]}"), name)
