"""Writes the text to translate: into a `.pot` or `.po` file, or to any other what `lupdate` misses."""

import json
import sys
from pathlib import Path

import dimtruss
import dimtruss_reports
import dimtruss_ui
from dimtruss.files import write_atomic
from dimtruss.messages import has_words, pot_bytes, qm_phrases, renewed_po, templates_in

PACKAGES = [Path(package.__file__ or "").parent for package in (dimtruss, dimtruss_reports, dimtruss_ui)]


def marked_for_lupdate() -> bytes:
    engine, reports, window = (list(templates_in(folder)) for folder in PACKAGES)
    # Qt finds the window's `tr` by itself. Its only other templates are plurals.
    templates = [*engine, *reports, *(template for template in window if template.plural)]
    texts = (text for template in templates for text in (template.text, template.plural) if text)
    phrases = dict.fromkeys(phrase for text in texts for phrase in qm_phrases(text) if has_words(phrase))
    lines = (f'QT_TRANSLATE_NOOP("Engine", {json.dumps(phrase, ensure_ascii=False)})\n' for phrase in phrases)
    return "".join(lines).encode("utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Name the file to write, such as dimtruss.pot or engine_phrases.py.")
    path = Path(sys.argv[1])
    if path.suffix.lower() == ".pot":
        write_atomic(path, pot_bytes(PACKAGES))
    elif path.suffix.lower() != ".po":
        write_atomic(path, marked_for_lupdate())
    elif path.is_file():
        write_atomic(path, renewed_po(path.read_bytes(), PACKAGES))
    else:
        sys.exit(f"There is no {path} to renew. Write a .pot file, and make the translation from that.")
