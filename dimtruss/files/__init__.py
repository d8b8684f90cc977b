"""Reading files as people make them, and writing them so that nothing is lost: text, CSV and XLSX."""

from dimtruss.files.bundle import bundled_licences
from dimtruss.files.cells import cell_text
from dimtruss.files.example_texts import example_words
from dimtruss.files.languages import language_codes, language_named, translation_folders, translation_into
from dimtruss.files.lost_text import note_loss, noting_lost_text, with_lost_text
from dimtruss.files.storage import (
    LARGEST_FILE_BYTES,
    PathLike,
    changed_on_disk,
    read_bytes,
    refuse_overwriting_input,
    user_folder,
    write_atomic,
)
from dimtruss.files.system_errors import system_reason
from dimtruss.files.table_reading import InputColumn, InputRow, ReadTable, read_table
from dimtruss.files.table_words import code_in_words, has_table_words, needs_decimal_comma, sheet_in_words
from dimtruss.files.table_writing import Cell, Worksheet, table_bytes, write_table

__all__ = [
    "LARGEST_FILE_BYTES",
    "Cell",
    "InputColumn",
    "InputRow",
    "PathLike",
    "ReadTable",
    "Worksheet",
    "bundled_licences",
    "cell_text",
    "changed_on_disk",
    "code_in_words",
    "example_words",
    "has_table_words",
    "language_codes",
    "language_named",
    "needs_decimal_comma",
    "note_loss",
    "noting_lost_text",
    "read_bytes",
    "read_table",
    "refuse_overwriting_input",
    "sheet_in_words",
    "system_reason",
    "table_bytes",
    "translation_folders",
    "translation_into",
    "user_folder",
    "with_lost_text",
    "write_atomic",
    "write_table",
]
