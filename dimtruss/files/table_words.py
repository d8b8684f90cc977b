"""The words for a table's keys and codes. English tables keep the keys, which scripts read."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from dimtruss.files.table_writing import Cell, Worksheet
from dimtruss.messages import Language, Message, in_sense, language_spoken, phrase

_HEADINGS = {
    "along_kn": phrase("Along the building, kN"),
    "bars": phrase("Stock bars"),
    "bolts": phrase("Bolts"),
    "bottom_chord": phrase("Bottom chord"),
    "bought_kg": phrase("Bought, kg"),
    "bought_m": phrase("Bought, m"),
    "braces": phrase("Braces"),
    "case": phrase("Load case"),
    "check": phrase("Check"),
    "chord": phrase("Chord"),
    "column": phrase("Column"),
    "combination": phrase("Combination"),
    "compression_kn": phrase("Compression, kN"),
    "cost": phrase("Cost"),
    "cost_per_m2": phrase("Cost per m²"),
    "count": phrase("Count"),
    "count_per_truss": phrase("Count per truss"),
    "deflection_mm": phrase("Deflection, mm"),
    "description": phrase("Description"),
    "design": phrase("Verdict"),
    "diameter_mm": phrase("Diameter, mm"),
    "elastic_mm": phrase("Elastic, mm"),
    "end_depth_mm": phrase("End depth, mm"),
    "extreme": phrase("Extreme"),
    "face": phrase("Face"),
    "factors": phrase("Factors"),
    "failed_rules": phrase("Failed rules"),
    "fingerprint": phrase("Fingerprint"),
    "force_kn": phrase("Force, kN"),
    "governing_check": phrase("Governing check"),
    "grid": phrase("Grid"),
    "grids": phrase("Grids"),
    "group": phrase("Group"),
    "height_mm": phrase("Height, mm"),
    "hole": phrase("Hole"),
    "holes": phrase("Holes"),
    "id": phrase("Part"),
    "item": phrase("Item"),
    "kind": phrase("Kind"),
    "largest_offset_mm": phrase("Largest offset, mm"),
    "least_possible_m": phrase("Least possible, m"),
    "length_m": phrase("Length, m"),
    "length_mm": phrase("Length, mm"),
    "limit_mm": phrase("Limit, mm"),
    "limit_state": phrase("Limit state"),
    "mark": phrase("Mark"),
    "mass_each_kg": phrase("Mass of each, kg"),
    "mass_kg": phrase("Mass, kg"),
    "mass_kg_m2": phrase("Mass, kg/m²"),
    "moment_knm": phrase("Moment, kNm"),
    "n_max_kn": phrase("N max, kN"),
    "n_min_kn": phrase("N min, kN"),
    "name": phrase("Name"),
    "panel_m": phrase("Panel, m"),
    "passes": phrase("Passes"),
    "pattern": phrase("Pattern"),
    "pieces": phrase("Pieces"),
    "pieces_each": phrase("Pieces from each bar"),
    "place": phrase("Place"),
    "price": phrase("Unit price"),
    "project": phrase("Project"),
    "quantity": phrase("Amount"),
    "reason": phrase("Reason"),
    "remark": phrase("Remark"),
    "restraints": phrase("Restraints"),
    "section": phrase("Section"),
    "shear_kn": phrase("Shear, kN"),
    "size": phrase("Dimensions"),
    "snow_sk_kn_m2": phrase("Snow, kN/m²"),
    "spacing_m": phrase("Spacing, m"),
    "span_m": phrase("Span, m"),
    "stated_kn_mm": phrase("Stated stiffness, kN/mm"),
    "steel": phrase("Steel"),
    "stiffness_kn_mm": phrase("Needed stiffness, kN/mm"),
    "stock_mm": phrase("Stock length, mm"),
    "support": phrase("Support"),
    "t_flange_mm": phrase("Flange thickness, mm"),
    "tension_kn": phrase("Tension, kN"),
    "thickness_mm": phrase("Thickness, mm"),
    "top_chord": phrase("Top chord"),
    "type": phrase("Type"),
    "used_for": phrase("Used for"),
    "utilisation": phrase("Utilisation"),
    "value": phrase("Value"),
    "warnings": phrase("Warnings"),
    "waste_each_mm": phrase("Waste from each bar, mm"),
    "waste_m": phrase("Waste, m"),
    "waste_percent": phrase("Waste, %"),
    "web_plate_mm": phrase("Web plate, mm"),
    "width_mm": phrase("Width, mm"),
    "with_slip_mm": phrase("With slip, mm"),
}
_SYMBOLS = {
    **{f"{size}_mm": f"{size}, mm" for size in ("h", "b1", "b2", "c", "t", "r", "x", "y")},
    **{"fx_kn": "Fx, kN", "fy_kn": "Fy, kN", "n_kn": "N, kN", "v_kn": "V, kN", "m_knm": "M, kNm"},
    "along_max": phrase("greatest along"),
    **{
        f"{force.lower()}_{end}": f"{force} {end}"
        for force in ("Fx", "Fy", "N", "V", "M")
        for end in ("min", "max")
    },
}
_CODES = {
    "top": phrase("top chord"),
    "bottom": phrase("bottom chord"),
    "uls": phrase("ULS"),
    "sls": phrase("SLS"),
    "accidental": phrase("ACC"),
    "anchor": phrase("EQU"),
    "case": phrase("Load case"),
    "pratt": phrase("Pratt"),
    "howe": phrase("Howe"),
    "warren": phrase("Warren"),
    "duopitch": phrase("Duopitch"),
    "monopitch": phrase("Monopitch"),
    "parallel": phrase("Parallel"),
    "left": in_sense("edge", "left"),
    "right": in_sense("edge", "right"),
    "gables": phrase("gables"),
    "web_and_flanges": phrase("Web and flanges"),
    "web_only": phrase("Web only"),
    "gusset": phrase("Gusset"),
    "end_plate": phrase("End plates"),
    "spring": phrase("Spring model"),
    "finite_strip": phrase("Finite strips"),
    # What a waiver lets the design do without.
    "no_generated_loads": phrase("the generated loads"),
    "no_roofing": phrase("the roofing's weight"),
    "no_snow": phrase("the snow load"),
    "no_altitude": phrase("the site's altitude"),
    "high_site": phrase("the snow of a high site"),
    "snow_not_covered": phrase("the drifts on this shape of roof"),
    "no_wind": phrase("the wind load"),
    "no_terrain": phrase("the terrain category"),
    "wind_not_covered": phrase("the wind on this shape of roof"),
    "small_wind_area": phrase("the suction on a small area"),
    "no_wall_wind": phrase("the wind on the walls"),
    "no_gable_wind": phrase("the wind along the building"),
    "deflection_not_checked": phrase("the check of deflection"),
    "load_between_joints": phrase("web crippling between joints"),
    "load_without_post": phrase("web crippling where there is no post"),
    "panel_without_diagonal": phrase("a panel without a diagonal"),
    "section_limits": phrase("a section outside the rules' limits"),
    "steel_not_ductile": phrase("the steel's ductility"),
    "too_many_pins": phrase("some states of the pinned supports"),
    "unbraced_corner": phrase("buckling at a corner between joints"),
    "girders_too_far": phrase("the spacing of the wind girders"),
    "purlins_lift": phrase("the uplift from continuous purlins"),
    "no_eaves_purlin": phrase("the wind girders' strut over a support"),
    "restraint_not_fixed": phrase("the fixing of a restraint"),
}
_COLUMNS_OF_CODES = ("chord", "limit_state", "extreme", "pattern")
_YES, _NO = phrase("yes"), phrase("no")


@lru_cache(maxsize=8)
def has_table_words(language: Language) -> bool:
    """Only a translation of every heading replaces the keys, so that no header is half of each."""
    return all(language.look_up(str.__str__(words), None) for words in _HEADINGS.values())


def needs_decimal_comma(language: Language) -> bool:
    """A CSV file that is worded for its readers must also open in their spreadsheet."""
    return language.decimal_mark == "," and has_table_words(language)


def code_in_words(code: str) -> str:
    """Such as `web_only`. It stays as it is where the keys do."""
    if isinstance(code, Message) or not has_table_words(language_spoken()):
        return code
    return _CODES.get(code) or _SYMBOLS.get(code, code)


def sheet_in_words(sheet: Worksheet) -> Worksheet:
    """With its keys, its codes and its yes and no in the language being spoken, if that has the words."""
    if not has_table_words(language_spoken()):
        return sheet
    header = [_HEADINGS.get(key) or _SYMBOLS.get(key, key) for key in sheet.header]
    return replace(sheet, header=header, rows=[_row_in_words(sheet.header, row) for row in sheet.rows])


def _row_in_words(keys: Sequence[str], row: Sequence[Cell]) -> list[Cell]:
    cells: list[Cell] = []
    for key, cell in zip(keys, row, strict=True):
        if isinstance(cell, bool):
            cells.append(_YES if cell else _NO)
        else:
            cells.append(code_in_words(cell) if key in _COLUMNS_OF_CODES and isinstance(cell, str) else cell)
    return cells
