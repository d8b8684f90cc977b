"""The short report on a section designed by test."""

from __future__ import annotations

from dimtruss.files import PathLike, write_atomic
from dimtruss.messages import joined, numeral, phrase, speaking
from dimtruss.project import Info, LanguageChoice, documents_language, text_fingerprint
from dimtruss.tested import SPECIAL_ASSUMPTIONS, SPECIAL_CREDIT, CalibratedSection, SpecialResistance
from dimtruss_reports.member.report import require_pdf
from dimtruss_reports.member.tested_chart import calibration_chart, calibration_scene
from dimtruss_reports.pages import NO_APPROVAL, Manuscript, Pdf, TitleBlock, figure, fixed, signatures
from dimtruss_reports.typeset.tables import Cell, Styled, right

_COMPARED = phrase(
    "The program's Eurocode rules were compared with published works, not with the printed standards. Check "
    "the clauses against your own copies and your national annex."
)


def special_report(
    result: SpecialResistance, info: Info | None = None, language: LanguageChoice = None
) -> Pdf:
    """`info` lends the title block its company and people."""
    calibrated = result.calibrated
    info = (info or Info()).but(name=calibrated.section.name)
    stated = repr((calibrated.section, calibrated.formulas.basis, float(result.length)))
    block = TitleBlock(info, phrase("Calculation of a section designed by test"), text_fingerprint(stated))
    with speaking(documents_language(info, language)):
        return compose_special(result, info).pdf(block)


def write_special_report(
    result: SpecialResistance, path: PathLike, info: Info | None = None, language: LanguageChoice = None
) -> Pdf:
    require_pdf(path)
    pdf = special_report(result, info, language)
    write_atomic(path, pdf.data)
    return pdf


def compose_special(result: SpecialResistance, info: Info) -> Manuscript:
    calibrated, chart, document = result.calibrated, calibration_chart(result), Manuscript()
    document.chapter(phrase("Resistance of a section designed by test"))
    headline = phrase("Design resistance {resistance} kN", resistance=fixed(result.resistance / 1000, 2))
    document.add([document.pen.but(1.9, "bold").text(headline)], space=0.8)
    summary = phrase(
        "In compression, at a cut length of {length:g} mm, set by {limit}. In tension: {tension:.2f} kN.",
        length=result.length,
        limit=result.governing,
        tension=result.tension / 1000,
    )
    document.text(summary + " " + SPECIAL_ASSUMPTIONS)
    if result.notices:
        document.label(phrase("Warnings"), "warn")
        document.bullets(map(str, result.notices), ink="warn")
    document.label(phrase("Input"))
    document.table(["", ""], _input_rows(calibrated))
    _add_series(document, calibrated)
    document.figures([(figure(calibration_scene(chart), 165), phrase("Compression against length"))])
    key = phrase(
        "Full line: the design resistance, with a dot for this member. Diamonds: failure loads. "
        "Crosses: R_k. Dashed line: {rule}.",
        rule=chart.published_name,
    )
    document.note(key + " " + result.comparison)
    document.add([signatures(info, document.pen)], space=1.2)
    document.note(joined(" ", (SPECIAL_CREDIT, _COMPARED, NO_APPROVAL)))
    document.new_page()
    document.chapter(phrase("Working"))
    document.workings(result.workings())
    return document


def _input_rows(calibrated: CalibratedSection) -> list[tuple[Cell, Cell]]:
    s, e, basis = calibrated.section, calibrated.section.effective, calibrated.formulas.basis
    sizes = phrase(
        "Channels: {channels}. Gross area {area:g} mm². Holes of {hole:g} mm, {end:g} mm from the ends.",
        channels=s.channels,
        area=s.whole_area,
        hole=s.hole_mm,
        end=s.end_distance_mm,
    )
    steel = phrase(
        "f_yb {f_y:g} MPa, f_u {f_u:g} MPa, core {t:g} mm. Measured: {f_obs:g} MPa and {t_obs:g} mm.",
        f_y=s.fy_mpa,
        f_u=s.fu_mpa,
        t=s.t_mm,
        f_obs=s.observed.fy_mpa,
        t_obs=s.observed.t_mm,
    )
    properties = (
        ("A_eff", e.a_mm2, "mm²"),
        ("I_1", e.i1_mm4, "mm⁴"),
        ("I_2", e.i2_mm4, "mm⁴"),
        ("I_t", e.it_mm4, "mm⁴"),
        ("I_w", e.iw_mm6, "mm⁶"),
        ("a", e.shear_centre_mm, "mm"),
        ("i₀²", e.polar_radius2_mm2, "mm²"),
    )
    reduced = joined("; ", (numeral(f"{symbol} {value:.15g} {unit}") for symbol, value, unit in properties))
    factors = phrase(
        "Calibration: {buckling:.3f} on buckling, {ends:.3f} on the ends.",
        buckling=calibrated.factor,
        ends=calibrated.end_factor,
    )
    factors += " " + numeral(f"γ_M1 = {basis.gamma_m1:g}; γ_M2 = {basis.gamma_m2:g}")
    rows: list[tuple[Cell, Cell]] = [
        (phrase("Section"), s.name + ". " + sizes),
        (phrase("Steel"), Styled(steel, symbols=True)),
        (phrase("Reduced section"), Styled(reduced, symbols=True)),
        (phrase("Factors"), Styled(factors, symbols=True)),
    ]
    return [*rows, (phrase("Notes"), s.notes)] if s.notes else rows


def _add_series(document: Manuscript, calibrated: CalibratedSection) -> None:
    document.label(phrase("Tests, by EN 1993-1-3 Annex A"))
    rows = [
        (
            joined(": ", (str(one.number), one.description)),
            fixed(one.stated.length_mm),
            joined("; ", (fixed(load, 2) for load in one.stated.loads_kn)),
            *(fixed(force / 1000, 2) for force in (one.characteristic, one.calculated, one.design)),
            one.limit,
        )
        for one in calibrated.series
    ]
    forces = map(right, ("R_k, kN", phrase("Calculated, kN"), phrase("Design, kN")))
    stated = (right(phrase("Cut, mm")), phrase("Failure loads, kN"))
    document.table([phrase("Series"), *stated, *forces, phrase("Set by")], rows)
