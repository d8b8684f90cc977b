"""Which format a project's file has: the oldest that holds it, so that older versions read all they can."""

from dimtruss.project.project import Project

_SINCE_FORMAT_2 = (
    "project.language",
    "design.support_stiffness_kn_mm",
    "design.purlin_stiffness_kn_mm",
    "design.restraint_stiffness_kn_mm",
    "layout.cantilevers_m",
    "layout.slope_degrees",
    "layout.right_slope_percent",
    "layout.ridge_m",
    "layout.bottom_slope_percent",
    "building.roof_shape",
    "loads.variable_in_6_10a",
    "waivers.code",
    "design.bearing_length_mm",
    "layout.purlin_spacing_m",
    "geometry.purlin_spacing_m",
    "roof.purlins",
    "columns.scheme",
    "sizing.objective",
    "sizing.bolts",
    "sizing.web_plates",
    "prices.per_kg",
    "annexes.variable_in_6_10a",
    "annexes.gamma_m0",
    "annexes.gamma_m1",
    "annexes.gamma_m2",
    "annexes.gamma_m5",
)


def oldest_format(project: Project) -> int:
    return 2 if any(_is_stated(project, *place.split(".")) for place in _SINCE_FORMAT_2) else 1


def _is_stated(project: Project, table: str, key: str) -> bool:
    entries = getattr(project, table)
    listed = entries if isinstance(entries, tuple) else [entries]
    return any(entry is not None and getattr(entry, key) is not None for entry in listed)
