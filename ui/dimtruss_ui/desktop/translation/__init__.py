"""Another language. The window's own text goes through `tr`, and the engine's through `translated`."""

from dimtruss_ui.desktop.translation.engine import keep_names, translated, translated_working
from dimtruss_ui.desktop.translation.installing import install_translation

__all__ = ["install_translation", "keep_names", "translated", "translated_working"]
