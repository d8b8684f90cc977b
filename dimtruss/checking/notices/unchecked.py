"""Notices of checks that the project's loads and factors do not allow."""

from __future__ import annotations

from collections.abc import Iterator

from dimtruss.checking.forces import AnalysedTruss
from dimtruss.errors import Notice
from dimtruss.messages import by_reader, phrase
from dimtruss.project.load_inputs import RESISTANCE_FACTORS


def unchecked_limit_states(analysed: AnalysedTruss) -> Iterator[Notice]:
    if not analysed.loading.has_ultimate_loads:
        message = phrase("Strength is not checked, as there is no ultimate load combination.")
        remedy = phrase("Add the building and its loads, or a load case.")
        yield Notice("no_loads", message, remedy, "building", "missing_load")
    elif not analysed.loading.loads_any_of(analysed.loading.combinations.service):
        yield Notice(
            "deflection_not_checked",
            phrase("Deflection is not checked, as there is no service combination with a load."),
            by_reader(
                phrase('Add {@[loads]}, or a load case of kind "sls".'),
                phrase("Generate the loads, or add a ready-made service case."),
            ),
            "load_cases",
            "missing_check",
        )


def unused_annexes(analysed: AnalysedTruss) -> Iterator[Notice]:
    """Only [loads] names the annex, and a project of ready-made combinations has none."""
    for annex in analysed.project.annexes if analysed.project.loads is None else ():
        if any((getattr(annex, key) or 0) > getattr(analysed.basis, key) for key in RESISTANCE_FACTORS):
            yield Notice(
                "annex_not_used",
                phrase(
                    "Annex {annex} has higher partial factors γM than the design, but no annex is chosen.",
                    annex=annex.name,
                ),
                phrase("Type its factors in with the design's own, or remove it from the project."),
                "design.gamma_m0",
                "missing_check",
            )
