"""Warnings about values that are possible, but more often a slip."""

from dimtruss.errors import Notice
from dimtruss.model import slips
from dimtruss.model.project import Project


def input_notices(project: Project) -> tuple[Notice, ...]:
    notices = []
    if layout := project.layout:
        notices += slips.ECCENTRICITY.notices(layout.eccentricity_mm, "layout.eccentricity_mm")
    if layout and project.geometry is None:
        for span in layout.spans_m:
            notices += slips.SPAN.notices(span, "layout.spans_m")
        for overhang in layout.overhangs_m:
            notices += slips.OVERHANG.notices(overhang, "layout.overhangs_m")
        notices += slips.SLOPE.notices(layout.slope_percent, "layout.slope_percent")
        notices += slips.DEPTH.notices(layout.end_depth_mm, "layout.end_depth_mm")
        notices += slips.PANEL.notices(layout.max_panel_m, "layout.max_panel_m")
    for number, joint in enumerate(project.joints):
        notices += slips.ECCENTRICITY.notices(joint.eccentricity_mm, f"joints[{number}].eccentricity_mm")
    return tuple(dict.fromkeys(notices))
