"""Reads the engine's source for text that a translator would never be given."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

import dimtruss
from dimtruss.messages import extraction
from dimtruss.messages.labels import steps_of
from dimtruss.messages.templates import escaped, placeholders

ENGINE = Path(dimtruss.__file__).parent
# Text that no language changes. Each file names the beginnings of its own.
NOT_FOR_TRANSLATION = {
    # Names that are saved in the project, and the comments of its file.
    "project/project.py": ("Untitled truss",),
    "project/file/writer.py": (
        "format = ",
        "The edited geometry.",
        "Further types of truss.",
        "The project's own cop",
        "Example prices",
    ),
    "office/writing.py": ("format = ", "The office's defaults, with", "Copy this file into"),
    # What is matched in the parser's own errors.
    "project/toml_text.py": ("Expected ", "Invalid ", "Illegal "),
    # The first comment of a solver's input.
    "simulation/deck.py": ("DimTruss {}",),
    # What is matched in a table that is being read.
    "sections/catalogues.py": ("auf Lager",),
    "sections/maker_tables/figures.py": ("{} mils",),
    "sections/maker_tables/headings.py": (" inch ",),
    "members/series_table.py": ("local buckling", "overall buckling"),
    # For the machine.
    "sections/maker_tables/account.py": ("--",),
    "files/bundle.py": ("Third-party licences.txt",),
    "files/storage.py": ("Application Support",),
    "exploring/workers.py": ("import os;",),
}
# Python's own errors are for programmers, and a pattern or a type is not read at all.
NOT_READ = {
    "AssertionError",
    "AttributeError",
    "KeyError",
    "TypeError",
    "ValueError",
    "compile",
    "match",
    "search",
    "cast",
}
WORD = re.compile(
    r"(?:^|[\s(“\"])[A-Za-z][a-z]{2,}(?=$|[\s.,:;?)”\"'])|\s(?:a|an|as|at|by|in|is|of|on|or|to)\s"
)
UNNAMED_HOLE = re.compile(r"\w+_\d|str|len|self")


@cache
def sources():
    """The labels are extracted as a table, so they need no call round them."""
    files = (file for file in sorted(ENGINE.rglob("*.py")) if file != ENGINE / "messages" / "labels.py")
    return {file.relative_to(ENGINE).as_posix(): file.read_text("utf-8") for file in files}


def name_of(call):
    return getattr(call.func, "attr", None) or getattr(call.func, "id", "")


def is_literal(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def is_prose(text):
    """A lone word is as likely to be a key, so the tests of shown messages must find those."""
    return " " in text and bool(WORD.search(text))


def loose_texts(node, extracted=()):
    """Each string, with its line, that is neither a docstring nor extracted by the call that it stands in."""
    if isinstance(node, ast.Expr) and is_literal(node.value):
        return
    if isinstance(node, ast.Call):
        if name_of(node) in NOT_READ:
            return
        extracted = {text for forms in extraction._of_call(node) for text in forms}
        extracted.add(extraction._sense_of(node))  # It is for the translator.
    if is_literal(node):
        if node.value not in extracted and escaped(node.value) not in extracted:
            yield node.lineno, node.value
    elif isinstance(node, ast.JoinedStr):
        yield node.lineno, "".join(part.value if is_literal(part) else "{}" for part in node.values)
        for part in node.values:
            if not is_literal(part):
                yield from loose_texts(part.value)
    else:
        for child in ast.iter_child_nodes(node):
            yield from loose_texts(child, extracted)


def prose_in(source):
    return [(line, text) for line, text in loose_texts(ast.parse(source)) if is_prose(text)]


def template_faults(source):
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and name_of(call) in ("phrase", "plural"):
            yield from ((call.lineno, fault) for fault in faults_of(call))


def faults_of(call):
    is_plural = name_of(call) == "plural"
    written = call.args[: 2 if is_plural else 1]
    forms = [
        form
        for node in written
        for form in ((node.body, node.orelse) if isinstance(node, ast.IfExp) else (node,))
    ]
    if not all(map(is_literal, forms)):
        yield "the template is not a literal"
        return
    found = {hole for form in forms for hole in placeholders(form.value)}
    wanted = {hole.name for hole in found if not hole.key} - ({"count"} if is_plural else set())
    given = {keyword.arg for keyword in call.keywords}
    # What ** brings cannot be seen from here.
    if not (given - {None} <= wanted if None in given else given == wanted):
        yield f"the placeholders {sorted(wanted)} are not the values given"
    yield from (f"{hole.key} has no label" for hole in found if hole.key and not steps_of(hole.key))
    yield from (f"{name} tells a translator nothing" for name in wanted if UNNAMED_HOLE.fullmatch(name))


def test_all_prose_is_given_to_the_translator():
    escapes = [
        f"{file}:{line}: {text}"
        for file, source in sources().items()
        for line, text in prose_in(source)
        if not text.startswith(NOT_FOR_TRANSLATION.get(file, ()))
    ]
    assert not escapes, "\n".join(escapes)


def test_nothing_is_excused_that_is_gone():
    for file, starts in NOT_FOR_TRANSLATION.items():
        texts = [text for _, text in prose_in(sources()[file])]
        assert [start for start in starts if not any(text.startswith(start) for text in texts)] == [], file


def test_every_template_is_a_literal_that_fits_its_values():
    faults = [
        f"{file}:{line}: {fault}"
        for file, source in sources().items()
        if file != "messages/message.py"  # It looks templates up in the table of labels.
        for line, fault in template_faults(source)
    ]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize(
    "source",
    [
        'raise InputError("x", "it is empty", "")',
        'text = f"{part} fails"',
        'phrase("{part} is {state}", part=part, state="too long")',
        'step("A", area, "mm²", f"area of {part}")',
        'meaning = "gross area"',
    ],
)
def test_prose_is_found(source):
    assert prose_in(source)


@pytest.mark.parametrize(
    "source",
    [
        "phrase(template)",
        'phrase(f"{part} fails")',
        'phrase("{part} fails")',
        'phrase("It fails", part=part)',
        'phrase("Raise {@design.nothing}.")',
        'phrase("{value_2} fails", value_2=part)',
        'plural("{count} post", "{number} posts", 2)',
    ],
)
def test_a_faulty_template_is_found(source):
    assert list(template_faults(source))
