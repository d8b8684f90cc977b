"""The languages at hand: English, those that come with DimTruss, and the user's own translations."""

from __future__ import annotations

import re
from functools import lru_cache
from importlib.resources import files
from pathlib import Path

from dimtruss.errors import InputError
from dimtruss.files.storage import user_folder
from dimtruss.messages import ENGLISH, Language, joined, load_language, phrase

_CODE = re.compile(r"[a-z]{2,3}(_[A-Z]{2})?")


def translation_folders() -> tuple[Path, Path]:
    """The user's comes first, so that an office can put its own words in place of ours."""
    return user_folder() / "translations", Path(str(files("dimtruss_resources") / "translations"))


def _translation_files() -> list[Path]:
    found = (path for folder in translation_folders() for path in folder.glob("dimtruss_*"))
    return [path for path in found if path.suffix in (".po", ".qm") and path.is_file()]


def language_codes() -> list[str]:
    """Of all that `language_named` knows, with English first."""
    codes = {path.stem.removeprefix("dimtruss_") for path in _translation_files()}
    return ["en", *sorted(code for code in codes - {"en"} if _CODE.fullmatch(code))]


def translation_into(code: str) -> Language | None:
    """None if there is none. Raises OSError or ValueError for one that cannot be read."""
    if not _CODE.fullmatch(code):
        return None
    versions = tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in _translation_files())
    return _read(code, translation_folders(), versions)


@lru_cache(maxsize=4)
def _read(code: str, folders: tuple[Path, Path], versions: object) -> Language | None:
    """`versions` only keys the cache: a file that has changed is read again."""
    return load_language(code, folders)


def language_named(code: str) -> Language:
    """By its code, such as `hu`."""
    own_folder = str(translation_folders()[0])
    try:
        language = translation_into(code)
    except (OSError, ValueError) as error:
        raise InputError(
            own_folder,
            phrase("the translation into “{code}” cannot be read: {why}", code=code, why=str(error)),
            phrase("Mend that file, or take it out of the folder."),
        ) from None
    if language is None and code.partition("_")[0] != "en":
        raise InputError(
            phrase("language"),
            phrase("there is no translation into “{code}”", code=code),
            phrase(
                "Choose one of {codes}, or put its translation in {folder}.",
                codes=joined(", ", language_codes()),
                folder=own_folder,
            ),
        )
    return language or ENGLISH
