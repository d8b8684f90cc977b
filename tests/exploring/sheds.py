"""Small projects that size quickly, and outcomes made up for the ranking."""

from dimtruss.exploring import Outcome, Ranges, Variant
from dimtruss.exploring.outcomes import Figures
from dimtruss.project.file.saving import from_toml
from dimtruss.truss.layout import geometry_of

BARE = """
format = 1
[project]
name = "=Shed"
[layout]
spans_m = [8]
overhangs_m = [0.5, 0.5]
slope_percent = 10
end_depth_mm = 800
max_panel_m = 2
[sections]
top_chord = "C150/2.0"
bottom_chord = "C150/1.5"
support_posts = "2xC100/2.0"
posts = "C100/1.2"
diagonals = "C100/1.2"
[sizing]
stock = ["C100/1.2", "C100/2.0", "C150/1.5", "C150/2.0"]
"""
SITE = """
[building]
spacing_m = 3
[loads]
roof_kn_m2 = 0.2
snow_sk_kn_m2 = 1
wind_vb_m_s = 0
"""
LINE_LOAD = """
[[load_cases]]
name = "Test"
kind = "uls"
line_kn_m = 4

[[load_cases]]
name = "Test in service"
kind = "sls"
line_kn_m = 2
"""


def shed():
    return from_toml(BARE + SITE)


def drawn():
    project = shed()
    return project.but(layout=None, geometry=geometry_of(project))


def only(**changes):
    own = {"depths_mm": (800,), "panels_m": (2,), "patterns": ("pratt",), "spacings_m": (3,)}
    return Ranges(**own | changes)


def made_up(mass, spacing=3.0, depth=800, bolts=100, restraints=2, utilisation=0.9):
    """Of a roof 10 m wide."""
    area = spacing and 10 * spacing
    figures = Figures(
        mass, area, bolts, restraints, utilisation, 10.0, "C150/2.0", "C150/1.5", "C100/1.2", ()
    )
    passes = utilisation <= 1
    return Outcome(Variant("pratt", depth, 2, spacing), 2.0, passes, "" if passes else "Weak.", None, figures)


def with_a_barred_bolt(project):
    """D1 is locked with M14, though only M12 is allowed."""
    brace = {"id": "D1", "section": "2xC100/2.0", "bolts": "M14 8.8", "bolts_per_flange": 2, "locked": True}
    return project.but(members=[brace], sizing=project.sizing.but(bolts=["M12"]))


def overloaded(spacing_m=9):
    """At 9 m, a little more than its stock can carry."""
    project = shed()
    return project.but(building=project.building.but(spacing_m=spacing_m))
