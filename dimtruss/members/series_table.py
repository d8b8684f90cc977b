"""A table of test results, read and sorted into series."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from dimtruss.errors import InputError, Notice, require_within
from dimtruss.eurocode import testing
from dimtruss.files import InputColumn, InputRow, read_table
from dimtruss.files.storage import PathLike
from dimtruss.messages import joined, phrase

COLUMNS = (
    InputColumn("series"),
    InputColumn("load_kn", "number"),
    InputColumn("failure", aliases=("failure_mode",)),
    InputColumn("fy_mpa", "number", aliases=("fyb",)),
    InputColumn("fy_observed_mpa", "number", aliases=("fy_obs", "fyb_obs")),
    InputColumn("t_mm", "number"),
    InputColumn("t_observed_mm", "number", aliases=("t_obs",)),
    InputColumn("beta", "number", required=False, aliases=("β",)),
    InputColumn("bp_mm", "number", required=False),
    InputColumn("k_sigma", "number", required=False, aliases=("kσ",)),
    InputColumn("sigma_com_mpa", "number", required=False, aliases=("σcom",)),
)
_STRESS, _THICKNESS = (100, 1500, "MPa", (10, 1e-6)), (0.2, 20, "mm", (1000, 1e-3))
_RANGES: dict[str, tuple[float, float, str, tuple[float, ...]]] = {
    "load_kn": (0.001, 10_000, "kN", (-1, 1e-3)),
    "fy_mpa": _STRESS,
    "fy_observed_mpa": _STRESS,
    "t_mm": _THICKNESS,
    "t_observed_mm": _THICKNESS,
    "beta": (1, 2, "", ()),
    "bp_mm": (1, 2000, "mm", (1000,)),
    "k_sigma": (0.1, 200, "", ()),
    "sigma_com_mpa": (1, 1500, "MPa", (-1,)),
}
_FAILURES = {
    "yielding": ("yield", "yielding"),
    "local buckling": ("local",),
    "overall buckling": (
        "overall",
        "global",
        "flexural",
        "torsional",
        "torsionalflexural",
        "lateraltorsional",
    ),
}
_ROUNDING = 1e-9
# A specimen thinner than nominal has its result scaled up, so a slip here would be unsafe.
_DOUBTFULLY_THIN, _TOO_THIN = 0.88, 0.5


@dataclass(frozen=True)
class SpecimenSteel:
    """The steel of a specimen, as measured, and what sets β. MPa and mm."""

    f_y: float
    t: float
    beta: float | None = None
    b_p: float | None = None
    k_sigma: float | None = None
    sigma_com: float | None = None


@dataclass(frozen=True)
class Specimen:
    load: float
    """N."""
    failure: str
    """A key of `testing.ETA_K` where it is recognised, else as typed."""
    sheet: SpecimenSteel
    place: str


@dataclass(frozen=True)
class Series:
    """Tests of one design, with its nominal yield strength and core thickness."""

    name: str
    f_yb: float
    t: float
    specimens: tuple[Specimen, ...]


def _failure(typed: str) -> str:
    plain = re.sub(r"[\W_]|buckling|instability|failure", "", typed.casefold())
    return next((mode for mode, words in _FAILURES.items() if plain in words), typed)


def unknown_failure(specimen: Specimen) -> InputError:
    near = difflib.get_close_matches(specimen.failure.casefold()[:80], _FAILURES, 1)
    remedy = phrase("Is {guess} meant?", guess=near[0]) + " " if near else ""
    remedy += phrase(
        "With fewer than four tests it sets η_k: write one of {failures}.", failures=joined(", ", _FAILURES)
    )
    return InputError(
        joined(", ", (specimen.place, "failure")),
        phrase('"{failure}" is not known', failure=specimen.failure[:80]),
        remedy,
    )


def _check_sheet(row: InputRow, notices: list[Notice]) -> None:
    f_y, f_obs, t, t_obs = (row[key] for key in ("fy_mpa", "fy_observed_mpa", "t_mm", "t_observed_mm"))
    remedy = phrase(
        "Annex A does not allow this result to be adjusted. Check both values, or leave the test out."
    )
    if f_obs / f_y < testing.LEAST_YIELD_SHARE - _ROUNDING:
        cause = phrase(
            "{f_obs:g} MPa is under {share} of the nominal {f_y:g} MPa",
            f_obs=f_obs,
            share=testing.LEAST_YIELD_SHARE,
            f_y=f_y,
        )
        raise InputError(joined(", ", (row.place, "fy_observed_mpa")), cause, remedy)
    place = joined(", ", (row.place, "t_observed_mm"))
    if t_obs / t > testing.MOST_THICKNESS_SHARE + _ROUNDING:
        raise InputError(
            place,
            phrase("{t_obs:g} mm is more than 12 % over the nominal {t:g} mm", t_obs=t_obs, t=t),
            remedy,
        )
    if t_obs / t < _TOO_THIN:
        raise InputError(
            place,
            phrase("{t_obs:g} mm is under half the nominal {t:g} mm", t_obs=t_obs, t=t),
            phrase("Check both values."),
        )
    if t_obs / t < _DOUBTFULLY_THIN:
        message = phrase(
            "{place}: {t_obs:g} mm is far under the nominal {t:g} mm, and scales the result up.",
            place=place,
            t_obs=t_obs,
            t=t,
        )
        notices.append(
            Notice("thin_specimen", message, phrase("Give both as core thicknesses, without the zinc."))
        )


def _specimen(row: InputRow, notices: list[Notice]) -> Specimen:
    for key, limits in _RANGES.items():
        if row[key] is not None:
            require_within(joined(", ", (row.place, key)), row[key], *limits)
    _check_sheet(row, notices)
    plate = [row[key] for key in ("bp_mm", "k_sigma", "sigma_com_mpa")]
    if row["beta"] is None and any(plate) and None in plate[:2]:
        cause = phrase("β cannot be worked out without both bp_mm and k_sigma")
        raise InputError(row.place, cause, phrase("Give both, or give beta."))
    sheet = SpecimenSteel(row["fy_observed_mpa"], row["t_observed_mm"], row["beta"], *plate)
    return Specimen(1000 * row["load_kn"], _failure(row["failure"]), sheet, row.place)


def _series_key(row: InputRow) -> str:
    """Without case, accents, stray punctuation, or spaces and dashes that part no two figures."""
    name = unicodedata.normalize("NFKD", row["series"]).casefold()
    name = "".join(letter for letter in name if not unicodedata.combining(letter)).strip(' .,;:_"`')
    return re.sub(r"(?<=[^\W\d])[ ._–-]+(?=\w)|(?<=\d)[ ._–-]+(?=[^\W\d])", "", name) or row["series"]


def _groups(rows: Sequence[InputRow]) -> list[list[InputRow]]:
    """Names that differ by more than case are one series only where the nominal values agree too."""
    by_name: dict[str, list[InputRow]] = {}
    for row in rows:
        by_name.setdefault(row["series"].casefold(), []).append(row)
    groups: dict[tuple[str, float, float], list[InputRow]] = {}
    for own in by_name.values():
        groups.setdefault((_series_key(own[0]), own[0]["fy_mpa"], own[0]["t_mm"]), []).extend(own)
    return [sorted(own, key=lambda row: row.line) for own in groups.values()]


def look_alikes(found: Sequence[Series]) -> list[tuple[Series, Series]]:
    """Pairs whose names are one slip of the hand apart. Other figures, or A for B, are meant."""
    seen: dict[tuple[object, ...], Series] = {}
    pairs: dict[tuple[str, str], tuple[Series, Series]] = {}
    for series in found:
        name = series.name[:60].casefold()
        name = re.sub(r"(?<=\d)o|o(?=\d)", "0", re.sub(r"(?<=\d),(?=\d)", ".", name))
        slips = {name, name.rstrip("*?!'")}
        for word in re.finditer(r"[^\W\d_]{4,}", name):
            slips |= {name[:at] + name[at + 1 :] for at in range(*word.span())}
        for slip in sorted(slips):
            if (other := seen.setdefault((slip, series.f_yb, series.t), series)) is not series:
                pairs[other.name, series.name] = other, series
    return list(pairs.values())


def read_series(path: PathLike) -> tuple[list[Series], list[Notice]]:
    """In the order in which they first appear. A series' name may be typed in several ways."""
    table = read_table(path, COLUMNS)
    notices = list(table.notices)
    found = []
    for rows in _groups(table.rows):
        first, specimens = rows[0], tuple(_specimen(row, notices) for row in rows)
        for row in rows:
            for key in ("fy_mpa", "t_mm"):
                if row[key] != first[key]:
                    cause = phrase(
                        "the nominal value is {here:g} here, but {first:g} on line {line}",
                        here=row[key],
                        first=first[key],
                        line=first.line,
                    )
                    remedy = phrase(
                        "A series tests one design: correct it, or give this test another series."
                    )
                    raise InputError(joined(", ", (row.place, key)), cause, remedy)
        if len(names := Counter(row["series"] for row in rows)) > 1:
            message = phrase(
                "These were taken for one series: {names}.",
                names=joined(", ", (phrase("“{name}”", name=name) for name in names)),
            )
            notices.append(
                Notice(
                    "series_joined",
                    message,
                    phrase("If they are not, tell them apart by a letter or a figure."),
                )
            )
        found.append(Series(names.most_common(1)[0][0], first["fy_mpa"], first["t_mm"], specimens))
    return found, notices
