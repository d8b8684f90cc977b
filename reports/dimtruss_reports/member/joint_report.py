"""The short report on an end-plate joint."""

from __future__ import annotations

from collections.abc import Callable

from dimtruss.files import PathLike, write_atomic
from dimtruss.messages import joined, numeral, phrase, shown, speaking
from dimtruss.moment_joint import (
    COMPONENTS,
    JointDirection,
    JointMember,
    MomentJoint,
    MomentJointResult,
    joint_to_toml,
)
from dimtruss.project import Info, LanguageChoice, documents_language, text_fingerprint
from dimtruss_reports.member.joint_sketch import JOINT_KEY, joint_sketch
from dimtruss_reports.member.report import require_pdf
from dimtruss_reports.pages import (
    NO_APPROVAL,
    Manuscript,
    Pdf,
    TitleBlock,
    figure,
    fixed,
    signatures,
    utilisation_cell,
    verdict_banner,
)
from dimtruss_reports.typeset.tables import Cell, Styled, right

_SUBJECT = phrase("End-plate joint")
_COMPARED = phrase(
    "The program's rules for this joint were compared with a published example, not with the printed "
    "standard. Check the clauses against your own copy and your national annex."
)


def write_joint_report(
    result: MomentJointResult,
    path: PathLike,
    info: Info | None = None,
    name: str = "",
    language: LanguageChoice = None,
) -> Pdf:
    """`info` lends the title block its company and people. The joint's file is attached."""
    require_pdf(path)
    with speaking(documents_language(info, language)):
        info, text = (info or Info()).but(name=name.strip() or shown(_SUBJECT)), joint_to_toml(result.joint)
        block = TitleBlock(info, phrase("Calculation of a joint"), text_fingerprint(text))
        pdf = compose_joint(result, info).pdf(block, {"joint.toml": text.encode()})
    write_atomic(path, pdf.data)
    return pdf


def compose_joint(result: MomentJointResult, info: Info) -> Manuscript:
    document = Manuscript()
    document.chapter(_SUBJECT)
    banner = verdict_banner(result.verdict, result.finding, joined(" ", result.reasons), document.pen)
    document.add([banner], space=0.8)
    if result.notices:
        document.label(phrase("Warnings"), "warn")
        document.bullets(map(str, result.notices), ink="warn")
    document.figures([(figure(joint_sketch(result, result.directions[0]), 260), "")])
    document.note(JOINT_KEY)
    document.table(["", ""], _input_rows(result.joint))
    document.table(["", *(right(own.title) for own in result.directions)], _result_rows(result))
    document.bullets(result.assumptions)
    document.add([signatures(info, document.pen)], space=1.0)
    document.note(joined(" ", (_COMPARED, NO_APPROVAL)))
    document.new_page()
    document.chapter(phrase("Row by row"))
    for direction in result.directions:
        document.section(direction.title)
        _components(direction, document)
    document.chapter(phrase("Working"))
    document.note(phrase("Of the groups of rows and of the checks, only those that govern are worked."), True)
    document.workings(result.workings(whole=False))
    return document


def _sizes(**sizes: float) -> str:
    return joined(", ", (numeral(f"{symbol} {size:g}") for symbol, size in sizes.items()))


def _member_in_words(member: JointMember) -> str:
    h, b, t_w, t_f, r = member.sizes
    sizes = _sizes(h=h, b=b, t_w=t_w, t_f=t_f, r=r) + " mm"
    steel = _sizes(f_y=member.fy_mpa, f_u=member.fu_mpa) + " MPa"
    return joined("; ", filter(None, (member.name, sizes, steel)))


def _input_rows(joint: MomentJoint) -> list[tuple[Cell, Cell]]:
    column, beam, haunch, plate, bolts = joint.column, joint.beam, joint.haunch, joint.plate, joint.bolts
    top = phrase("ends {above:g} mm above the plate", above=column.above_plate_mm)
    rows = {
        phrase("Column"): (
            _member_in_words(column),
            phrase("{height:g} m high", height=column.height_m),
            phrase("runs on above the joint") if column.continuous else top,
        ),
        phrase("Beam"): (
            _member_in_words(beam),
            phrase("slope {slope:g}°, span {span:g} m", slope=beam.slope_deg, span=beam.span_m),
        ),
    }
    if haunch:
        sizes = _sizes(
            h=haunch.depth_mm, l=haunch.length_mm, b=haunch.b_mm, t_w=haunch.tw_mm, t_f=haunch.tf_mm
        )
        rows[phrase("Haunch")] = (sizes + " mm", phrase("of the beam's steel"))
    rows[phrase("End plate")] = (
        numeral(f"{plate.b_mm:g} × {plate.t_mm:g} × {plate.length_mm:g} mm"),
        phrase("its top {above:g} mm above the beam's", above=plate.above_beam_mm),
        _sizes(f_y=plate.fy_mpa, f_u=plate.fu_mpa) + " MPa",
    )
    rows[phrase("Bolts and welds")] = (
        bolts.name,
        phrase(
            "throats of {flange:g} mm at the flanges and {web:g} mm at the web",
            flange=plate.flange_weld_mm,
            web=plate.web_weld_mm,
        ),
    )
    forces = joint.forces
    if forces.moment_knm or forces.shear_kn or forces.axial_kn:
        rows[phrase("Design forces")] = (
            _sizes(M_Ed=forces.moment_knm) + " kNm",
            _sizes(V_Ed=forces.shear_kn, N_Ed=forces.axial_kn) + " kN",
        )
    rows[phrase("Method")] = (
        "EN 1993-1-8:2005",
        _sizes(β=joint.beta, γ_M0=joint.gamma_m0, γ_M1=joint.gamma_m1, γ_M2=joint.gamma_m2),
        phrase("in a braced frame") if joint.braced else phrase("in a frame that sways"),
    )
    return [(title, Styled(joined("; ", parts), symbols=True)) for title, parts in rows.items()]


def _result_rows(result: MomentJointResult) -> list[tuple[Cell, ...]]:
    figures: dict[str, Callable[[JointDirection], Cell]] = {
        phrase("Moment resistance, kNm"): lambda own: Styled(fixed(own.moment / 1e6, 1), face="bold"),
        phrase("Shear resistance beside it, kN"): lambda own: fixed(own.shear / 1e3, 1),
        phrase("Initial stiffness, kNm/rad"): lambda own: fixed(own.stiffness / 1e6),
        phrase("Class"): lambda own: own.class_in_words,
    }
    rows = [(title, *map(cell, result.directions)) for title, cell in figures.items()]
    for key, title in {check.key: check.title for check in result.checks}.items():
        checks = (own.checks.get(key) for own in result.directions)
        rows.append((title, *(utilisation_cell(check.utilisation) if check else "–" for check in checks)))
    return rows


def _components(direction: JointDirection, document: Manuscript) -> None:
    def kilonewtons(force: float | None) -> str:
        return "–" if force is None else fixed(float(force) / 1e3, 1)

    heads = (phrase("Row"), phrase("Lever arm, mm"), phrase("Force, kN"))
    document.table(
        [*map(right, heads), phrase("Limited by")],
        [
            (str(r.number), fixed(float(r.lever), 1), kilonewtons(r.force), r.limited_by)
            for r in direction.rows
        ],
    )
    keys = ("column_flange", "column_web_tension", "end_plate", "beam_web_tension")
    by_rows: dict[str, dict[str, float]] = {}
    for group in direction.groups:
        by_rows.setdefault(group.name, {}).update(group.resistances)
    document.table(
        [phrase("Rows"), *(right(COMPONENTS[key] + ", kN") for key in keys)],
        [(name, *(kilonewtons(found.get(key)) for key in keys)) for name, found in by_rows.items()],
    )
    document.table(
        [phrase("Limit on all the rows together"), right(phrase("Force, kN"))],
        [(COMPONENTS[key], kilonewtons(force)) for key, force in direction.zone.resistances.items()],
    )
