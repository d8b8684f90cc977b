"""Designs the plates and bolts of each splice and of the ridge joint."""

from dimtruss.checking.forces import Design
from dimtruss.checking.results import SpliceResult


def design_splices(design: Design) -> tuple[SpliceResult, ...]:
    return ()
