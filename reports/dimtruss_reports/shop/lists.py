"""The shop's lists as tables. Counts and masses are for all the trusses, unless headed otherwise."""

from __future__ import annotations

from dimtruss.fabrication import Bolts, MarkedChannel, MarkedPlate
from dimtruss.files import Cell, Worksheet
from dimtruss.messages import in_sense, joined, phrase
from dimtruss_reports.shop.job import (
    BOLT_RULE,
    COLUMN_ENDS,
    FACES,
    HOLE_RULE,
    ShopJob,
    grips_of,
    longer_flange,
)

_HEADER = (
    "mark", "kind", "section", "steel", "length_mm", "width_mm", "thickness_mm", "holes",
    "count_per_truss", "count", "mass_each_kg", "mass_kg", "used_for", "remark",
)  # fmt: skip


_KINDS = {
    "chord": phrase("chord"),
    "brace": phrase("brace"),
    "restraint": phrase("restraint"),
    "strut": phrase("strut"),
    "column": phrase("column"),
}
NOT_IN_THE_MASS = phrase("They join the webs of the columns, and are not in the mass or the price.")


def _counted(job: ShopJob, count: int, mass_kg: float) -> tuple[Cell, ...]:
    """A roof's trusses differ, so it has no count per truss."""
    per_truss = None if job.supply.roof else count // job.trusses
    return per_truss, count, round(mass_kg / count, 3), round(mass_kg, 3)


def _channel_remark(part: MarkedChannel) -> str:
    if part.kind == "column":
        return COLUMN_ENDS
    if part.kind == "brace":
        punched = phrase("Punched as drawn; drilled for the chords at assembly.")
        return punched if part.cut.holes else phrase("Drilled at assembly.")
    ends = zip((phrase("Left end"), phrase("Right end")), part.cut.mitres_deg, strict=True)
    remarks = (
        phrase(
            "{end} {angle:g}° off square, {which_longer}.",
            end=end,
            angle=abs(mitre),
            which_longer=longer_flange(mitre),
        )
        for end, mitre in ends
        if mitre
    )
    return joined(" ", remarks)


def _channels(job: ShopJob) -> list[tuple[Cell, ...]]:
    return [
        (
            *(
                p.mark,
                _KINDS[p.kind],
                p.cut.channel.name,
                p.cut.steel,
                p.cut.length,
                None,
                p.cut.channel.t_nom,
            ),
            *(
                len(p.cut.holes),
                *_counted(job, p.count, p.mass_kg),
                joined(", ", p.used_for),
                _channel_remark(p),
            ),
        )
        for p in job.supply.total.channels
    ]


def _rolled(job: ShopJob) -> list[tuple[Cell, ...]]:
    return [
        (
            *(p.mark, _KINDS["column"], p.profile.name, p.cut.steel, p.cut.length, None, None, 0),
            *(*_counted(job, p.count, p.mass_kg), joined(", ", p.used_for), COLUMN_ENDS),
        )
        for p in job.supply.total.rolled
    ]


def _bolts(job: ShopJob, bolts: Bolts, is_weighed: bool) -> tuple[Cell, ...]:
    counts = _counted(job, bolts.number, bolts.mass_kg)
    remark = phrase("Grip {grip} mm.", grip=grips_of(bolts)) + " " + BOLT_RULE
    return (
        *(
            bolts.name,
            phrase("bolt"),
            f"M{bolts.bolt.diameter}",
            phrase("grade {grade}", grade=bolts.bolt.grade),
        ),
        *(bolts.length, None, None, None),
        *(counts if is_weighed else (*counts[:2], None, None)),
        joined(", ", bolts.used_for),
        remark if is_weighed else remark + " " + NOT_IN_THE_MASS,
    )


def _fittings(job: ShopJob) -> list[tuple[Cell, ...]]:
    plates: list[tuple[Cell, ...]] = [
        (
            *(p.mark, p.kind, None, p.cut.steel, *p.cut.size, p.cut.thickness, len(p.cut.holes)),
            *(*_counted(job, p.count, p.mass_kg), joined(", ", p.used_for), p.cut.remark),
        )
        for p in job.supply.total.plates
    ]
    rods: list[tuple[Cell, ...]] = [
        (
            *(r.mark, phrase("rod"), f"Ø{r.size.diameter}", job.rod_steel, r.length, None, None, None),
            *(*_counted(job, r.count, r.mass_kg), joined(", ", r.used_for)),
            phrase("From node to node; cut to fit. With a turnbuckle and two eyes."),
        )
        for r in job.supply.total.rods
    ]
    bolts = [_bolts(job, own, is_weighed=True) for own in job.supply.total.bolts]
    return plates + rods + bolts + [_bolts(job, own, is_weighed=False) for own in job.supply.web_bolts]


def all_parts(job: ShopJob) -> Worksheet:
    return Worksheet(
        in_sense("in the shop", "Parts"), _HEADER, _channels(job) + _rolled(job) + _fittings(job)
    )


def cutting_list(job: ShopJob) -> Worksheet:
    width = _HEADER.index("width_mm")
    header, *rows = ((*row[:width], *row[width + 1 :]) for row in (_HEADER, *_channels(job), *_rolled(job)))
    return Worksheet(phrase("Cutting list"), [str(title) for title in header], rows)


def fittings(job: ShopJob) -> Worksheet:
    return Worksheet(phrase("Bolts and plates"), _HEADER, _fittings(job))


def holes(job: ShopJob) -> Worksheet:
    punched: tuple[MarkedChannel | MarkedPlate, ...] = (*job.supply.total.channels, *job.supply.total.plates)
    rows = [
        (part.mark, number, FACES[hole.face], hole.x, hole.y, hole.diameter)
        for part in punched
        for number, hole in enumerate(part.cut.holes, 1)
    ]
    notes = (
        HOLE_RULE,
        phrase("In a plate, x and y are from the leftmost and the lowest point, as it is drawn."),
    )
    return Worksheet(phrase("Holes"), ("mark", "hole", "face", "x_mm", "y_mm", "diameter_mm"), rows, notes)
