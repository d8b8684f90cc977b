"""Load cases and combinations by EN 1990 and EN 1991, from the building, the site and the user's cases."""

from dimtruss.loads.cases import ChordLine, ChordPoint, LoadCase, Strip
from dimtruss.loads.combinations import Combinations, Family
from dimtruss.loads.loading import Loading, generate_loads

__all__ = [
    "ChordLine", "ChordPoint", "Combinations", "Family", "LoadCase", "Loading", "Strip", "generate_loads",
]  # fmt: skip
