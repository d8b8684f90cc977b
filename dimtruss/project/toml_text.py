"""The TOML text of a project file: parsing it within limits, and finding a key's line."""

import re
import tomllib
from collections import Counter
from typing import Any

from dimtruss.errors import FileError
from dimtruss.files.storage import at_line
from dimtruss.messages import phrase
from dimtruss.project.limits import DEEPEST_NESTING, MOST_VALUES

_STRING_OR_COMMENT = re.compile(
    r'''"""(?:[^"\\]++|\\.|"(?!""))*+(?:"{3,5})?|"(?:[^"\\\n]++|\\[^\n])*+"?'''
    r"""|'''(?:[^']++|'(?!''))*+(?:'{3,5})?|'[^'\n]*+'?|#[^\n]*""",
    re.DOTALL,
)
# Text pasted from a web page or a word processor brings these along.
_ODD_SPACE = re.compile("[\xa0\u2007\u2009\u200b\u202f\ufeff]")

# Each pattern is tried on the line that did not parse.
_TYPING_MISTAKES = (
    (
        r"\\",
        phrase("a backslash has a special meaning in double quotes"),
        phrase("Use single quotes: 'C:\\jobs'."),
    ),
    (r"[“”„‘’]", phrase("the quotes are curly"), phrase('Use straight ones: "text".')),
    (r"=.*?[=\[,\s][–−]\s?\d|=[–−]", phrase("the minus sign is a dash"), phrase("Use the plain hyphen: -.")),
    (
        r"=\s*[+-]?\d+,\d+\s*(#|$|[,}])",
        phrase("the number has a comma in it"),
        phrase("Write 12.5 or 1200, not 12,5 or 1,200."),
    ),
    (
        r"\[[^\]\"]*;",
        phrase("the list has semicolons"),
        phrase("Write it as [12.5, 15], with decimal points."),
    ),
    (r"=\s*\d+[ '\xa0]\d{3}\s*(#|$)", phrase("the number has a gap in it"), phrase("Write 1200, not 1 200.")),
    (
        r"=\s*\d+[./-]\s?\d+[./-]\s?\d+",
        phrase("this is neither a number nor text"),
        phrase('Put a date in quotes: "1.5.2026".'),
    ),
    (
        r"=[\s\[]*[+-]?[\d.]+\s*(%|°|[ck]?m+\b|kN|kPa|MPa)",
        phrase("the number has a unit"),
        phrase("The key names the unit: drop it."),
    ),
    (
        r"[=\[,]\s*[+-]?(\.\d|\d+\.(?!\d)|0\d)",
        phrase("the number is not written in full"),
        phrase("Write 0.5 or 5, not .5, 5. or 05."),
    ),
    (r"=\s*(#|$)", phrase("the key has no value"), phrase("Give one, or remove the line.")),
    (
        r"=\s*(True|TRUE|False|FALSE)\b",
        phrase("true and false are written in small letters"),
        phrase("Retype it."),
    ),
    (r"=[\s\[]*([^\W\d_]|\d+\s?[x×])", phrase("the text has no quotes"), phrase('Put it in quotes: "text".')),
    (r'^[^"]*("[^"]*"[^"]*)*"[^"]*$', phrase("a quote is not closed"), phrase('Close it: "text".')),
    (r"^\s*\w+\s*:", phrase("a colon stands after the key"), phrase("Write key = value.")),
)
# The parser's own reasons are in English only.
_PARSER_REASONS = (
    (r"Expected '='", phrase("no = follows the key")),
    (r"Expected newline", phrase("something more follows the value or the heading")),
    (r"Invalid statement|Invalid initial", phrase("a key or a [table] should start here")),
    (r"Invalid (value|date|hex)", phrase("the value is of no known kind")),
    (r"Unclosed|Expected '\]", phrase("a comma or a closing bracket is missing")),
    (r"Unterminated|Expected \"'", phrase("a quote is not closed")),
    (r"Illegal character|Found invalid", phrase("a character is not allowed here")),
)


def parse(text: str, name: str) -> dict[str, Any]:
    """The file's tables. `name` is for messages."""
    # Counted on the whole text first, because masking costs time for each string and comment.
    if sum(map(text.count, ",=\n[{")) + sum(map(text.count, "\"'")) // 2 > 2 * MOST_VALUES:
        raise _too_many(name)
    bare = _masked(text)
    _refuse_excess(bare, name)
    _refuse_decimal_comma_in_spans(bare, name)
    if odd := {found.start() for found in _ODD_SPACE.finditer(bare)}:
        text = _ODD_SPACE.sub(lambda found: " " if found.start() in odd else found[0], text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text, name) from None
    except ValueError:
        raise FileError(
            name, phrase("a number has thousands of digits"), phrase("Restore the file from a copy.")
        ) from None


def line_of(text: str, place: str) -> int | None:
    """Where a key such as `load_cases[2].kind` stands, or else the nearest table around it."""
    lines = _key_lines(_masked(text))
    while place:
        # A lone [table] may stand for a list of one.
        if line := lines.get(place) or lines.get(place.replace("[0]", "")):
            return line
        place = place[: max(place.rfind("."), place.rfind("["), 0)]
    return None


def comments_in(text: str) -> list[str]:
    found = (match[0] for match in _STRING_OR_COMMENT.finditer(text) if match[0].startswith("#"))
    return [comment for own in found if (comment := own.strip("# \t"))]


def _masked(text: str) -> str:
    """The text with its strings and comments blanked out, so that every position stays."""

    def blank(found: re.Match[str]) -> str:
        filler = " " if found[0].startswith("#") else "_"
        return "\n".join(filler * len(line) for line in found[0].split("\n"))

    return _STRING_OR_COMMENT.sub(blank, text)


def _too_many(name: str) -> FileError:
    cause = phrase("the file holds more than the limit of {limit} values", limit=MOST_VALUES)
    return FileError(name, cause, phrase("Check that it is the right file, or split the project."))


def _refuse_excess(bare: str, name: str) -> None:
    if sum(map(bare.count, ",=")) > MOST_VALUES or bare.count(".") > 2 * MOST_VALUES:
        raise _too_many(name)
    depth = 0
    long_key = re.search(rf"(?:\.[^.,=\n]*+){{{DEEPEST_NESTING}}}", bare)
    too_deep = long_key
    for bracket in re.finditer(r"[\[\]{}]", bare):
        depth = depth + 1 if bracket[0] in "[{" else max(0, depth - 1)
        if depth > DEEPEST_NESTING:
            too_deep = bracket
            break
    if too_deep:
        raise FileError(
            at_line(name, _line_at(bare, too_deep.start())),
            phrase(
                "lists or tables are nested deeper than the limit of {limit}",
                limit=DEEPEST_NESTING,
            ),
            phrase("Check that each bracket is closed, or restore the file from a copy."),
        )


def _refuse_decimal_comma_in_spans(bare: str, name: str) -> None:
    """`[12,5]` is sound TOML for two spans, but in much of Europe it is one."""
    spans = re.search(r"\bspans_m\s*+=\s*+\[([^\]]{0,2000})", bare)
    if spans and (found := re.search(r"(?<![\d.])(\d+),(\d|25|50|75)(?![\d.])", spans[1])):
        first, second = found.groups()
        raise FileError(
            at_line(name, _line_at(bare, spans.start())),
            phrase(
                "in {@layout.spans_m}, {typed} may be one span with a decimal comma, or two spans",
                typed=found[0],
            ),
            phrase(
                "Write {first}.{second} for one span, or {first}, {second} with a space for two.",
                first=first,
                second=second,
            ),
        )


def _syntax_error(message: str, text: str, name: str) -> FileError:
    lines = text.rstrip().split("\n")
    position = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)$", message)
    number = min(int(position[1]), len(lines)) if position and position[1] else len(lines)
    reason = (message[: position.start()] if position else message)[:200]
    if re.match(r"Unclosed array|Invalid value", reason):
        number = _unclosed_list(_masked("\n".join(lines[:number]))) or number
    line = lines[number - 1].strip()[:200]
    # What stands in sound quotes or in a comment is not the fault.
    code = re.sub(r'"[^"\\]*"|#.*', lambda found: '""' if found[0][0] == '"' else "", line)
    worded = next((words for start, words in _PARSER_REASONS if re.match(start, reason)), reason)
    cause, remedy = (
        phrase("this cannot be read ({reason})", reason=worded),
        phrase("Correct the line; each is key = value, or a [table]."),
    )
    if re.match(r"Cannot (overwrite|declare|redefine|mutate)|Duplicate", reason):
        cause, remedy = phrase("this is given twice"), phrase("Keep one of them.")
    elif mistake := next((known for known in _TYPING_MISTAKES if re.search(known[0], code)), None):
        _, cause, remedy = mistake
    elif line.count("[") > line.count("]"):
        cause, remedy = phrase("a bracket is not closed"), phrase("Add the missing ].")
    quoted = "".join(letter if letter.isprintable() else " " for letter in line[:70])
    return FileError(
        at_line(name, number),
        phrase("in `{line}`, {cause}", line=quoted, cause=cause),
        remedy,
    )


def _unclosed_list(bare: str) -> int | None:
    """The parser notices a missing ] only at the next key or table; this finds the list's own line."""
    before, _, last = bare.rpartition("\n")
    if re.match(r"\s*+(\w++\s*+=|\[++[a-z])", last) and before.count("[") > before.count("]"):
        return max(_key_lines(before).values(), default=None)
    return None


def _key_lines(bare: str) -> dict[str, int]:
    lines: dict[str, int] = {}
    entries: Counter[str] = Counter()
    table = key = ""
    depth = 0
    for number, line in enumerate(bare.split("\n"), start=1):
        if depth <= 0 and (header := re.match(r"\s*+(\[\[?)([^\]]{1,200})\]", line)):
            table = ""
            *outer, last = (part.strip() for part in header[2].split("."))
            for part in outer:
                table += f"{part}[{entries[table + part] - 1}]." if entries[table + part] else f"{part}."
            table += last
            lines.setdefault(table, number)
            if header[1] == "[[":
                entries[table] += 1
                table += f"[{entries[table] - 1}]"
            lines.setdefault(table, number)
            table += "."
            continue
        if depth <= 0 and (pair := re.match(r"([^=]{1,200})=", line)):
            key = table + pair[1].strip()
            lines.setdefault(key, number)
        for _ in range(line.count("{")):
            lines[f"{key}[{entries[key]}]"] = number
            entries[key] += 1
        depth += line.count("[") - line.count("]")
    return lines


def _line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
