"""The rule of each arrangement: which checks limit one channel, and what the member makes of them.

The same functions serve a working (terms), one resistance (floats) and a curve (an array of lengths).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from dimtruss.eurocode import single_members as formulas
from dimtruss.eurocode.inputs import Basis, SectionValues
from dimtruss.members.arrangements import ARRANGEMENTS, METHODS
from dimtruss.members.member import Member
from dimtruss.messages import phrase
from dimtruss.trace import Value, given, minimum, step

_FITTED = phrase("Jakab, chapter 2, test-based")
_FACTORS = {"cc": 1.8, "cu": 1.3, "uc": 1.8, "ic-brace": 2.5, "double-c": 2}
_BOLTED_LENGTHS = {1: 1.0, 2: 0.75}


@dataclass(frozen=True)
class StrutInputs:
    basis: Basis
    section: SectionValues
    length: Value
    eccentricity: Value | None
    may_twist: bool


@dataclass(frozen=True)
class StrutCheck:
    """`utilisation` takes the force on one channel; `symbol` names the force at which it reaches 1."""

    key: str
    title: str
    symbol: str
    utilisation: Callable[[Value], Value]


def inputs_of(member: Member, section: SectionValues, may_twist: bool) -> StrutInputs:
    steel = member.steel
    basis = Basis(METHODS[member.method].edition, steel.f_yb, steel.f_u, member.gamma_m0, member.gamma_m1)
    return StrutInputs(basis, section, member.length, member.eccentricity, may_twist)


def strut_of(member: Member, inputs: StrutInputs) -> formulas.Strut:
    l_z = step("l_z", inputs.length, "mm", "buckling length")
    if ARRANGEMENTS[member.arrangement].bolted:
        factor = _BOLTED_LENGTHS.get(member.bolts or 0, 0.5)
        meaning = phrase(
            "buckling length, bolts in each flange: {bolts}", bolts=member.bolts or phrase("three or more")
        )
        l_z = step("l_z", factor * inputs.length, "mm", meaning, _FITTED)
    l_t = step("l_T", 0.5 * inputs.length, "mm", "length for twist and major-axis bending, ends held")
    return formulas.Strut(l_z, l_t, inputs.may_twist)


def eccentricity_of(member: Member, inputs: StrutInputs) -> Value:
    """Before any calibration."""
    s = inputs.section
    if inputs.eccentricity is not None:
        return inputs.eccentricity
    if ARRANGEMENTS[member.arrangement].bolted:
        return step("e", s.y_g - (s.b1 + s.b2) / 4, "mm", "eccentricity of a bolt line at mid-flange")
    if member.arrangement in ("compression-c", "double-c"):
        return 0.0
    return step("e", s.y_g, "mm", "eccentricity of a load in the web")


def checks_of(member: Member, inputs: StrutInputs) -> list[StrutCheck]:
    basis, section, method = inputs.basis, inputs.section, METHODS[member.method]
    if member.arrangement == "hat-c":
        # The rule knows no length, but nothing holds the member against bending about its major axis.
        buckling = partial(formulas.major_axis_buckling, basis, section, inputs.length)
        return [StrutCheck("major_axis", phrase("Buckling about the major axis"), "N_y,Rd", buckling)]
    strut = strut_of(member, inputs)
    modes = formulas.strut_modes(basis, section, strut)

    def pair(e: Value, e_at_ends: Value, toward_lips: bool = False) -> list[StrutCheck]:
        stability = partial(formulas.stability, basis, section, modes, strut.may_twist, method.exponent, e=e)
        cross_section = partial(formulas.cross_section, basis, section, e=e_at_ends)
        if toward_lips:
            return [
                StrutCheck(
                    "stability_lips", phrase("Stability, load toward the lips"), "N_b,l,Rd", stability
                ),
                StrutCheck(
                    "cross_section_lips",
                    phrase("Cross-section, load toward the lips"),
                    "N_s,l,Rd",
                    cross_section,
                ),
            ]
        return [
            StrutCheck("stability", phrase("Stability"), "N_b,Rd", stability),
            StrutCheck("cross_section", phrase("Cross-section"), "N_s,Rd", cross_section),
        ]

    e = eccentricity_of(member, inputs)
    if member.arrangement == "double-c":
        return pair(e, step("e", 2 * section.y_g, "mm", "eccentricity at the ends", _FITTED))
    if not (method.calibrates_eccentricity and ARRANGEMENTS[member.arrangement].calibrated):
        return pair(e, e)
    calibrated = formulas.calibrated_eccentricity(section, e)
    checks = pair(calibrated, calibrated)
    if e < 0:
        kept = formulas.calibrated_eccentricity_toward_lips(e)
        checks += pair(kept, kept, toward_lips=True)
    return checks


def limiting_forces(checks: list[StrutCheck], inputs: StrutInputs) -> list[Value]:
    # Beyond the squash load of the effective section every check has failed.
    most = inputs.section.a_eff * inputs.basis.f_yb
    return [formulas.limiting_force(check.utilisation, most) for check in checks]


def limit_term(check: StrutCheck, force: float) -> Value:
    return given(
        check.symbol,
        force,
        "N",
        phrase("{check}: the force at which it reaches 1", check=check.title.lower()),
    )


def resistance_of(member: Member, inputs: StrutInputs, limits: list[Value]) -> Value:
    """Of the whole member, from the forces that limit one channel."""
    key, basis = member.arrangement, inputs.basis
    least = minimum(*limits) if len(limits) > 1 else limits[0]
    if not ARRANGEMENTS[key].fitted:
        return step("N_Rd", least, "N", "design resistance")
    squash = inputs.section.a_eff * basis.f_yb / basis.gamma_m1
    if key == "hat-c":
        return step("N_Rd", minimum(0.5 * squash, least), "N", "design resistance", _FITTED)
    single = step("N_1,Rd", least, "N", "resistance of one channel by the plain prestandard")
    if key == "ic-column":
        factor = step("k", minimum(1 + 0.8 * inputs.length / 1000, 3), "", "factor for the pair", _FITTED)
    else:
        factor = _FACTORS[key]
    resistance = minimum(factor * single, 2 * squash) if key == "ic-brace" else factor * single
    return step("N_Rd", resistance, "N", "design resistance", _FITTED)


def plain_resistance(member: Member, inputs: StrutInputs) -> Value:
    """Without a working."""
    return resistance_of(member, inputs, limiting_forces(checks_of(member, inputs), inputs))
