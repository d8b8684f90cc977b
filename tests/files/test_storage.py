import codecs
import errno
import os
import stat
import sys
from pathlib import Path

import pytest

from dimtruss.errors import FileError
from dimtruss.files import storage

TEXT = 'name = "Csarnok, Győr – 18 m"\nspan = 18\n'
posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX files")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF8 * 2, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "utf-16-be"),
        (b"", "cp1250"),
    ],
)
def test_every_encoding_and_line_end_gives_the_same_text(mark, encoding, line_end):
    assert storage.decode_text(mark + TEXT.replace("\n", line_end).encode(encoding), "f") == TEXT


@pytest.mark.parametrize(
    ("text", "page"),
    [
        ("Árvíztűrő tükörfúrógép", "cp1250"),
        ("Fűzfő", "cp1250"),
        ("Tetőszerkezet, erős", "cp1250"),
        ("Hala Łódź, więźba", "cp1250"),
        ("Střecha, Plzeň, Děčín", "cp1250"),
        ("Hală Braşov", "cp1250"),
        ("Čakovec", "cp1250"),
        ("Entrepôt à Genève", "cp1252"),
        ("Liège", "cp1252"),
        ("Tromsø", "cp1252"),
        ("Århus", "cp1252"),
        ("A Coruña", "cp1252"),
        ("São João, instalações", "cp1252"),
        ("Größe 0,25 kN/m²", "cp1252"),
        ("Price £ 2.50, 40 m³", "cp1252"),
    ],
)
def test_the_likelier_code_page_is_taken_and_never_in_silence(text, page):
    notices = []
    assert storage.decode_text(f"first\r\n{text}".encode(page), "f.csv", notices) == f"first\n{text}"
    (notice,) = notices
    assert "f.csv, line 2" in notice.message
    assert f"read as Windows-{page[2:]}" in notice.message


def test_letters_that_both_code_pages_share_need_no_notice():
    notices = []
    assert storage.decode_text("Köln – 2×C100".encode("cp1252"), "f", notices) == "Köln – 2×C100"
    assert notices == []


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("Győr\n".encode() + "Pécs".encode("cp1250"), "line 2.*other lines are UTF-8"),
        (TEXT.encode("utf-16")[:-1], "line 2.*cut short"),
        (b"PK\x03\x04\x14\x00\xff\xfe", "not text"),
        (b"a = 1\n\0\0\0b = 2\n", "line 2.*not text"),
    ],
)
def test_damaged_text_is_refused_with_its_line(data, words):
    with pytest.raises(FileError, match=words):
        storage.decode_text(data, "f")


def test_reading_names_what_is_wrong(tmp_path):
    (tmp_path / "big").write_bytes(b"x" * (storage.MEGABYTE + 1))
    for name, words in (("none", "no such file"), ("", "a folder"), ("big", "limit of 1 MB")):
        with pytest.raises(FileError, match=words):
            storage.read_bytes(tmp_path / name, limit=storage.MEGABYTE)


@pytest.fixture
def old_file(tmp_path):
    (tmp_path / "job").mkdir()
    path = tmp_path / "job" / "old.txt"
    path.write_bytes(b"old")
    return path


@pytest.mark.parametrize(
    ("owner", "step", "code", "words"),
    [
        (os, "fsync", errno.ENOSPC, "disk is full"),
        (Path, "replace", errno.EACCES, "Excel"),
        (Path, "open", errno.EACCES, "folder is read-only"),
        (Path, "open", errno.EROFS, "folder is read-only"),
        (os, "fsync", errno.EIO, "cannot be written"),
    ],
)
def test_a_failed_write_leaves_the_old_file_whole(old_file, monkeypatch, owner, step, code, words):
    def fail(*_, **__):
        raise OSError(code, os.strerror(code))

    with monkeypatch.context() as patch, pytest.raises(FileError, match=words):
        patch.setattr(owner, step, fail)
        storage.write_atomic(old_file, b"new")
    assert old_file.read_bytes() == b"old"
    assert list(old_file.parent.iterdir()) == [old_file]


def test_a_read_only_file_a_folder_and_a_missing_folder_are_refused(old_file):
    old_file.chmod(0o444)
    folder = old_file.parent
    for path, words in (
        (old_file, "read-only"),
        (folder, "a folder"),
        (folder / "no" / "f", "does not exist"),
    ):
        with pytest.raises(FileError, match=words):
            storage.write_atomic(path, b"new")
    assert old_file.read_bytes() == b"old"


@posix
def test_writing_follows_a_link_and_keeps_permissions(old_file):
    old_file.chmod(0o640)
    link = old_file.with_name("link")
    link.symlink_to(old_file)
    storage.write_atomic(link, b"new")
    assert link.is_symlink()
    assert old_file.read_bytes() == b"new"
    assert stat.S_IMODE(old_file.stat().st_mode) == 0o640


def test_the_input_is_overwritten_only_when_forced(old_file):
    same = old_file.parent / ".." / "job" / old_file.name
    storage.refuse_overwriting_input(old_file, old_file.with_name("other"))
    storage.refuse_overwriting_input(old_file, same, force=True)
    with pytest.raises(FileError, match="--force"):
        storage.refuse_overwriting_input(old_file, same)


def test_a_change_on_disk_is_seen_by_content(old_file):
    stamp = storage.stamp_of(b"old")
    old_file.touch()
    assert not storage.changed_on_disk(old_file, stamp)
    old_file.write_bytes(b"odd")
    assert storage.changed_on_disk(old_file, stamp)
    old_file.unlink()
    assert not storage.changed_on_disk(old_file, stamp)


@pytest.mark.parametrize(
    ("platform", "ending"),
    [("win32", "roaming/dimtruss"), ("darwin", "Application Support/dimtruss"), ("linux", "xdg/dimtruss")],
)
def test_the_user_folder_follows_the_platform(monkeypatch, platform, ending):
    with monkeypatch.context() as patch:
        patch.setenv("APPDATA", "roaming")
        patch.setenv("XDG_CONFIG_HOME", "xdg")
        patch.setattr(sys, "platform", platform)
        patch.setenv("DIMTRUSS_HOME", "chosen")
        chosen = storage.user_folder()
        patch.delenv("DIMTRUSS_HOME")
        usual = storage.user_folder()
    assert chosen == Path("chosen")
    assert usual.as_posix().endswith(ending)
