"""Finds the lightest or the cheapest truss that passes.

Forces follow the sections only weakly, so one real design (`trials`) gives an estimate of every option. With
an allowance for their error those estimates bound each family (`family`). The least bound is designed next
(`search`, `settling`), until none is below the best, which is then pared down (`polishing`). Only a full
design of the file as it is written decides.
"""

from dimtruss.sizing.column_sizing import column_options
from dimtruss.sizing.outcome import NOT_PROVED, Change, Sizing, size

__all__ = ["NOT_PROVED", "Change", "Sizing", "column_options", "size"]
