"""The trusses that the drawings are tested on."""

from functools import cache

from dimtruss import design
from dimtruss.project.file.saving import from_toml

_ROOF = """
[building]
spacing_m = 3
length_m = 36
eaves_height_m = 5
from_gable_m = 12
[loads]
roof_kn_m2 = 0.25
snow_sk_kn_m2 = {snow}
wind_vb_m_s = 20
terrain = "III"
"""
_HALL = """
format = 1
[project]
name = "Csarnok, Győr – 18 m"
number = "2026-114"
company = "Acélszerkezet Kft."
[layout]
spans_m = [18]
slope_percent = 10
end_depth_mm = 1200
bottom_restraints = [2, 4, 6, 8, 10]
[sections]
top_chord = "C200/2.5"
bottom_chord = "C200/2.0"
support_posts = "2xC120/2.0"
posts = ["2xC120/2.0", "C120/2.0"]
diagonals = ["2xC120/2.0", "C120/2.0"]
"""
_TWO_SPANS = """
format = 1
[design]
ridge_type = "end_plate"
[layout]
pattern = "warren"
spans_m = [12, 15]
overhangs_m = [0.6, 0.6]
slope_percent = 8
end_depth_mm = 1000
bottom_restraints = [2, 4, 6, 7, 9, 10, 12, 14, 16]
[sections]
top_chord = "C200/2.0"
bottom_chord = "C200/2.5"
support_posts = "2xC120/2.0"
posts = "C120/1.5"
diagonals = ["2xC120/2.0", "C120/2.0"]
[[members]]
id = "D8"
bolts = "M12 8.8"
bolts_per_flange = 3
[[joints]]
id = "BJ8"
web_plate_mm = 3
"""
_LONG = """
format = 1
[layout]
shape = "parallel"
pattern = "howe"
spans_m = [20, 20, 20]
slope_percent = 3
end_depth_mm = 1400
[sections]
top_chord = "C150/2.5"
bottom_chord = "C150/2.5"
support_posts = "2xC100/2.0"
posts = "C100/2.0"
diagonals = "C100/2.0"
"""
FILES = {
    "passing": _HALL + _ROOF.format(snow=0.8),
    "failing": _HALL + _ROOF.format(snow=4),
    "two spans": _TWO_SPANS + _ROOF.format(snow=0.8),
    "long": _LONG + _ROOF.format(snow=0.8),
}


@cache
def designed(name):
    return design(from_toml(FILES[name]))


def with_info(result, **texts):
    return design(result.project.but(project=result.project.project.but(**texts)))
