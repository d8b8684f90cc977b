"""`dimtruss section`: the properties of one channel."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any

import typer

from dimtruss.errors import InputError
from dimtruss_ui.cli.output import console, print_json, print_workings_and_warnings
from dimtruss_ui.cli.projects import AsJson

if TYPE_CHECKING:
    from dimtruss.sections import Channel, SectionProperties, SignatureCurve

YieldStrength = Annotated[float, typer.Option("--fy", help="Basic yield strength, MPa.")]
CoreThickness = Annotated[
    float | None, typer.Option("--t-core", help="Steel core, mm. Default: t less 0.04.")
]
WithWorking = Annotated[bool, typer.Option("--working", help="Add every step of the calculation.")]

_OWN = "A section of your own, by its outside sizes in mm"
_MAJOR = ("major_narrow", "major_wide")


def _size(flag: str, meaning: str) -> Any:
    return typer.Option(flag, help=meaning, rich_help_panel=_OWN, show_default=False)


def section(
    name: Annotated[str | None, typer.Argument(help="A section of the catalogue, such as C150/2.0.")] = None,
    fy: YieldStrength = 350,
    fu: Annotated[
        float | None, typer.Option("--fu", help="Ultimate strength, MPa. Default: the grade's.")
    ] = None,
    t_core: CoreThickness = None,
    edition: Annotated[str, typer.Option("--edition", help="EN2006 or ENV1996.")] = "EN2006",
    distortional: Annotated[str, typer.Option("--distortional", help="spring or finite_strip.")] = "spring",
    buckling: Annotated[
        bool, typer.Option("--buckling", help="Add critical stresses by finite strips.")
    ] = False,
    working: WithWorking = False,
    as_json: AsJson = False,
    h: Annotated[float | None, _size("--h", "Depth.")] = None,
    b1: Annotated[float | None, _size("--b1", "Narrow flange.")] = None,
    b2: Annotated[float | None, _size("--b2", "Wide flange.")] = None,
    c: Annotated[float | None, _size("--c", "Lip; 0 for none.")] = None,
    t: Annotated[float | None, _size("--t", "Nominal thickness.")] = None,
    r: Annotated[float | None, _size("--r", "Inner radius; 0 for sharp corners.")] = None,
) -> None:
    """Gross and effective properties of a channel."""
    from dimtruss import sections

    channel = _channel(name, {"--h": h, "--b1": b1, "--b2": b2, "--c": c, "--t": t, "--r": r})
    generic = channel in sections.generic_catalogue() and not sections.company_catalogue_path()
    channel = replace(channel, t_core=t_core)
    steel = sections.steel_of_strength(fy) if fu is None else sections.Steel(f"{fy:g} MPa", fy, fu)
    edition, distortional = edition.upper().replace(" ", ""), distortional.lower().replace("-", "_")
    properties = sections.section_properties(channel, steel, edition, distortional)
    actions = ("compression", *_MAJOR) if buckling else ()
    curves = {action: sections.signature_curve(channel, steel, action, edition) for action in actions}
    workings = sections.section_working(channel, steel, edition, distortional) if working else ()
    notices = (*properties.notices, *(notice for curve in curves.values() for notice in curve.notices))
    warnings = list(dict.fromkeys(map(str, notices)))
    if as_json:
        data = _as_dict(properties, curves) | {"generic_catalogue": generic, "warnings": warnings}
        print_json(data | {"working": list(map(str, workings))} if working else data)
        return
    _print(properties, curves)
    print_workings_and_warnings(workings, warnings)
    if generic:
        console().print(f"\n{sections.GENERIC_NOTE}", style="dim")


def _channel(name: str | None, sizes: dict[str, float | None]) -> Channel:
    from dimtruss.sections import Channel, find_channel, name_of_sizes, parse_section_name

    given = [size for size in sizes.values() if size is not None]
    if name is not None:
        if given:
            raise InputError("section", "both a name and sizes are given", "Give one or the other.")
        single, count = parse_section_name(name)
        if count > 1:
            remedy = f"Ask for {single}: a pair counts as twice one channel."
            raise InputError("section", f'"{name}" is a pair of channels', remedy)
        return find_channel(single)
    if missing := [flag for flag, size in sizes.items() if size is None]:
        cause = f"these sizes are missing: {' '.join(missing)}" if given else "no section is given"
        raise InputError(
            "section", cause, f"Give a name such as C150/2.0, or all of {' '.join(sizes)} in mm."
        )
    h, b1, b2, c, t, r = given
    return Channel(name_of_sizes(h, b1, b2, c, t), h, b1, b2, c, t, r)


def _critical(curves: list[SignatureCurve]) -> dict[str, Any]:
    """The lowest of each kind over the curves."""
    found: dict[str, Any] = {}
    for kind in ("local", "distortional"):
        points = [point for curve in curves if (point := getattr(curve, kind))]
        point = min(points, key=lambda candidate: candidate.stress, default=None)
        found[f"{kind}_mpa"] = point and point.stress
        found[f"{kind}_half_wavelength_mm"] = point and point.half_wavelength
        found[f"{kind}_is_minimum"] = point and point.is_minimum
    return found


def _as_dict(p: SectionProperties, curves: dict[str, SignatureCurve]) -> dict[str, Any]:
    from dimtruss.sections import EFFECTIVE, GROSS

    c = p.channel
    data: dict[str, Any] = {"edition": p.edition, "section": c.name}
    data |= {"h_mm": c.h, "b1_mm": c.b1, "b2_mm": c.b2, "c_mm": c.c, "t_mm": c.t_nom, "r_mm": c.r}
    data |= {"t_core_mm": c.t, "fy_mpa": p.steel.f_yb, "fu_mpa": p.steel.f_u, "distortional": p.distortional}
    data |= {key: getattr(p, attribute) for key, attribute, *_ in (*GROSS, *EFFECTIVE)}
    data |= {"mass_kg_m": 1000 * p.mass_kg_per_mm, "within_limits": p.within_limits}
    if curves:
        data["compression"] = _critical([curves["compression"]])
        data["bending"] = _critical([curves[action] for action in _MAJOR])
    return data


def _print(p: SectionProperties, curves: dict[str, SignatureCurve]) -> None:
    from rich.table import Table

    from dimtruss.sections import EFFECTIVE, GROSS, STATES
    from dimtruss.trace import format_number

    out, c = console(), p.channel
    out.print(f"{c.name}, {p.steel.name}, {p.edition}", style="bold")
    out.print(
        f"h {c.h:g}, b1 {c.b1:g}, b2 {c.b2:g}, c {c.c:g}, t {c.t_nom:g} (core {c.t:g}), r {c.r:g} mm; "
        f"{1000 * p.mass_kg_per_mm:.2f} kg/m; {'within' if p.within_limits else 'outside'} the code's limits"
    )
    for title, rows in (("Gross section", GROSS), ("Effective section", EFFECTIVE)):
        out.print(f"\n{title}", style="bold")
        for _, attribute, symbol, unit, meaning in rows:
            out.print(f"  {symbol:<8}{format_number(getattr(p, attribute)):>10} {unit:<4} {meaning}")
    if curves:
        out.print("\nCritical stresses by finite strips, at their half-wavelengths", style="bold")
        table = Table("", "local", "distortional", box=None, padding=(0, 0, 0, 2))
        for action, curve in curves.items():
            cells = (
                f"{point.stress:.1f} MPa at {point.half_wavelength:.0f} mm" if point else "none"
                for point in (curve.local, curve.distortional)
            )
            table.add_row(STATES[action], *cells)
        out.print(table)
