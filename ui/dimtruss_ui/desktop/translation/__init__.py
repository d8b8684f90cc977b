"""Another language. The window's own text goes through `tr`, and the engine's through `shown`.

An f-string, `str.format` or `str.join` would leave the engine's text in English, and a number with a decimal
point. Use `filled`, or `dimtruss.messages.joined`.
"""

from dimtruss_ui.desktop.translation.installing import install_translation, installed_languages, use_language
from dimtruss_ui.desktop.translation.numbers import number_text, system_uses_comma, typed_value
from dimtruss_ui.desktop.translation.texts import alphabetical, filled, in_words, place_in_words, searchable

__all__ = [
    "alphabetical",
    "filled",
    "in_words",
    "install_translation",
    "installed_languages",
    "number_text",
    "place_in_words",
    "searchable",
    "system_uses_comma",
    "typed_value",
    "use_language",
]
