"""What each candidate section would do in the chords, under the forces of one analysis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np

from dimtruss.arrays import Floats
from dimtruss.checking.checks import Batch
from dimtruss.checking.chord_checks import chord_batches
from dimtruss.checking.columns import column, section_columns
from dimtruss.checking.forces import AnalysedTruss
from dimtruss.checking.joint_checks import holes_across
from dimtruss.eurocode.bolts import THICK_PLATE_MM, Bolt, BoltValues
from dimtruss.eurocode.inputs import SectionValues
from dimtruss.eurocode.material import DENSITY_KG_MM3
from dimtruss.eurocode.truss_joints import PlateBolts, WebShear, web_plate_checks
from dimtruss.project.project import PriceList
from dimtruss.sections import SectionProperties
from dimtruss.sizing.objective import WEB_PLATE_PENALTY_KG
from dimtruss.sizing.space import WEB_PLATES_MM
from dimtruss.truss.web_plates import EDGE_D, END_D, PITCH_D, plate_rows, web_flat

# What a pass-or-fail rule counts as when it fails.
BROKEN_RULE = 10.0
HELPED_BY_A_PLATE = ("chord_shear", "chord_interaction", "chord_bending_shear", "web_plate_bolts")
_MOMENT_EXPONENT = 0.25
_PLATES = np.array(WEB_PLATES_MM)[:, None, None]


def stacked(sections: Sequence[SectionProperties], depth: int) -> SectionValues:
    """The sections along the first axis, with `depth` more axes to broadcast over."""
    flat = section_columns(sections)
    return SectionValues(*(getattr(flat, item.name).reshape(-1, *[1] * depth) for item in fields(flat)))


def likely_columns(batch: Batch) -> Batch:
    """Keeps, for each row, only the combinations that govern it now or give its extreme forces."""
    if not batch.parts:
        return batch
    axial = batch.inputs["forces"].n
    shape = (len(batch.parts), len(batch.combinations))
    rankings = [np.broadcast_to(values, shape) for values in batch.utilisations().values()] + [axial, -axial]
    if shape[1] <= len(rankings):
        return batch
    picked = (np.arange(shape[0])[:, None], np.stack([values.argmax(axis=1) for values in rankings], axis=1))

    def thinned(bundle: Any) -> Any:
        full = {name: value for name, value in vars(bundle).items() if getattr(value, "shape", ()) == shape}
        return replace(bundle, **{name: value[picked] for name, value in full.items()}) if full else bundle

    return batch.with_inputs(**{name: thinned(bundle) for name, bundle in batch.inputs.items()})


def whatever_the_pieces(stability: Batch) -> Batch:
    """In its likely combinations. The lighter pieces of this truss say nothing of another's."""
    batch = likely_columns(stability)
    return batch.with_inputs(segment=replace(batch.inputs["segment"], stiffer=1.0))


def with_sections(batch: Batch, sections: SectionValues, of_moments: float) -> Batch:
    """A more slender chord draws less of the moments."""
    share = of_moments * np.minimum(sections.i_y / batch.inputs["section"].i_y, 1) ** _MOMENT_EXPONENT
    forces = batch.inputs["forces"]
    batch = batch.with_inputs(section=sections, forces=replace(forces, m=forces.m * share))
    if panel := batch.inputs.get("panel"):
        moments = {name: getattr(panel, name) * share for name in ("m_start", "m_end", "m_span")}
        return batch.with_inputs(panel=replace(panel, **moments))
    return batch


def _by_part(values: Floats, batch: Batch, places: dict[str, int]) -> Floats:
    """From … × rows × combinations to … × parts."""
    worst = np.zeros((len(places), *values.shape[:-2]))
    np.maximum.at(worst, [places[part] for part in batch.parts], np.moveaxis(values.max(axis=-1), -1, 0))
    return np.moveaxis(worst, 0, -1)


@dataclass(frozen=True, eq=False)
class ChordEstimate:
    """Utilisations, with the sections along the first axis."""

    sections: Sequence[SectionProperties]
    panels: Floats
    joints: Floats
    """Of the checks that a web plate does not help."""
    webs: Floats
    """Sections × web plates × joints."""
    plate_costs: Floats
    """Likewise, with their bolts."""


class ChordActions:
    """The chords' part of one analysis, in the few combinations likely to govern each row."""

    def __init__(self, design: AnalysedTruss) -> None:
        self.design, batches = design, chord_batches(design)
        self.pieces, self.stability = (
            likely_columns(batches.panel_pieces),
            whatever_the_pieces(batches.stability),
        )
        self.joints, self.short = likely_columns(batches.joints), likely_columns(batches.short_pieces)
        self.crippling = likely_columns(batches.crippling)
        self.bolted: dict[tuple[tuple[SectionProperties, ...], Bolt], tuple[Floats, Floats, Floats]] = {}
        """The joints' estimates, which serve every share of the moments."""


class ChordEstimator:
    """Tries other sections and bolts under those actions, with a share of their moments."""

    def __init__(self, actions: ChordActions, rates: PriceList, share_of_moments: float) -> None:
        self.design, self.rates, self._share = actions.design, rates, share_of_moments
        self.pieces, self.stability, self.crippling = actions.pieces, actions.stability, actions.crippling
        self.joints, self.short, truss = actions.joints, actions.short, actions.design.truss
        self.panel_places = {panel.id: index for index, panel in enumerate(truss.panels)}
        self.joint_places = {joint.id: index for index, joint in enumerate(truss.joints)}
        self._bolted = actions.bolted
        self._any_bolt: dict[tuple[SectionProperties, ...], tuple[Floats, Floats, Floats]] = {}

    def _plated(self, batch: Batch, sections: Sequence[SectionProperties]) -> Batch:
        """The batch as sections × plates × rows × combinations."""
        sizes = np.array([(web_flat(s.channel), s.channel.t_nom - s.channel.t) for s in sections])
        depth, coating = sizes.T[:, :, None, None, None]
        plates = WebShear(_PLATES > 0, depth, np.maximum(_PLATES - coating, 0.1), batch.inputs["shear"].v)
        return batch.with_inputs(section=stacked(sections, 3), shear=plates)

    def _whatever_the_bolt(self, sections: tuple[SectionProperties, ...]) -> tuple[Floats, Floats, Floats]:
        if sections not in self._any_bolt:
            tried = stacked(sections, 2)
            panels = np.maximum.reduce([
                _by_part(values, batch, self.panel_places)
                for batch in (self.pieces, self.stability)
                for values in with_sections(batch, tried, self._share).utilisations().values()
            ])  # fmt: skip
            joints = np.zeros((len(sections), len(self.joint_places)))
            webs = np.zeros((len(sections), len(_PLATES), len(self.joint_places)))
            if self.short.parts:
                short = with_sections(self.short, stacked(sections, 3), self._share)
                checks = self._plated(short, sections).utilisations()
                joints = _by_part(checks["chord_cross_section"], self.short, self.joint_places)[:, 0]
                webs = _by_part(checks["chord_bending_shear"], self.short, self.joint_places)
            if self.crippling.parts:
                in_panels, in_joints = self._crippled(sections)
                panels, joints = np.maximum(panels, in_panels), np.maximum(joints, in_joints)
            self._any_bolt[sections] = panels, joints, webs
        return self._any_bolt[sections]

    def _crippled(self, sections: tuple[SectionProperties, ...]) -> tuple[Floats, Floats]:
        """Sections × panels, and sections × joints."""
        batch = with_sections(self.crippling, stacked(sections, 2), self._share)
        radii = np.array([section.channel.r for section in sections])[:, None, None]
        checks = batch.with_inputs(web=replace(batch.inputs["web"], radius=radii)).utilisations()
        places = {part: index for index, part in enumerate((*self.panel_places, *self.joint_places))}
        worst = _by_part(np.maximum(*checks.values()), batch, places)
        return worst[:, : len(self.panel_places)], worst[:, len(self.panel_places) :]

    def estimate(self, sections: tuple[SectionProperties, ...], bolt: Bolt, used: Bolt) -> ChordEstimate:
        """`used` is the bolt of the analysed truss, whose holes are scaled to `bolt`."""
        with np.errstate(all="ignore"):
            panels, joints, webs = self._whatever_the_bolt(sections)
        if (sections, bolt) not in self._bolted:
            self._bolted[sections, bolt] = self._whatever_the_moments(sections, bolt, used)
        net_sections, in_shear, plate_costs = self._bolted[sections, bolt]
        return ChordEstimate(
            sections, panels, np.maximum(joints, net_sections), np.maximum(webs, in_shear), plate_costs
        )

    def _whatever_the_moments(
        self, sections: tuple[SectionProperties, ...], bolt: Bolt, used: Bolt
    ) -> tuple[Floats, Floats, Floats]:
        truss, batch, d = self.design.truss, self.joints, bolt.diameter
        with np.errstate(all="ignore"):
            by_row = [truss.joints[self.joint_places[part]] for part in batch.parts]
            holes = column([holes_across(joint) for joint in by_row]) * d / used.diameter
            plated = self._plated(batch, sections).with_inputs(
                forces=replace(batch.inputs["forces"], holes=holes)
            )
            checks, shear = plated.utilisations(), plated.inputs["shear"]
            rows, edge = np.array([plate_rows(s.channel, d) for s in sections]).T[:, :, None, None, None]
            widths = column([joint.end - joint.start for joint in by_row])
            group = PlateBolts(shear.t_p >= THICK_PLATE_MM, rows, PITCH_D * d, edge, widths)
            bolts = web_plate_checks(**plated.inputs, bolt=BoltValues(*bolt.values), group=group)
        thickest = 2 * np.array([section.channel.t_nom for section in sections])[:, None, None, None]
        fits = (thickest >= _PLATES) & (edge >= EDGE_D * d)
        corners = {s.joint.id: s.kind for s in truss.splices if s.joint}
        kinds = np.array([[corners.get(part, "")] for part in batch.parts])
        own = np.where(kinds == "gusset", 0, bolts["web_plate_bolts"])
        own = np.where(_PLATES > 0, np.where(fits & (kinds != "end_plates"), own, BROKEN_RULE), 0)
        in_shear = np.maximum(np.maximum(checks["chord_shear"], checks["chord_interaction"]), own)
        # A plate runs about half a web past each outer brace before its two columns of bolts begin.
        lengths = widths + shear.h_p + 2 * (PITCH_D + END_D + 2 * EDGE_D) * d
        rates, steel = self.rates, 2 * lengths * shear.h_p * _PLATES * DENSITY_KG_MM3
        fittings = 8 * rows * (rates.per_kg * bolt.mass_kg + rates.per_bolt) + 2 * rates.per_plate
        costs = (_PLATES > 0) * (
            rates.per_kg * (steel + WEB_PLATE_PENALTY_KG) + fittings * (kinds != "gusset")
        )
        return (
            _by_part(checks["chord_net_section"], batch, self.joint_places)[:, 0],
            _by_part(in_shear, batch, self.joint_places),
            _by_part(costs, batch, self.joint_places),
        )
