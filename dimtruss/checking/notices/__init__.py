"""What a design has to say besides its checks. Each notice's concern says what it does to the verdict."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.notices import details
from dimtruss.checking.notices.loads_off_posts import loads_off_posts
from dimtruss.checking.notices.of_columns import of_columns
from dimtruss.checking.notices.pinned_supports import several_pins
from dimtruss.checking.notices.sliding_purlins import sliding_purlins
from dimtruss.checking.notices.tested_range import outside_tested_range, panels_without_diagonal
from dimtruss.checking.notices.unchecked import unchecked_limit_states, unused_annexes
from dimtruss.checking.problems import buckles_with_others
from dimtruss.checking.spread import spread_notices
from dimtruss.checking.waivers import with_idle_waivers
from dimtruss.errors import Notice
from dimtruss.messages import listing, phrase
from dimtruss.project.notices import input_notices
from dimtruss.truss.parts import Panel


def notices_of(analysed: AnalysedTruss, buckling: Sequence[Panel]) -> tuple[Notice, ...]:
    """`buckling` are the panels that buckle even between rigid restraints."""
    truss = analysed.truss
    notices = [
        *input_notices(analysed.project),
        *truss.notices,
        *analysed.loading.notices,
        *outside_tested_range(truss),
        *loads_off_posts(analysed),
        *panels_without_diagonal(analysed.makeup.wiring),
        *details.web_plates(truss),
        *details.web_only_splices(analysed),
        *(of_columns(analysed) if truss.columns else several_pins(analysed)),
        *spread_notices(analysed),
        *details.low_slip_factor(analysed),
        *details.end_plates(analysed),
        *details.pieces_too_long(analysed),
        *details.unbraced_corners(truss),
        *unused_annexes(analysed),
        *_of_sections(analysed),
        *unchecked_limit_states(analysed),
        *sliding_purlins(analysed),
        *_unrestrained_bottom_chord(buckling),
    ]
    return with_idle_waivers(tuple(dict.fromkeys(notices)), analysed.project.waivers)


def _of_sections(analysed: AnalysedTruss) -> Iterator[Notice]:
    by_name = {section.channel.name: section for section in analysed.analysis.sections}
    for section in by_name.values():
        yield from section.notices


def _unrestrained_bottom_chord(buckling: Sequence[Panel]) -> Iterator[Notice]:
    unheld = [panel.id for panel in buckling if panel.chord == "bottom" and buckles_with_others(panel)]
    if unheld:
        yield Notice(
            "bottom_chord_unrestrained",
            phrase("The bottom chord buckles sideways at {unheld}.", unheld=listing(unheld)),
            phrase("The remedy is more lateral restraints ({@layout.bottom_restraints})."),
            unheld[0],
            "failure",
        )
