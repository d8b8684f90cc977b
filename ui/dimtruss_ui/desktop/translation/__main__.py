"""Writes the engine's phrases to a file that `pyside6-lupdate` can read."""

import json
import sys
from pathlib import Path

from dimtruss.files import write_atomic
from dimtruss_ui.desktop.translation.phrases import CONTEXT, engine_phrases

if len(sys.argv) != 2:
    sys.exit("Name the file to write, such as engine_phrases.py.")
marked = (
    f'QT_TRANSLATE_NOOP("{CONTEXT}", {json.dumps(text, ensure_ascii=False)})\n' for text in engine_phrases()
)
write_atomic(Path(sys.argv[1]), "".join(marked).encode("utf-8"))
