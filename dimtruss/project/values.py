"""The kinds of value in the project file that need more than a type and bounds."""

import base64
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

from pydantic import AfterValidator, Field

from dimtruss.errors import DimTrussError
from dimtruss.eurocode.bolts import STRESS_AREAS_MM2, find_bolt
from dimtruss.files.storage import MEGABYTE
from dimtruss.messages import by_reader, joined, phrase
from dimtruss.project import limits, usual_ranges
from dimtruss.project.entry import Refusal, as_typed
from dimtruss.project.geometry import Geometry
from dimtruss.sections import column_name, name_key, parse_section_name, steels

BOLT_SIZES = tuple(f"M{diameter}" for diameter in STRESS_AREAS_MM2)
_PICTURE_MARKS = (b"\x89PNG\r\n\x1a\n", b"\xff\xd8\xff")


@contextmanager
def as_refusal() -> Iterator[None]:
    """Lets a validator use a function that raises the user's errors, and leaves the place to pydantic."""
    try:
        yield
    except DimTrussError as error:
        raise Refusal(error.cause, error.remedy) from None


_KEY_NAMES = {"name": phrase("name"), "id": phrase("id"), "code": phrase("code"), "mark": phrase("mark")}


def distinct(key: str, fold: Callable[[str], str] = name_key) -> AfterValidator:
    """No two entries of a list of tables share their `key`."""

    def check(entries: tuple[Any, ...]) -> tuple[Any, ...]:
        seen = set()
        for index, entry in enumerate(entries):
            value = getattr(entry, key)
            if (folded := fold(value)) in seen:
                remedy = phrase("Give each its own {key}, or merge the two.", key=_KEY_NAMES[key])
                raise Refusal(
                    phrase("{value} is used twice", value=as_typed(value)), remedy, below=(index, key)
                )
            seen.add(folded)
        return entries

    return AfterValidator(check)


def _name(tidy: Callable[[str], str]) -> AfterValidator:
    def check(name: str) -> str:
        if not name.strip():
            raise Refusal(phrase("it is empty"), phrase("Fill it in."))
        if len(name) > limits.LONGEST_NAME:
            raise Refusal(
                phrase(
                    "the name is longer than the limit of {limit} characters",
                    limit=limits.LONGEST_NAME,
                ),
                phrase("Shorten it."),
            )
        with as_refusal():
            return tidy(name.strip())

    return AfterValidator(check)


def _brace_section(typed: str) -> str:
    name, count = parse_section_name(typed)
    return f"2x{name}" if count == 2 else name


def _one_channel(typed: str) -> str:
    """A chord is always a pair, whether or not its name says so."""
    return parse_section_name(typed)[0]


def language_code(typed: str) -> str:
    """Such as `hu` or `pt_BR`. It need not be installed, since only writing a document needs it."""
    found = re.fullmatch(r"([a-z]{2,3})(?:[_-]([a-z]{2}))?", typed.strip(), re.IGNORECASE | re.ASCII)
    if not found:
        raise Refusal(
            phrase("{value} is not a language's code", value=as_typed(typed)),
            phrase('Give "en" for English or "hu" for Hungarian.'),
        )
    return "_".join(filter(None, (found[1].lower(), (found[2] or "").upper())))


def _steel(typed: str) -> str:
    return next((steel.name for steel in steels() if name_key(steel.name) == name_key(typed)), typed)


def _bolt_size(typed: str) -> str:
    size = "M" + "".join(typed.upper().split()).removeprefix("M")
    if size in BOLT_SIZES:
        return size
    if re.fullmatch(r"\s*[mM]\s*\d+\W+\d+[.,]\d\s*", typed):
        raise Refusal(
            phrase("{value} has a grade", value=as_typed(typed)),
            phrase('Give the size alone, such as "M12". The grade is that of {@design.bolts}.'),
        )
    raise Refusal(
        phrase("{value} is not a bolt size", value=as_typed(typed)),
        phrase('List any of {sizes}, such as ["M12", "M16"].', sizes=joined(", ", BOLT_SIZES)),
    )


def _some_bolt_sizes(sizes: tuple[str, ...]) -> tuple[str, ...]:
    if not sizes:
        remedy = by_reader(
            phrase('List at least one, such as ["M12"], or leave the key out to allow all.'),
            phrase("Tick another first."),
        )
        raise Refusal(phrase("no bolt size is allowed"), remedy)
    return tuple(dict.fromkeys(sizes))


def _reason(text: str) -> str:
    if not text.strip():
        raise Refusal(
            phrase("a waiver needs a reason"),
            phrase("Say why the design holds without it: page one prints that."),
        )
    return text.strip()


def _logo(text: str) -> str:
    remedy = by_reader(
        phrase("Choose the logo again in the window, or remove this key."), phrase("Choose the logo again.")
    )
    if len(text) > 2 * limits.LARGEST_LOGO_BYTES:
        raise _logo_too_large()
    text = re.sub(r"\s+", "", text)
    try:
        picture = base64.b64decode(text, validate=True)
    except ValueError:
        raise Refusal(phrase("this is not a picture in base64"), remedy) from None
    if len(picture) > limits.LARGEST_LOGO_BYTES:
        raise _logo_too_large()
    if text and not picture.startswith(_PICTURE_MARKS):
        raise Refusal(phrase("the logo is neither a PNG nor a JPEG"), remedy)
    return text


def _logo_too_large() -> Refusal:
    cause = phrase(
        "the logo is larger than the limit of {limit:g} MB",
        limit=limits.LARGEST_LOGO_BYTES / MEGABYTE,
    )
    return Refusal(cause, phrase("Use a smaller picture: 600 pixels across is plenty."))


def _within_limits(geometry: Geometry) -> Geometry:
    most = {"posts": limits.MOST_POSTS, "diagonals": limits.MOST_DIAGONALS}
    for key, entries in geometry:
        if not isinstance(entries, tuple):
            continue
        if len(entries) > (limit := most.get(key, limits.MOST_PLACES)):
            raise Refusal(
                phrase("the list is longer than the limit of {limit} entries", limit=limit),
                phrase("Split the truss."),
                (key,),
            )
        for entry in entries:
            numbers = (
                (entry,)
                if isinstance(entry, float)
                else entry
                if isinstance(entry, tuple)
                else vars(entry).values()
            )
            for number in numbers:
                if isinstance(number, float) and abs(number) > limits.FURTHEST_MM:
                    cause = phrase(
                        "{distance:g} mm lies beyond the limit of {limit:g} km",
                        distance=number,
                        limit=limits.FURTHEST_MM / 1e6,
                    )
                    raise Refusal(cause, phrase("Measure in mm from the left support."), (key,))
    return geometry


Text = Annotated[str, Field(max_length=limits.LONGEST_TEXT)]
LanguageCode = Annotated[str, AfterValidator(language_code)]
Reason = Annotated[Text, AfterValidator(_reason)]
Notes = Annotated[str, Field(max_length=limits.LONGEST_NOTES)]
Logo = Annotated[str, AfterValidator(_logo)]
PartId = Annotated[str, _name(lambda typed: "".join(typed.upper().split()))]
BoltName = Annotated[str, _name(lambda typed: find_bolt(typed).name)]
BoltSizes = Annotated[
    tuple[Annotated[str, AfterValidator(_bolt_size)], ...], AfterValidator(_some_bolt_sizes)
]
SteelName = Annotated[str, _name(_steel)]
BraceSection = Annotated[str, _name(_brace_section)]
ChannelName = Annotated[str, _name(_one_channel)]
ColumnName = Annotated[str, _name(column_name)]
BoundedGeometry = Annotated[Geometry, AfterValidator(_within_limits)]

Span = Annotated[float, Field(gt=0), AfterValidator(usual_ranges.SPAN.checked)]
Overhang = Annotated[float, Field(ge=0), AfterValidator(usual_ranges.OVERHANG.checked)]
Cantilever = Annotated[float, Field(ge=0), AfterValidator(usual_ranges.CANTILEVER.checked)]
Slope = Annotated[float, Field(ge=0), AfterValidator(usual_ranges.SLOPE.checked)]
Depth = Annotated[float, Field(gt=0), AfterValidator(usual_ranges.DEPTH.checked)]
Panel = Annotated[float, Field(gt=0), AfterValidator(usual_ranges.PANEL.checked)]
Eccentricity = Annotated[float, Field(ge=0), AfterValidator(usual_ranges.ECCENTRICITY.checked)]
