"""Text for people, in any language, without Qt.

A `Message` is a `str` in English, with the file's keys, so that JSON, the command line and scripts need know
nothing of this. It also keeps its template and values, from which `shown` words it for a designer: in the
language being spoken, with that language's numbers, and with a field's label in place of its key.

    phrase("{part} fails under {load:.1f} kN. Raise {@design.pitch_d}.", part="D1", load=12.5)

An f-string or `str.join` loses the template. Use `phrase`, `joined` or `+`.
"""

from dimtruss.messages.articles import with_articles
from dimtruss.messages.extraction import has_words, pot_bytes, renewed_po, templates_in
from dimtruss.messages.labels import LABELS, EntryNames
from dimtruss.messages.language import ENGLISH, Language, keyed, language_spoken, speak, speaking
from dimtruss.messages.message import (
    Message,
    as_phrase,
    as_plain_data,
    by_reader,
    file_key,
    in_sense,
    joined,
    label_of,
    listing,
    numeral,
    phrase,
    plural,
    shown,
)
from dimtruss.messages.translations import load_language, qm_phrases

__all__ = [
    "ENGLISH",
    "LABELS",
    "EntryNames",
    "Language",
    "Message",
    "as_phrase",
    "as_plain_data",
    "by_reader",
    "file_key",
    "has_words",
    "in_sense",
    "joined",
    "keyed",
    "label_of",
    "language_spoken",
    "listing",
    "load_language",
    "numeral",
    "phrase",
    "plural",
    "pot_bytes",
    "qm_phrases",
    "renewed_po",
    "shown",
    "speak",
    "speaking",
    "templates_in",
    "with_articles",
]
