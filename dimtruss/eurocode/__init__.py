"""Design formulas as pure functions of numbers, arrays or traced terms."""

from dimtruss.eurocode.bolts import SHEAR_FACTORS, STRESS_AREAS_MM2, Bolt, find_bolt
from dimtruss.eurocode.material import NU, E, G

__all__ = ["NU", "SHEAR_FACTORS", "STRESS_AREAS_MM2", "Bolt", "E", "G", "find_bolt"]
