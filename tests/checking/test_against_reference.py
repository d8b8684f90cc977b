"""Every member and joint utilisation against PyNite's forces and the scalar reference."""

import numpy as np
import pytest

from dimtruss import design
from tests.checking.reference_design import reference_utilisations
from tests.checking.reference_frame import ReferenceFrame
from tests.checking.trusses import case, edited, point, seeded, truss, utilisations

PROJECTS = {f"seed {seed}": seeded(seed) for seed in range(18)} | edited()


@pytest.mark.parametrize("name", PROJECTS)
def test_every_utilisation_equals_the_reference(name):
    result = design(PROJECTS[name])
    parts = {part.id for part in (*result.members, *result.joints)}
    found = {key: value for key, value in utilisations(result).items() if key[0] in parts}
    expected = reference_utilisations(result.project, result.truss, result.loading)
    assert found == pytest.approx(expected, rel=1e-5, abs=1e-7)


def test_deflections_and_reactions_equal_pynite_zone_by_zone():
    loads = case("sls", line_kn_m=3, points=[point(3.1, 12, "bottom"), point(-1, 2, right_kn=3)])
    result = design(truss(layout={"spans_m": [6, 4.5], "overhangs_m": [1, 0.6]}, load_cases=[loads]))
    frame = ReferenceFrame(result.truss, result.loading)
    sags = [(x, abs(sag[0])) for chord in ("top", "bottom") for x, sag in frame.sags(chord)]
    zones = {
        "Left overhang": (-1001, -1, 2000),
        "Span 1": (0, 6000, 6000),
        "Span 2": (6000, 10500, 4500),
        "Right overhang": (10501, 11101, 1200),
    }
    assert [zone.id for zone in result.deflections] == list(zones)
    for zone, (start, end, length) in zip(result.deflections, zones.values(), strict=True):
        at_nodes = max(sag for x, sag in sags if start <= x <= end)
        # The product looks between the nodes too.
        assert at_nodes * (1 - 1e-9) <= zone.elastic_mm <= at_nodes * 1.1
        assert zone.utilisation == pytest.approx(1.2 * zone.elastic_mm / (length / 250))
    for reaction, post in zip(result.reactions, result.truss.support_posts, strict=True):
        assert np.allclose(reaction.by_case["sls"], frame.reaction(post)[0], atol=1e-3)
