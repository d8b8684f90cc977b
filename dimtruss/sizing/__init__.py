"""Finds the lightest truss that passes.

Forces follow the sections only weakly. So the forces of one analysis give an estimate of every candidate at
once, the lightest combination on those estimates is found exactly (`selection`), and a real design of that
one either passes or rules out what failed (`trials`, `rounds`). Estimates lean to the hopeful side, so that
nothing lighter is overlooked; only a full design of the file as it is written decides.
"""

from dimtruss.sizing.outcome import Change, Sizing, size

__all__ = ["Change", "Sizing", "size"]
