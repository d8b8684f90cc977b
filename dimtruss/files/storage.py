"""Reading files as people make them, and writing files so that nothing is lost."""

import codecs
import contextlib
import errno
import hashlib
import os
import re
import stat
import sys
import time
import unicodedata
from pathlib import Path
from typing import TypeAlias

from dimtruss.errors import FileError, Notice
from dimtruss.files.system_errors import system_reason
from dimtruss.messages import phrase

PathLike: TypeAlias = str | os.PathLike[str]

MEGABYTE = 1024 * 1024
LARGEST_FILE_BYTES = 8 * MEGABYTE

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# The letters beyond ASCII of the languages that each code page serves.
_ALPHABETS = {
    "cp1250": (
        "áéíóöőúüű",
        "äöüß",
        "áčďéěíňóřšťúůýž",
        "áäčďéíĺľňóôŕšťúýž",
        "ąćęłńóśźż",
        "ăâîşţ",
        "čćđšž",
    ),
    "cp1252": ("äöüß", "àâæçéèêëîïôœùûüÿ", "áéíñóúü", "àèéìòù", "áàâãçéêíóôõú", "åæøäöé", "áðéíóúýþæö"),
}
_WINDOWS_FILE_IN_USE = (32, 33)
_WINDOWS_ACCESS_DENIED = 5
_WAITS_S = (0.01, 0.03, 0.1, 0.3)
_SAVE_AS_UTF8 = phrase("Save the file as UTF-8.")


def at_line(file: str, line: int) -> str:
    """A place in a file, for a message."""
    return phrase("{file}, line {line}", file=file, line=line)


def user_folder() -> Path:
    """Where the user's own catalogue, annexes and settings live. It may not exist yet."""
    if home := os.environ.get("DIMTRUSS_HOME"):
        return Path(home)
    if sys.platform == "win32":
        base = Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    elif sys.platform == "darwin":
        base = Path.home() / "Library" / "Application Support"
    else:
        base = Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config")
    return base / "dimtruss"


def read_bytes(path: PathLike, limit: int = LARGEST_FILE_BYTES) -> bytes:
    """The whole file, unless it is larger than `limit` bytes."""
    file = Path(path)
    try:
        if file.is_dir():
            raise FileError(str(path), phrase("this is a folder, not a file"), phrase("Name a file in it."))
        with file.open("rb") as stream:
            data = stream.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError) as error:
        raise FileError(
            str(path), phrase("there is no such file"), phrase("Check its name and its folder.")
        ) from error
    except PermissionError as error:
        raise FileError(
            str(path),
            phrase("you may not read this file, or another program holds it open"),
            phrase("Close it there, or ask for permission to read it."),
        ) from error
    except (OSError, ValueError) as error:
        raise FileError(
            str(path),
            phrase("it cannot be read: {reason}", reason=system_reason(error)),
            phrase("Check its name."),
        ) from error
    if len(data) > limit:
        raise FileError(
            str(path),
            phrase("the file is larger than the limit of {limit:g} MB", limit=limit / MEGABYTE),
            phrase("Check that it is the right file, and remove what is not needed from it."),
        )
    return data


def decode_text(data: bytes, place: str, notices: list[Notice] | None = None) -> str:
    """Text with `\\n` line ends, from UTF-8, UTF-16, UTF-32, Windows-1250 or Windows-1252.

    Where the two code pages give different letters, the likelier is taken and `notices` is told.
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding or "utf-8").count("\n") + 1
        if encoding:
            cause = phrase(
                "the file is {encoding}, but is damaged or cut short here", encoding=encoding.upper()
            )
            raise FileError(
                at_line(place, line),
                cause,
                phrase("Restore it from a copy."),
            ) from error
        _refuse_binary(data.decode("latin-1"), place)
        if re.search("[À-ÿőűŐŰ–—]", data.decode("utf-8", "ignore")):
            cause = phrase("this line is in a Windows code page, while other lines are UTF-8")
            raise FileError(
                at_line(place, line),
                cause,
                phrase("Retype its accented letters.") + " " + _SAVE_AS_UTF8,
            ) from error
        text = _from_code_page(re.sub(rb"(?<!\r)\r+\n|\r", b"\n", data), place, notices)
    # Old DOS tools end a file with Ctrl-Z.
    text = re.sub(r"(?<!\r)\r+\n|\r", "\n", text.lstrip("\ufeff").rstrip("\x1a\0"))
    _refuse_binary(text, place)
    return unicodedata.normalize("NFC", text)


def write_atomic(path: PathLike, data: bytes) -> None:
    """Replace the file in one step: after any failure the old file is whole."""
    temporary = None
    try:
        target = Path(os.path.realpath(path))
        old = target.stat() if target.exists() else None
        if old and not stat.S_ISREG(old.st_mode):
            raise FileError(
                str(path), phrase("this is a folder or a device, not a file"), phrase("Give a file's name.")
            )
        # A rename would slip past the file's own protection.
        if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise FileError(
                str(path),
                phrase("the file is read-only"),
                phrase("Save under another name, or allow writing."),
            )
        name = target.with_name(f".dimtruss-{os.urandom(6).hex()}.tmp")
        with name.open("xb") as stream:
            temporary = name
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if old:
            # Some network drives have no permissions to copy.
            with contextlib.suppress(OSError):
                temporary.chmod(stat.S_IMODE(old.st_mode))
        _replace(temporary, target)
        temporary = None
    except (OSError, ValueError) as error:
        raise FileError(str(path), *_write_failure(error, replacing=temporary is not None)) from error
    finally:
        if temporary:
            with contextlib.suppress(OSError):
                temporary.unlink()


def _replace(new: Path, old: Path) -> None:
    """On Windows a virus scanner, the indexer or a synchronised folder may hold either for a moment."""
    for wait in _WAITS_S:
        try:
            new.replace(old)
        except OSError as error:
            if getattr(error, "winerror", None) not in (_WINDOWS_ACCESS_DENIED, *_WINDOWS_FILE_IN_USE):
                raise
            time.sleep(wait)
        else:
            return
    new.replace(old)


def refuse_overwriting_input(input_path: PathLike, output_path: PathLike, force: bool = False) -> None:
    try:
        same = Path(input_path).samefile(output_path)
    except (OSError, ValueError):
        same = False
    if same and not force:
        raise FileError(
            str(output_path),
            phrase("writing here would overwrite the input"),
            phrase("Give another name after -o, or add --force."),
        )


def stamp_of(data: bytes) -> str:
    """Identifies a file by its content, since clocks and synchronised folders make times unreliable."""
    return hashlib.sha256(data).hexdigest()


def changed_on_disk(path: PathLike, stamp: str) -> bool:
    """Whether saving would overwrite something other than what was stamped. A deleted file has not."""
    try:
        return Path(path).exists() and stamp_of(read_bytes(path)) != stamp
    except (FileError, OSError):
        return True


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly Latin text in UTF-16 has a zero in every other byte."""
    even, odd = data[0:2000:2], data[1:2000:2]
    for high, low, name in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    return None


def _refuse_binary(text: str, place: str) -> None:
    if found := re.search("[\0-\x08]", text):
        line = text.count("\n", 0, found.start()) + 1
        raise FileError(
            at_line(place, line),
            phrase("this is not text: the file is of another kind, or is damaged"),
            phrase("Check that it is the right file, or restore it from a copy."),
        )


def _from_code_page(data: bytes, place: str, notices: list[Notice] | None) -> str:
    readings = {}
    for page in _ALPHABETS:
        with contextlib.suppress(UnicodeDecodeError):
            readings[page] = data.decode(page)
    if not readings:
        raise FileError(
            place, phrase("the file is not UTF-8, UTF-16, Windows-1250 or Windows-1252"), _SAVE_AS_UTF8
        )
    # A tie goes to Windows-1250, the first.
    best, *others = sorted(readings, key=lambda page: _oddness(readings[page][:200_000], page))
    text = readings[best]
    if others and notices is not None and (other := readings[others[0]]) != text:
        at = next(i for i, (a, b) in enumerate(zip(text, other, strict=True)) if a != b)
        line = text.count("\n", 0, at) + 1
        notices.append(
            Notice(
                "code_page",
                phrase(
                    "{file}, line {line}: the file does not state its encoding. It was read as "
                    "Windows-{code_page}, which gives “{word}”; Windows-{other_code_page} would give "
                    "“{other_word}”.",
                    file=place,
                    line=line,
                    code_page=best[2:],
                    word=_word_at(text, at),
                    other_code_page=others[0][2:],
                    other_word=_word_at(other, at),
                ),
                phrase("If that is wrong, save the file as UTF-8."),
            )
        )
    return text


def _oddness(text: str, page: str) -> int:
    """How many characters are out of place, in the language that fits the reading best."""
    words = re.findall(r"[^\W\d_²³¹ºª¼½¾]{2,}", text)
    letters = [letter for word in words for letter in word.lower() if not letter.isascii()]
    foreign = min(sum(letter not in alphabet for letter in letters) for alphabet in _ALPHABETS[page])
    misplaced = (
        r"[˛ˇ˘˙˝¸]",
        r"[a-zA-Z][£¥¹¼½¾¿¯ºª]|[¥¹³¼½¾¯ºª£][a-zA-Z]|[a-ln-z]³",
        r"(?<!\w)[ŁŘřŕč](?![^\W\d])|\d[şŘř]|(?<![^\W\d])[cm]?mł(?!\w)",
        r"õ(?!e)|ã(?![oe])|û\b|[èìò](?=[aeiouy])|\b[èìù][a-z]",
        r"č[a-z]{1,2}es?\b|[aeiou]ń[aeiou]|ăo\b|ő(?=es\b)|ŕ\b|[bjkmsdt]ř[nrmdl]|sř|\b[Ĺĺ]",
    )
    return foreign + sum(len(re.findall(pattern, text)) for pattern in misplaced)


def _word_at(text: str, at: int) -> str:
    before = re.split(r"[\s\"';,]", text[max(0, at - 20) : at])[-1]
    return before + text[at] + re.split(r"[\s\"';,]", text[at + 1 : at + 20])[0]


def _write_failure(error: OSError | ValueError, replacing: bool) -> tuple[str, str]:
    code = getattr(error, "errno", None)
    if code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        cause, remedy = phrase("the disk is full"), phrase("Free some space, or save on another drive.")
    elif getattr(error, "winerror", None) in _WINDOWS_FILE_IN_USE or (
        replacing and code in (errno.EACCES, errno.EBUSY)
    ):
        cause = phrase("another program, such as Excel or a PDF viewer, holds the file open")
        remedy = phrase("Close it there and try again, or save under another name.")
    elif code in (errno.EACCES, errno.EPERM, errno.EROFS):
        cause, remedy = phrase("the folder is read-only"), phrase("Save in another folder.")
    elif code in (errno.ENOENT, errno.ENOTDIR):
        cause, remedy = phrase("its folder does not exist"), phrase("Create the folder, or save in another.")
    else:
        cause, remedy = (
            phrase("it cannot be written: {reason}", reason=system_reason(error)),
            phrase("Save under another name or elsewhere."),
        )
    return cause, phrase("Nothing was changed. {remedy}", remedy=remedy)
