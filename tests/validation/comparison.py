"""One figure of the product beside its reference."""

from typing import NamedTuple


class Comparison(NamedTuple):
    """No tolerance: the difference is reported, not judged."""

    name: str
    reference: float
    product: float
    tolerance: float | None

    @property
    def difference(self):
        return self.product / self.reference - 1

    @property
    def holds(self):
        return self.tolerance is None or abs(self.difference) <= self.tolerance
