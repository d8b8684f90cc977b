"""Writes the office's file, to be read by people, and keeps the old one if anything in it would be lost."""

from __future__ import annotations

from itertools import count
from pathlib import Path

from dimtruss.errors import FileError
from dimtruss.files.storage import decode_text, read_bytes, write_atomic
from dimtruss.files.system_errors import system_reason
from dimtruss.messages import phrase
from dimtruss.office.defaults import KEYS, OWN_COPIES, OfficeDefaults, taken_from
from dimtruss.office.reading import FORMAT, defaults_path, open_defaults
from dimtruss.project.file.writer import key_line, table_block
from dimtruss.project.project import PriceList
from dimtruss.project.toml_text import comments_in

_REMARKS = (
    "The office's defaults, with which every new DimTruss project starts.",
    "Copy this file into the DimTruss folder of each machine. The tables are those of a project file.",
)


def defaults_text(defaults: OfficeDefaults) -> str:
    template = taken_from(defaults.template)
    template = template.but(sizing=template.sizing.but(objective=template.sizing.objective or "mass"))

    def block(table: str) -> str:
        values = ((key, getattr(getattr(template, table), key)) for key in KEYS[table])
        return "\n".join(
            [f"[{table}]", *(key_line(key, value) for key, value in values if value is not None)]
        )

    blocks = [
        "\n".join(f"# {remark}" for remark in _REMARKS),
        f"format = {FORMAT}\n{key_line('language', defaults.language)}",
        *(block(table) for table in KEYS if table != "project"),
        table_block("[prices]", template.prices or PriceList(), brief=False),
    ]
    if bars := defaults.bars:
        blocks.append(f"[order]\n{key_line('stock_m', bars.lengths_m)}\n{key_line('kerf_mm', bars.kerf_mm)}")
    for table in OWN_COPIES:
        blocks += [table_block(f"[[{table}]]", entry, brief=True) for entry in getattr(template, table)]
    # The logo is one very long line, which is least in the way at the end.
    return "\n\n".join([*blocks, block("project")]) + "\n"


def save_defaults(defaults: OfficeDefaults, stamp: str | None = None) -> Path | None:
    """Gives where the old file was kept, if it had faults or comments, or is no longer that of `stamp`."""
    path, old = defaults_path(), open_defaults()
    kept = None
    if old.notices or (old.stamp and (stamp not in (None, old.stamp) or _has_comments(path))):
        kept = _keep_a_copy(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = phrase("it cannot be written: {reason}", reason=system_reason(error))
        raise FileError(str(path.parent), cause, phrase("Check its folder.")) from error
    write_atomic(path, defaults_text(defaults).encode())
    return kept


def _has_comments(path: Path) -> bool:
    return not set(comments_in(decode_text(read_bytes(path), str(path)))) <= set(_REMARKS)


def _keep_a_copy(path: Path) -> Path:
    data = read_bytes(path)
    names = (path.with_stem(f"{path.stem}-old-{number}") for number in count(1))
    copy = next(name for name in names if not name.exists() or read_bytes(name) == data)
    write_atomic(copy, data)
    return copy
