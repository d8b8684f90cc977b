"""What is effective of a flange and its lip. Flange 0 is the narrow one, at z = 0."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import pi

from dimtruss.eurocode import plates
from dimtruss.eurocode.plates import SheetSteel, Stiffener
from dimtruss.messages import phrase
from dimtruss.sections.parts import Midline, PlatePart, flat
from dimtruss.trace import Term, Value, given, number, sqrt, step

_SETTLED = 1e-7
_MOST_PASSES = 60


@dataclass(frozen=True)
class FlatSection:
    """The section as the effective widths see it."""

    sheet: SheetSteel
    line: Midline
    lipped: tuple[bool, bool]
    """False for a flange whose lip is too short to count."""


@dataclass(frozen=True)
class Distortion:
    """Of one edge stiffener. The half-wavelength is the spring model's."""

    critical_stress: float
    chi_d: float
    half_wavelength: float


@dataclass(frozen=True)
class Flange:
    parts: tuple[PlatePart, ...]
    distortion: Distortion | None = None


def _piece(
    strip: FlatSection, side: int, tag: str, meaning: str, width: Value, t: Value, y: Value
) -> PlatePart:
    return flat(f"{tag}{side + 1}", meaning, "y", width, t, y, strip.line.h if side else 0)


def _lip(strip: FlatSection, side: int, length: Value, t: Value) -> PlatePart:
    z = strip.line.h - length / 2 if side else length / 2
    return flat(f"c{side + 1}", phrase("lip"), "z", length, t, strip.line.b[side], z)


def _whole_lip(strip: FlatSection, side: int) -> tuple[PlatePart, ...]:
    return (_lip(strip, side, strip.line.c, strip.sheet.t),) if strip.lipped[side] else ()


def whole_flange(strip: FlatSection, side: int) -> Flange:
    b = strip.line.b[side]
    return Flange(
        (_piece(strip, side, "f", phrase("flange"), b, strip.sheet.t, b / 2), *_whole_lip(strip, side))
    )


def flange_compressed_at_web(strip: FlatSection, side: int, psi: Value) -> Flange:
    """The lip is in tension."""
    sheet, b, tag = strip.sheet, strip.line.b[side], f"f{side + 1}"
    if strip.lipped[side]:
        slenderness = plates.plate_slenderness(sheet, b, plates.internal_buckling_factor(psi, tag), tag)
        near, far = plates.internal_widths(
            plates.internal_reduction(sheet, slenderness, psi, tag), b, psi, tag
        )
    else:
        slenderness = plates.plate_slenderness(
            sheet, b, plates.outstand_buckling_factor(psi, False, tag), tag
        )
        near = plates.outstand_reduction(sheet, slenderness, tag) * b / (1 - psi)
        near = step(f"b_ec,{tag}", near, "mm", "effective width at the web", plates.TABLE_4_2)
        far = step(f"b_t,{tag}", b - b / (1 - psi), "mm", "width in tension", plates.TABLE_4_2)
    at_web = _piece(strip, side, "f", phrase("flange at the web"), near, sheet.t, near / 2)
    at_tip = _piece(strip, side, "e", phrase("flange at its edge"), far, sheet.t, b - far / 2)
    return Flange((at_web, at_tip, *_whole_lip(strip, side)))


def _plain_flange(strip: FlatSection, side: int, psi: Value | None) -> Flange:
    sheet, b, tag = strip.sheet, strip.line.b[side], f"f{side + 1}"
    k_sigma = 0.43 if psi is None else plates.outstand_buckling_factor(psi, True, tag)
    rho = plates.outstand_reduction(sheet, plates.plate_slenderness(sheet, b, k_sigma, tag), tag)
    width = rho * b if psi is None else b - (1 - rho) * b / (1 - psi)
    width = step(f"b_eff,{tag}", width, "mm", "effective width of the plain flange", plates.TABLE_4_2)
    return Flange((_piece(strip, side, "f", phrase("flange"), width, sheet.t, width / 2),))


@dataclass(frozen=True)
class _Lipped:
    """A compressed flange with its lip, before distortion."""

    sheet: SheetSteel
    side: int
    b: Value
    c: Value
    psi: Value | None
    flange_slenderness: Value
    lip_slenderness: Value

    @classmethod
    def of(cls, strip: FlatSection, side: int, psi: Value | None) -> _Lipped:
        sheet, b, c = strip.sheet, strip.line.b[side], strip.line.c
        flange, lip = f"f{side + 1}", f"c{side + 1}"
        k_sigma = 4 if psi is None else plates.internal_buckling_factor(psi, flange)
        of_flange = plates.plate_slenderness(sheet, b, k_sigma, flange)
        of_lip = plates.plate_slenderness(sheet, c, plates.lip_buckling_factor(c, b, lip), lip)
        return cls(sheet, side, b, c, psi, of_flange, of_lip)

    def widths(self, chi_d: Value | None = None) -> tuple[Value, Stiffener]:
        """The width at the web, and the stiffener: at f_yb, or at χ_d·f_yb."""
        tag = f"{self.side + 1}" if chi_d is None else f"{self.side + 1},n"
        of_flange, of_lip = self.flange_slenderness, self.lip_slenderness
        if chi_d is not None:
            meaning, clause = phrase("at the stiffener's reduced stress"), "EN 1993-1-3 (5.16)"
            of_flange = step(f"λ_p,f{tag}", of_flange * sqrt(chi_d), "", meaning, clause)
            of_lip = step(f"λ_p,c{tag}", of_lip * sqrt(chi_d), "", meaning, clause)
        rho = plates.internal_reduction(self.sheet, of_flange, self.psi, f"f{tag}")
        at_lip, at_web = plates.internal_widths(rho, self.b, self.psi, f"f{tag}")
        c_eff = plates.outstand_reduction(self.sheet, of_lip, f"c{tag}") * self.c
        c_eff = step(f"c_eff,{tag}", c_eff, "mm", "effective lip", "EN 1993-1-3 (5.13a)")
        return at_web, plates.edge_stiffener(self.sheet, at_lip, c_eff, tag)

    def distort(
        self, stiffener: Stiffener, spring: Value, stress: Value | None, tag: str
    ) -> tuple[Value, Value]:
        """σ_cr and χ_d. `stress` stands in for the spring model's."""
        if stress is None:
            stress = plates.stiffener_critical_stress(self.sheet, stiffener, spring, tag)
        return stress, plates.distortional_factor(self.sheet, stress, tag)

    def settled(self, chi_d: float, spring: float) -> float:
        """The χ_d that gives itself again. On plain numbers, so that a working shows only the last pass."""
        plain = replace(
            self,
            sheet=SheetSteel(self.sheet.edition, number(self.sheet.t), number(self.sheet.f_yb)),
            b=number(self.b),
            c=number(self.c),
            psi=None if self.psi is None else number(self.psi),
            flange_slenderness=number(self.flange_slenderness),
            lip_slenderness=number(self.lip_slenderness),
        )
        before = chi_d
        for _ in range(_MOST_PASSES):
            before, chi_d = chi_d, number(plain.distort(plain.widths(chi_d)[1], spring, None, "")[1])
            if abs(chi_d - before) < _SETTLED:
                return chi_d
        # The curve steps at λ_d = 1.38, where the passes can alternate. The higher leads to the lower.
        return max(before, chi_d)


def compressed_flanges(
    strip: FlatSection, stress_ratios: Mapping[int, Value | None], critical_stress: Value | None
) -> list[Flange]:
    """The flanges that are compressed at their lips, each with its ψ, or None for uniform compression."""
    sheet = strip.sheet
    lipped = {side: _Lipped.of(strip, side, psi) for side, psi in stress_ratios.items() if strip.lipped[side]}
    first = {side: flange.widths() for side, flange in lipped.items()}
    arms = {s: plates.stiffener_arm(sheet, first[s][1], f.b, f"{s + 1}") for s, f in lipped.items()}

    def stiffened(side: int) -> Flange:
        flange, tag = lipped[side], f"{side + 1}"
        at_web, stiffener = first[side]
        other = None
        if 1 - side in lipped:
            k_f = step(f"k_f,{tag}", first[1 - side][1].area / stiffener.area, clause="EN 1993-1-3 5.5.3.1")
            other = arms[1 - side], k_f
        spring = plates.spring_stiffness(sheet, strip.line.h, arms[side], other, tag)
        half_wavelength = pi * number(sheet.e * stiffener.inertia / spring) ** 0.25
        stress, chi_d = flange.distort(stiffener, spring, critical_stress, tag)
        if sheet.edition != "ENV1996" and chi_d < 1:
            if critical_stress is None:
                start = _carried_over(flange.settled(number(chi_d), number(spring)), chi_d, tag)
                stiffener = flange.widths(start)[1]
                stress, chi_d = flange.distort(stiffener, spring, None, f"{tag},n")
            else:
                stiffener = flange.widths(chi_d)[1]
        t_red = step(
            f"t_red,{tag}", chi_d * sheet.t, "mm", "thickness of the stiffener", "EN 1993-1-3 (5.17)"
        )
        parts = (
            _piece(strip, side, "f", phrase("flange at the web"), at_web, sheet.t, at_web / 2),
            _piece(
                strip,
                side,
                "e",
                phrase("flange at the lip"),
                stiffener.b_e2,
                t_red,
                flange.b - stiffener.b_e2 / 2,
            ),
            _lip(strip, side, stiffener.c_eff, t_red),
        )
        return Flange(parts, Distortion(number(stress), number(chi_d), half_wavelength))

    return [
        stiffened(side) if side in lipped else _plain_flange(strip, side, psi)
        for side, psi in stress_ratios.items()
    ]


def _carried_over(settled: float, first: Value, tag: str) -> Value:
    if type(first) is not Term:
        return settled
    change = given(f"Δχ_d,{tag}", settled - first.value, "", "change over the passes, until χ_d settles")
    return step(f"χ_d,{tag},n−1", first + change, "", "in the last pass but one", plates.STIFFENER)
