"""Loads a translation, if there is one for the office's language, or else the system's."""

from __future__ import annotations

import re
from itertools import count
from string import Formatter
from typing import Any

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from dimtruss.files import language_codes, translation_into, user_folder
from dimtruss.messages import Language, keyed, speak

_QT_CLASS = re.compile(r"Q[A-Z]")


class _Translator(QTranslator):
    """From the `.qm` file that it has loaded, if any, and else from the language's catalogue."""

    def __init__(self, language: Language, app: QCoreApplication) -> None:
        super().__init__(app)
        self._language = language

    def isEmpty(self) -> bool:
        return False

    def translate(self, context: str, source: str, /, disambiguation: str | None = None, n: int = -1) -> Any:
        # Qt's own texts, the names of keys among them, are left to Qt's translation.
        if _QT_CLASS.match(context):
            return _without_its_shortcut(context, source)
        # Qt's extractor files text under a class only where it reads `self.tr`, and the rest under none.
        found = super().translate(context, source, disambiguation, n)
        found = found or super().translate("", source, disambiguation, n)
        look_up = self._language.look_up
        listed = look_up(keyed(source, disambiguation or ""), None) or look_up(source, None)
        return _if_sound(found, source) or _if_sound(listed, source)


def _without_its_shortcut(context: str, source: str) -> str | None:
    """Qt's translations lag behind it: a text that has since gained a shortcut letter is there without."""
    plain = source.replace("&", "")
    found = plain if plain == source else QCoreApplication.translate(context, plain)
    return None if found == plain else found


def _if_sound(translation: str | None, source: str) -> str | None:
    """One that loses or invents a value is not used."""
    try:
        return translation if translation and _placeholders(translation) == _placeholders(source) else None
    except ValueError:
        return None


def _placeholders(template: str) -> set[tuple[str, str | None]]:
    """Numbered, so that a translation may write `{1} {0}` for `{} {}`."""
    found = [(name, spec) for _, name, spec, _ in Formatter().parse(template) if name is not None]
    if any(name for name, _ in found):
        return set(found)
    return {(str(number), spec) for number, (_, spec) in zip(count(), found)}


def use_language(app: QCoreApplication, language: Language) -> None:
    """For the engine's text, and for the windows that are made from now on."""
    speak(language)
    translator = _Translator(language, app)
    translator.load(QLocale(language.code), "dimtruss", "_", str(user_folder() / "translations"))
    app.installTranslator(translator)


def installed_languages() -> dict[str, str]:
    """Each by its code, with its name in itself."""
    names = {"en": "English"}
    for code in language_codes()[1:]:
        name = QLocale(code).nativeLanguageName()
        names[code] = f"{name} ({code})" if name else code
    return names


def install_translation(app: QCoreApplication, chosen: str = "") -> str:
    """Of the `chosen` language, or the system's. Gives what to tell the user, if anything is amiss."""
    folder = user_folder() / "translations"
    try:
        language = translation_into(chosen or QLocale().name())
    except (OSError, ValueError) as error:
        # In English, there being no other language to say it in.
        return f"The translation in {folder} cannot be read, so DimTruss is in English: {error}"
    if language is None and chosen.partition("_")[0] not in ("", "en"):
        return (
            f"The office's defaults ask for the language “{chosen}”, but {folder} has no "
            f"dimtruss_{chosen}.po, so DimTruss is in English. Copy the translation there."
        )
    if language is None:
        return ""
    use_language(app, language)
    # Qt's own buttons change language only with the rest.
    qt = QTranslator(app)
    qt_folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if qt.load(QLocale(language.code), "qtbase", "_", qt_folder):
        app.installTranslator(qt)
    return ""
