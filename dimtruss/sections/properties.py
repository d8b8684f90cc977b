"""All the properties of a channel in a steel, and their working."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from dimtruss.errors import InputError, Notice
from dimtruss.eurocode.material import DENSITY_KG_MM3, average_yield_strength
from dimtruss.eurocode.plates import SheetSteel
from dimtruss.messages import joined, phrase
from dimtruss.sections import effective
from dimtruss.sections.channel import Channel
from dimtruss.sections.effective import STATES, Effective
from dimtruss.sections.flanges import Distortion, FlatSection
from dimtruss.sections.gross import Gross, gross_properties, warping_properties
from dimtruss.sections.limits import ProportionLimit, limit_notices, lip_counts, section_limits
from dimtruss.sections.parts import PlatePart, Sizes, area_of, first_moment, midline_of
from dimtruss.sections.signature import SignatureCurve, read_curve
from dimtruss.sections.steel import Steel
from dimtruss.trace import Value, Working, given, number, step, traced, working

EDITIONS = ("EN2006", "ENV1996")
DISTORTIONAL_MODELS = ("spring", "finite_strip")


@dataclass(frozen=True)
class Segment:
    """An effective part: a straight piece of the sharp-cornered mid-line, in the channel's own axes."""

    y1: float
    z1: float
    y2: float
    z2: float
    t: float


@dataclass(frozen=True)
class EffectiveState:
    """What is left of the section under one action. The three bending figures are None in compression."""

    key: str
    title: str
    segments: tuple[Segment, ...]
    area: float
    """Of the segments."""
    y_c: float
    z_c: float
    inertia: float | None
    w_com: float | None
    w_ten: float | None
    stiffeners: tuple[Distortion, ...]


@dataclass(frozen=True)
class SectionProperties:
    """N and mm. y–y is the major axis. A modulus is named by its state, then by its fibre."""

    channel: Channel
    steel: Steel
    edition: str
    distortional: str
    area: float
    i_y: float
    i_z: float
    i_t: float
    i_w: float
    y_g: float
    """From the web's mid-line to the centroid."""
    z_g: float
    """From the narrow flange's mid-line to the centroid."""
    y_0: float
    """From the centroid to the shear centre, which lies behind the web. Positive."""
    a_eff: float
    e_n: float
    wy_com: float
    wy_ten: float
    wz_lips_com: float
    wz_lips_ten: float
    wz_web_com: float
    wz_web_ten: float
    f_ya: float
    h_w: float
    rho_web: float
    m_f: float
    m_pl: float
    mass_kg_per_mm: float
    within_limits: bool
    limits: tuple[ProportionLimit, ...]
    notices: tuple[Notice, ...]
    states: tuple[EffectiveState, ...]

    def __hash__(self) -> int:
        # A key on the hot path of checks and sizing: one number tells sections apart well enough.
        return hash(self.a_eff)

    def state(self, key: str) -> EffectiveState:
        """By a key of `STATES`."""
        return self.states[list(STATES).index(key)]


@dataclass(frozen=True)
class _Calculation:
    gross: Gross
    states: dict[str, Effective]
    h_w: Value
    f_ya: Value
    m_pl: Value


def _calculate(
    channel: Channel, steel: Steel, edition: str, critical: dict[str, float], trace: bool
) -> _Calculation:
    sizes, sheet = Sizes.of(channel), SheetSteel(edition, channel.t, steel.f_yb)
    f_u: Value = steel.f_u
    bends: Value = 0 if channel.r > 5 * channel.t else 4 if channel.c else 2
    stresses: dict[str, Value] = dict(critical)
    if trace:
        sizes, sheet = traced(sizes), traced(sheet)
        f_u = given("f_u", f_u, "MPa", "ultimate strength")
        bends = given("n", bends, "", "right-angle bends with r ≤ 5t")
        for key, stress in critical.items():
            meaning = phrase("distortional stress by finite strips")
            stresses[key] = given("σ_cr", stress, "MPa", meaning, "EN 1993-1-3 5.5.1(7)")
    line = midline_of(sizes)
    gross = gross_properties(sizes, line, sheet.t)
    strip = FlatSection(sheet, line, (lip_counts(channel, channel.b1), lip_counts(channel, channel.b2)))
    # The states quote the gross figures, so that their workings do not each derive them again.
    quoted = Gross(**{key: _quote(value) for key, value in vars(gross).items()}) if trace else gross
    states = {
        "compression": effective.compression(strip, quoted, stresses.get("compression")),
        "major_narrow": effective.major_bending(strip, quoted, 0, stresses.get("major_narrow")),
        "major_wide": effective.major_bending(strip, quoted, 1, stresses.get("major_wide")),
        "minor_web": effective.minor_bending_on_web(strip, quoted),
        "minor_lips": effective.minor_bending_on_lips(strip, quoted, stresses.get("minor_lips")),
    }
    f_ya = average_yield_strength(sheet.f_yb, f_u, bends, sheet.t, gross.area)
    m_pl = step("M_pl", gross.w_pl * sheet.f_yb, "Nmm", "plastic moment of the gross section")
    return _Calculation(gross, states, line.h, f_ya, m_pl)


def _quote(term: Value) -> Value:
    return given(term.name.symbol, term.value, term.name.unit, term.name.meaning)


def _critical_stresses(
    channel: Channel, steel: Steel, edition: str, distortional: str
) -> tuple[dict[str, float], tuple[Notice, ...]]:
    """What stands in for the spring model's σ_cr in each state, and what must be said about it."""
    for key, value, known in (
        ("edition", edition, EDITIONS),
        ("distortional", distortional, DISTORTIONAL_MODELS),
    ):
        if value not in known:
            raise InputError(
                key,
                phrase('"{value}" is not known', value=value),
                phrase("Choose {choices}.", choices=joined(phrase(" or "), known)),
            )
    if distortional == "spring":
        return {}, ()
    spring = section_properties(channel, steel, edition, "spring")
    curves = [
        signature_curve(channel, steel, state.key, edition) for state in spring.states if state.stiffeners
    ]
    remarks = tuple(n for curve in curves for n in curve.notices if n.code == "no_distortional_minimum")
    return {curve.action: curve.distortional.stress for curve in curves if curve.distortional}, remarks


def _segment(part: PlatePart) -> Segment:
    length = float(part.length)
    dy, dz = (length / 2, 0.0) if part.spread_y else (0.0, length / 2)
    y, z = float(part.y), float(part.z)
    return Segment(y - dy, z - dz, y + dy, z + dz, float(part.area) / length)


def _state(key: str, state: Effective) -> EffectiveState:
    area = float(area_of(state.parts))
    figures = {name: float(value) for name, value in state.results.items()}
    return EffectiveState(
        key,
        STATES[key],
        tuple(_segment(part) for part in state.parts if part.length > 0),
        area,
        float(first_moment(state.parts, "y")) / area,
        float(first_moment(state.parts, "z")) / area,
        figures.get("inertia"),
        figures.get("w_com"),
        figures.get("w_ten"),
        tuple(flange.distortion for flange in state.flanges if flange.distortion),
    )


@lru_cache(maxsize=4096)
def section_properties(
    channel: Channel, steel: Steel, edition: str = "EN2006", distortional: str = "spring"
) -> SectionProperties:
    """Gross and effective properties. Major-axis figures are the lesser of the two bending directions."""
    critical, remarks = _critical_stresses(channel, steel, edition, distortional)
    done = _calculate(channel, steel, edition, critical, trace=False)
    gross = done.gross
    i_w, y_0 = warping_properties(channel)
    limits = section_limits(channel, steel)

    def least(name: str, *keys: str) -> float:
        return min(number(done.states[key].results[name]) for key in keys)

    major = ("major_narrow", "major_wide")
    return SectionProperties(
        channel=channel,
        steel=steel,
        edition=edition,
        distortional=distortional,
        area=number(gross.area),
        i_y=number(gross.i_y),
        i_z=number(gross.i_z),
        i_t=number(gross.i_t),
        i_w=i_w,
        y_g=number(gross.y_g),
        z_g=number(gross.z_g),
        y_0=y_0,
        a_eff=least("area", "compression"),
        e_n=round(least("e_n", "compression"), 10) + 0.0,
        wy_com=least("w_com", *major),
        wy_ten=least("w_ten", *major),
        wz_lips_com=least("w_com", "minor_lips"),
        wz_lips_ten=least("w_ten", "minor_lips"),
        wz_web_com=least("w_com", "minor_web"),
        wz_web_ten=least("w_ten", "minor_web"),
        f_ya=number(done.f_ya),
        h_w=number(done.h_w),
        rho_web=least("rho_web", "compression"),
        m_f=min(least("m_f", *major), number(done.m_pl)),
        m_pl=number(done.m_pl),
        mass_kg_per_mm=number(gross.area) * channel.t_nom / channel.t * DENSITY_KG_MM3,
        within_limits=all(limit.holds for limit in limits),
        limits=limits,
        notices=limit_notices(channel, limits) + remarks,
        states=tuple(_state(key, state) for key, state in done.states.items()),
    )


def section_working(
    channel: Channel, steel: Steel, edition: str = "EN2006", distortional: str = "spring"
) -> tuple[Working, ...]:
    """The gross section, then the five states in the order of `STATES`."""
    critical, _ = _critical_stresses(channel, steel, edition, distortional)
    done = _calculate(channel, steel, edition, critical, trace=True)
    context = f"{channel.name}, {steel.name}, {edition}"
    i_w, y_0 = warping_properties(channel)
    annex_c = phrase("EN 1993-1-3 Annex C")
    gross = working(
        phrase("Gross section"),
        *vars(done.gross).values(),
        given("I_w", i_w, "mm⁶", "warping constant, integrated along the mid-line", annex_c),
        given("y_0", y_0, "mm", "shear centre from the centroid, integrated along the mid-line", annex_c),
        done.f_ya,
        done.m_pl,
        context=context,
        notes=(
            phrase("y runs from the web toward the lips, z from the narrow flange (1) to the wide one (2)."),
        ),
    )
    states = (working(STATES[key], *s.results.values(), context=context) for key, s in done.states.items())
    return (gross, *states)


def signature_curve(
    channel: Channel, steel: Steel, action: str = "compression", edition: str = "EN2006"
) -> SignatureCurve:
    """Elastic buckling under `action`, a key of `STATES`.

    The steel and the edition matter only where the curve has no distortional minimum: they fix the stiffener
    at whose half-wavelength it is then read.
    """
    states = section_properties(channel, steel, edition, "spring").states
    lengths = tuple(
        one.half_wavelength for state in states if state.key == action for one in state.stiffeners
    )
    return read_curve(channel, action, lengths)
