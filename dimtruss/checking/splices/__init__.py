"""Designs the plates and bolts of each splice and of the ridge joint."""

from dimtruss.checking.checks import Check
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.results import SpliceResult
from dimtruss.checking.splices.end_plates import solve_end_plates
from dimtruss.checking.splices.plated import PlatedSplices
from dimtruss.checking.splices.rules import splice_rules
from dimtruss.eurocode.bolts import find_bolt
from dimtruss.truss.splice_hardware import EndPlates, PlatedSplice, SpliceSite

# Every candidate of each is held in memory at once.
_AT_A_TIME = 500


def design_splices(analysed: AnalysedTruss) -> tuple[SpliceResult, ...]:
    truss, settings = analysed.truss, analysed.project.design
    bolt = find_bolt(settings.bolts)
    sites = [SpliceSite(s, truss.axes[s.chord], bolt, settings.plate_steel) for s in truss.splices]
    hardware: list[PlatedSplice | EndPlates] = []
    checks: dict[str, dict[str, Check]] = {}
    plated = [site for site in sites if site.splice.kind != "end_plates"]
    for start in range(0, len(plated), _AT_A_TIME):
        plates, more = PlatedSplices(analysed, plated[start : start + _AT_A_TIME]).solve()
        hardware += plates
        checks |= more
    if welded := [site for site in sites if site.splice.kind == "end_plates"]:
        end_plates, more = solve_end_plates(analysed, welded)
        hardware += end_plates
        checks |= more
    order = {splice.id: index for index, splice in enumerate(truss.splices)}
    hardware.sort(key=lambda own: order[own.site.splice.id])
    return tuple(
        SpliceResult(splice.id, checks[splice.id], splice_rules(analysed, own, hardware), splice, own)
        for splice, own in zip(truss.splices, hardware, strict=True)
    )
