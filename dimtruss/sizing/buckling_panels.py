"""The panels' buckling under other moments, by the check's own formula."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from dimtruss.arrays import Floats, Ints
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.panel_checks import stability_batch


class BucklingPanels:
    def __init__(self, analysed: AnalysedTruss) -> None:
        self._analysed, self._batch = analysed, stability_batch(analysed)
        self.parts = self._batch.parts
        """The panel of each row."""
        self.axial: Floats = self._batch.inputs["forces"].n
        self.used = np.broadcast_to(self._batch.utilisations()["stability"], self.axial.shape)
        """These two are rows × combinations."""

    def elements(self, row: int) -> list[int]:
        return self._analysed.analysis.elements[self.parts[row]]

    def may_be_saved(self, panel: str, target: float) -> bool:
        """Whether it would pass without its moments."""
        rows = np.flatnonzero([part == panel for part in self.parts])
        inputs = self._cells(rows, self.used[rows].argmax(axis=1)[:, None])
        inputs["forces"] = replace(inputs["forces"], m=0 * inputs["forces"].m)
        return bool(self._batch.with_inputs(**inputs).utilisations()["stability"].max() <= target)

    def with_added(self, rows: Ints, columns: Ints, added: list[Floats]) -> Floats:
        """Options × rows × their columns.

        `added` has, for each row, (N, V, M at the start, M at the end) × its elements × options × columns.
        """
        inputs, forces = self._cells(rows, columns), self._analysed.forces
        axial, start, end, largest = np.zeros((4, added[0].shape[2], *columns.shape))
        for place, (row, own, more) in enumerate(zip(rows.tolist(), columns, added, strict=True)):
            m0, m1, inside = (
                m[self.elements(row)][:, None, own] for m in (forces.m0, forces.m1, forces.m_inside)
            )
            at_start, at_end = m0 + more[2], m1 + more[3]
            turns = np.minimum(abs(inside - m0), abs(inside - m1)) > 1
            between = turns * (inside + (more[2] + more[3]) / 2)
            axial[:, place], start[:, place], end[:, place] = (
                more[0, len(more[0]) // 2],
                at_start[0],
                at_end[-1],
            )
            largest[:, place] = abs(np.concatenate([at_start, at_end, between])).max(axis=0)
        inputs["forces"] = replace(inputs["forces"], n=inputs["forces"].n + axial, m=largest)
        inputs["panel"] = replace(inputs["panel"], m_start=start, m_end=end)
        return np.asarray(self._batch.with_inputs(**inputs).utilisations()["stability"])

    def _cells(self, rows: Ints, columns: Ints) -> dict[str, Any]:
        """Those rows of the formula's inputs, each in its own columns."""

        def picked(values: Floats) -> Floats:
            own_rows = rows[:, None] if len(values) > 1 else np.zeros((1, 1), dtype=np.intp)
            return np.asarray(values[own_rows, columns if values.shape[1] > 1 else 0])

        def of_bundle(bundle: Any) -> Any:
            tables = {name: picked(own) for name, own in vars(bundle).items() if getattr(own, "ndim", 0) == 2}
            return replace(bundle, **tables) if tables else bundle

        return {name: of_bundle(bundle) for name, bundle in self._batch.inputs.items()}
