"""Messages, which keep their template and values until they are shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple, SupportsIndex

from dimtruss.messages.articles import with_articles
from dimtruss.messages.labels import ENTRIES, LABELS, SENSES, EntryNames, steps_of
from dimtruss.messages.language import Language, language_spoken
from dimtruss.messages.templates import Placeholder, escaped, pieces, with_keys_written

_COMMA_IN_DIGITS = re.compile(r"\d, ?[−-]?\d")


class Reader(NamedTuple):
    language: Language
    reads_the_file: bool
    """Then keys stay keys."""
    entry_names: EntryNames


class Message(str):
    """Equal to its English. The few operations below keep it a message; all others give a plain `str`."""

    def worded_for(self, reader: Reader) -> str:
        return str.__str__(self)

    def __str__(self) -> str:
        return self

    def __add__(self, other: str, /) -> str:
        return joined("", (self, other)) if other else self

    def __radd__(self, other: str, /) -> str:
        return joined("", (other, self)) if other else self

    def __mul__(self, times: SupportsIndex, /) -> str:
        return joined("", [self] * times)

    def lower(self) -> str:
        return _adjusted(self, "lower")

    def upper(self) -> str:
        return _adjusted(self, "upper")

    def capitalize(self) -> str:
        return _adjusted(self, "capitalize")

    def strip(self, chars: str | None = None, /) -> str:
        return _adjusted(self, "strip", chars)

    def rstrip(self, chars: str | None = None, /) -> str:
        return _adjusted(self, "rstrip", chars)

    def replace(self, old: str, new: str, count: SupportsIndex = -1, /) -> str:
        return _adjusted(self, "replace", old, new, count)


def shown(text: str, *, file_keys: bool = False, entry_names: EntryNames | None = None) -> str:
    """For a designer, in the language being spoken. A plain `str`, such as a user's own, stays as it is.

    `file_keys` keeps the keys, for someone who must edit the file. `entry_names` lets an own load case or
    combination be called by its name.
    """
    if not isinstance(text, Message):
        return text
    return text.worded_for(Reader(language_spoken(), file_keys, entry_names or {}))


def as_plain_data(data: Mapping[str, Any]) -> dict[str, Any]:
    """With each message in it as its English `str`, which any serialiser takes."""
    return {_plain(key): _plain(value) for key, value in data.items()}


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return as_plain_data(value)
    if isinstance(value, list):
        return [_plain(item) for item in value]
    return str.__str__(value) if isinstance(value, Message) else value


def _worded(text: str, reader: Reader) -> str:
    return text.worded_for(reader) if isinstance(text, Message) else text


class _Phrase(Message):
    template: str
    values: Mapping[str, Any]
    plural_template = ""
    plural_count: int | None = None
    sense = ""

    def worded_for(self, reader: Reader) -> str:
        template = reader.language.translation(
            self.template, self.plural_count, self.plural_template, self.sense
        )
        if "{" not in template and "}" not in template:
            return template
        return with_articles(template, lambda words: self._with_values(words, reader))

    def _with_values(self, template: str, reader: Reader) -> str:
        return "".join(p if isinstance(p, str) else self._filled(p, reader) for p in pieces(template))

    def _filled(self, placeholder: Placeholder, reader: Reader) -> str:
        if placeholder.key:
            return _worded(file_key(placeholder.key), reader)
        value = self.values[placeholder.name]
        if isinstance(value, Real):
            return reader.language.number(format(value, placeholder.spec))
        if placeholder.conversion:
            return format(repr(_worded(value, reader)), placeholder.spec)
        # A notice or an error gives its message.
        return format(_worded(str(value), reader), placeholder.spec)


def phrase(template: str, /, **values: Any) -> str:
    """`template` must be a literal, to be extracted. Make it a whole sentence, or a whole term."""
    return _filled_in(template, values) if values else _constant(template)


@lru_cache(maxsize=4096)
def _constant(template: str) -> str:
    return _filled_in(template, {})


def in_sense(sense: str, template: str, /, **values: Any) -> str:
    """A `phrase` whose English is also used for another thing. `sense` tells the translator which."""
    message = _filled_in(template, values)
    message.sense = sense
    return message


def _filled_in(template: str, values: Mapping[str, Any]) -> _Phrase:
    message = _Phrase(with_keys_written(template).format_map(values))
    message.template, message.values = template, values
    return message


def plural(one: str, many: str, count: int, /, **values: Any) -> str:
    """Both templates may have `{count}`."""
    values["count"] = count
    message = _Phrase(with_keys_written(one if count == 1 else many).format_map(values))
    message.template, message.values = one, values
    message.plural_template, message.plural_count = many, count
    return message


def as_phrase(words: str) -> str:
    """For a literal that was extracted where it stands, such as the meaning of a step in a formula."""
    return words if isinstance(words, Message) or not words else _literal(words)


@lru_cache(maxsize=4096)
def _literal(words: str) -> str:
    return phrase(escaped(words))


class _Joined(Message):
    separator: str
    parts: Sequence[str]

    def worded_for(self, reader: Reader) -> str:
        parts = [_worded(part, reader) for part in self.parts]
        separator = _worded(self.separator, reader)
        whole = separator.join(parts)
        # Beside decimal commas, "0, 2" would read as one number.
        if reader.language.decimal_mark == "," and separator == ", " and _COMMA_IN_DIGITS.search(whole):
            return "; ".join(parts)
        return whole


def joined(separator: str, parts: Iterable[str]) -> str:
    listed = tuple(parts)
    message = _Joined(separator.join(listed))
    message.separator, message.parts = separator, listed
    return message


def listing(names: Sequence[str], most: int = 8) -> str:
    first = joined(", ", names[:most])
    if len(names) <= most:
        return first
    return phrase("{first} and {more} more", first=first, more=len(names) - most)


class _Numeral(Message):
    def worded_for(self, reader: Reader) -> str:
        return reader.language.number(str.__str__(self))


def numeral(written: str) -> str:
    """Numbers that are already written with decimal points. A symbol or a unit may stand beside them."""
    return _Numeral(written)


class _Adjusted(Message):
    whole: Message
    method: str
    arguments: tuple[Any, ...]

    def worded_for(self, reader: Reader) -> str:
        return str(getattr(self.whole.worded_for(reader), self.method)(*self.arguments))


def _adjusted(whole: Message, method: str, *arguments: Any) -> str:
    message = _Adjusted(getattr(str, method)(whole, *arguments))
    message.whole, message.method, message.arguments = whole, method, arguments
    return message


class _ByReader(Message):
    of_the_file: str
    of_the_window: str

    def worded_for(self, reader: Reader) -> str:
        return _worded(self.of_the_file if reader.reads_the_file else self.of_the_window, reader)


def by_reader(of_the_file: str, of_the_window: str) -> str:
    """Advice that differs by more than a key, such as adding a table or ticking a box."""
    message = _ByReader(of_the_file)
    message.of_the_file, message.of_the_window = of_the_file, of_the_window
    return message


def label_of(key: str) -> str:
    """What the window calls a key of the file, such as `loads.roof_kn_m2`."""
    return in_sense(SENSES[key], LABELS[key]) if key in SENSES else phrase(LABELS[key])


class _FileKey(Message):
    def worded_for(self, reader: Reader) -> str:
        place = str.__str__(self)
        if reader.reads_the_file or not (steps := steps_of(place)):
            return place
        words = []
        for path, index in steps:
            names = reader.entry_names.get(path, ())
            if index is None:
                words.append(phrase("“{name}”", name=label_of(path)))
            elif index < len(names):
                words.append(phrase("“{name}”", name=names[index]))
            else:
                words.append(phrase(ENTRIES[path], number=index + 1))
        return _worded(joined(", ", words), reader)


def file_key(place: str) -> str:
    """A key such as `load_cases[2].points[0].x_m`. Any other place, such as a part's id, stays as it is."""
    return _FileKey(place)
