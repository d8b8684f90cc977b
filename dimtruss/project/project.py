"""The project: everything that the user states, table by table as in the file."""

from typing import Annotated, Any, Literal, Self, TypeAlias

from pydantic import Field, model_validator

from dimtruss.messages import EntryNames, by_reader, phrase
from dimtruss.project import limits, values
from dimtruss.project.column_plan import ColumnPlan
from dimtruss.project.entry import Refusal
from dimtruss.project.geometry import Chord, PurlinSpacing
from dimtruss.project.keys import KeyPath, whole_file
from dimtruss.project.load_inputs import (
    Annex,
    Building,
    CombinationInput,
    LoadCaseInput,
    Loads,
    PartialFactor,
)
from dimtruss.project.roof_plan import CountedFromOne, Mark, RoofPlan
from dimtruss.project.slopes import SLOPE_KEYS, percent_of, replacing_the_other_unit, with_percents
from dimtruss.project.table import ProjectTable
from dimtruss.sections import Channel, Steel

FORMAT = 2
"""The newest that this version reads."""

WaivableCode: TypeAlias = Literal[
    "no_generated_loads", "no_roofing", "no_snow", "no_altitude", "high_site", "snow_not_covered", "no_wind",
    "no_terrain", "wind_not_covered", "small_wind_area", "deflection_not_checked", "load_between_joints",
    "load_without_post", "panel_without_diagonal", "section_limits", "steel_not_ductile", "too_many_pins",
    "unbraced_corner", "no_gable_wind", "girders_too_far", "purlins_lift", "no_eaves_purlin",
    "restraint_not_fixed", "no_wall_wind",
]  # fmt: skip

Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
BoltCount = Annotated[int, Field(ge=1, le=8)]
PlateThickness = Annotated[float, Field(ge=0.75, le=40)]
SidewaysStiffness = Annotated[float, Field(ge=0.001, le=1e6)]
Price = Annotated[float, Field(ge=0, le=1e9)]
Numbers = Annotated[tuple[Annotated[int, Field(ge=0)], ...], Field(max_length=limits.MOST_POSTS)]
BraceSections = Annotated[tuple[values.BraceSection, ...], Field(min_length=1, max_length=limits.MOST_POSTS)]


class Info(ProjectTable):
    """What the title block shows."""

    name: values.Text = "Untitled truss"
    number: values.Text = ""
    client: values.Text = ""
    location: values.Text = ""
    company: values.Text = ""
    designer: values.Text = ""
    checker: values.Text = ""
    revision: values.Text = ""
    date: values.Text = ""
    notes: values.Notes = ""
    language: values.LanguageCode | None = None
    """Of the report, the drawings and the lists. Left out: English."""
    logo_base64: values.Logo = ""
    """A PNG or JPEG, held in the file so that the report is the same on another machine."""


class DesignSettings(ProjectTable):
    edition: Literal["EN2006", "ENV1996"] = "EN2006"
    steel: values.SteelName = "S350GD"
    bolts: values.BoltName = "M14 8.8"
    bolts_per_flange: BoltCount = 2
    ridge_joint: Literal["web_and_flanges", "web_only"] = "web_and_flanges"
    """What the ridge joint and the splices connect."""
    ridge_type: Literal["gusset", "end_plate"] = "gusset"
    gamma_m0: PartialFactor = 1.0
    gamma_m1: PartialFactor = 1.0
    gamma_m2: PartialFactor = 1.25
    gamma_m5: PartialFactor = 1.0
    end_distance_d: Annotated[float, Field(gt=0, le=10)] = 3.0
    """From a brace's last bolt to its cut end, in bolt diameters."""
    pitch_d: Annotated[float, Field(gt=0, le=15)] = 3.0
    slip_factor: Annotated[float, Field(ge=1, le=5)] | None = None
    """Left out: 1.2, or 1.45 for `web_only`."""
    deflection_limit: Annotated[float, Field(ge=50, le=5000)] = 250.0
    """The span is divided by this."""
    transport_length_m: Annotated[float, Field(ge=2, le=200)] = 12.0
    plate_steel: Literal["S235", "S275", "S355"] = "S355"
    """Of splice, gusset and end plates. Web plates are cut from the channels' steel."""
    distortional: Literal["spring", "finite_strip"] = "spring"
    support_stiffness_kn_mm: Annotated[float, Field(ge=0.01, le=1e6)] | None = None
    """Horizontal, of each pinned support. Left out: several are checked both rigid and released."""
    purlin_stiffness_kn_mm: SidewaysStiffness | None = None
    restraint_stiffness_kn_mm: SidewaysStiffness | None = None
    """With which each purlin, and each restraint of the bottom chord, holds it sideways. Left out: rigid."""
    bearing_length_mm: Annotated[float, Field(ge=10, le=200)] | None = None
    """Of a purlin or a point load on a chord's flanges, for web crippling. Left out: 50."""


class Layout(ProjectTable):
    shape: Literal["duopitch", "monopitch", "parallel"] = "duopitch"
    pattern: Literal["pratt", "howe", "warren"] = "pratt"
    spans_m: Annotated[tuple[values.Span, ...], Field(min_length=1, max_length=limits.MOST_SPANS)]
    overhangs_m: tuple[values.Overhang, values.Overhang] = (0.0, 0.0)
    cantilevers_m: tuple[values.Cantilever, values.Cantilever] | None = None
    """How far the whole truss runs on past its end supports. The overhangs begin at its tips."""
    slope_percent: values.Slope
    slope_degrees: float | None = None
    """Each slope may be typed in degrees instead. Its percent is then worked out, and is not saved."""
    right_slope_percent: values.Slope | None = None
    right_slope_degrees: float | None = None
    ridge_m: Positive | None = None
    """From the left support. With only this or only the right slope, both ends have one depth."""
    bottom_slope_percent: values.Slope | None = None
    bottom_slope_degrees: float | None = None
    """From the left support: up to under the ridge, which makes a scissor, or else to the far end."""
    end_depth_mm: values.Depth
    max_panel_m: values.Panel = 1.5
    eccentricity_mm: values.Eccentricity | None = None
    bottom_restraints: Numbers = ()
    pinned_supports: Numbers = (0,)
    """Counted from the left; the others slide."""
    purlin_spacing_m: PurlinSpacing | None = None
    """Along the slope, from each eave; on edited geometry too. Left out: a purlin on each post."""

    @model_validator(mode="before")
    @classmethod
    def _has_each_slope_in_percent(cls, typed: Any) -> Any:
        return with_percents(typed) if isinstance(typed, dict) else typed

    def but(self, **changes: Any) -> Self:
        return super().but(**replacing_the_other_unit(changes))

    def typed_key(self, in_percent: str) -> str:
        """The place of that slope in the file, such as `layout.slope_degrees`."""
        return f"layout.{SLOPE_KEYS[in_percent] if in_percent in self.unsaved_keys() else in_percent}"

    def unsaved_keys(self) -> set[str]:
        """Of each slope's two, the one that was not typed."""
        unsaved = set()
        for in_percent, in_degrees in SLOPE_KEYS.items():
            degrees = getattr(self, in_degrees)
            was_typed = degrees is not None and percent_of(degrees) == getattr(self, in_percent)
            unsaved.add(in_percent if was_typed else in_degrees)
        return unsaved


class SectionChoices(ProjectTable):
    top_chord: values.ChannelName
    bottom_chord: values.ChannelName
    support_posts: values.BraceSection
    posts: values.BraceSection | BraceSections
    diagonals: values.BraceSection | BraceSections


class MemberSetting(ProjectTable):
    """What one member has in place of the project's general choice."""

    id: values.PartId
    section: values.BraceSection | None = None
    bolts: values.BoltName | None = None
    bolts_per_flange: BoltCount | None = None
    locked: bool = False
    """Sizing leaves a locked member as it is."""


class JointSetting(ProjectTable):
    id: values.PartId
    eccentricity_mm: values.Eccentricity | None = None
    web_plate_mm: PlateThickness | None = None


class SpliceSetting(ProjectTable):
    """A splice that the user places, or the parts of the one at the ridge. What is left out is designed."""

    chord: Chord
    x_mm: Annotated[float, Field(ge=-limits.FURTHEST_MM, le=limits.FURTHEST_MM)]
    plate_mm: PlateThickness | None = None
    web_rows: BoltCount | None = None
    web_columns: Annotated[int, Field(ge=1, le=16)] | None = None
    flange_bolts: Annotated[int, Field(ge=1, le=16)] | None = None
    """In each flange, on each side of the splice."""


MemberSettings = Annotated[
    tuple[MemberSetting, ...], Field(max_length=limits.MOST_MEMBERS), values.distinct("id")
]
JointSettings = Annotated[
    tuple[JointSetting, ...], Field(max_length=limits.MOST_MEMBERS), values.distinct("id")
]
SpliceSettings = Annotated[tuple[SpliceSetting, ...], Field(max_length=limits.MOST_PLACES)]


class TrussType(ProjectTable):
    """A further truss of a roof. It has the project's geometry, with parts of its own."""

    mark: Mark
    grids: CountedFromOne
    bolts: values.BoltName | None = None
    bolts_per_flange: BoltCount | None = None
    """These two are the project's if they are left out."""
    sections: SectionChoices
    members: MemberSettings = ()
    joints: JointSettings = ()
    splices: SpliceSettings = ()


class SizingLimits(ProjectTable):
    target_utilisation: Annotated[float, Field(ge=0.1, le=1)] = 1.0
    stock: Annotated[tuple[values.ChannelName, ...], Field(max_length=limits.MOST_CARRIED)] = ()
    """Empty: whatever the catalogue has in stock."""
    max_sections: Annotated[int, Field(ge=1)] | None = None
    symmetric: bool | None = None
    """Left out: where the truss is symmetric."""
    one_bolt_size: bool = True
    restraint_every: Annotated[int, Field(ge=1)] = 2
    """The closest spacing of bottom-chord restraints, in posts."""
    objective: Literal["mass", "cost"] | None = None
    """Left out: the mass. The cost needs `[prices]`."""
    bolts: values.BoltSizes | None = None
    """The sizes that it may choose. Left out: all."""
    web_plates: bool | None = None
    """False forbids them."""


class PriceList(ProjectTable):
    """In any one currency. The mass includes the bolts and plates, so their prices come on top of that."""

    per_kg: Price = 0.0
    per_bolt: Price = 0.0
    per_plate: Price = 0.0
    per_restraint: Price = 0.0

    @property
    def given(self) -> bool:
        return any(price for _, price in self)

    @property
    def are_examples(self) -> bool:
        """Told by the values, so that a change made anywhere, a text editor too, ends it."""
        return dict(self) == EXAMPLE_PRICES


# Saved files are recognised by these values, so they must never change.
EXAMPLE_PRICES = {"per_kg": 2.5, "per_bolt": 1.0, "per_plate": 6.0, "per_restraint": 20.0}
# What a new project states. A file that leaves these out keeps the spring model and sizes by mass.
NEW_PROJECT = {
    "design": {"distortional": "finite_strip"},
    "sizing": {"objective": "cost"},
    "prices": EXAMPLE_PRICES,
}
NEW_ROOF = {"purlins": "continuous"}


class Waiver(ProjectTable):
    """The designer's reason why the design holds without a load or a check that it lacks."""

    code: WaivableCode
    reason: values.Reason


class OwnSection(ProjectTable):
    """A channel that the project carries, by its outside sizes. It hides the catalogue's of that name."""

    name: values.ChannelName
    h_mm: Positive
    b1_mm: Positive
    b2_mm: Positive
    c_mm: NotNegative
    t_mm: Positive
    r_mm: NotNegative

    def channel(self) -> Channel:
        return Channel(self.name, self.h_mm, self.b1_mm, self.b2_mm, self.c_mm, self.t_mm, self.r_mm)

    @model_validator(mode="after")
    def _is_a_channel(self) -> Self:
        with values.as_refusal():
            self.channel()
        return self


class OwnSteel(ProjectTable):
    name: values.SteelName
    fy_mpa: Positive
    fu_mpa: Positive

    def steel(self) -> Steel:
        return Steel(self.name, self.fy_mpa, self.fu_mpa)

    @model_validator(mode="after")
    def _is_a_steel(self) -> Self:
        with values.as_refusal():
            self.steel()
        return self


@whole_file
class Project(ProjectTable):
    format: Literal[1, 2] = 1
    """Saving sets it to the oldest that holds every key in use."""
    project: Info = Field(default_factory=Info)
    design: DesignSettings = Field(default_factory=DesignSettings)
    layout: Layout | None = None
    sections: SectionChoices
    members: MemberSettings = ()
    joints: JointSettings = ()
    splices: SpliceSettings = ()
    roof: RoofPlan | None = None
    """Makes it a whole roof. Left out: one truss."""
    types: Annotated[tuple[TrussType, ...], Field(max_length=limits.MOST_TYPES), values.distinct("mark")] = ()
    columns: ColumnPlan | None = None
    """Stands every truss on columns. Left out: on rigid supports."""
    building: Building | None = None
    loads: Loads | None = None
    load_cases: Annotated[
        tuple[LoadCaseInput, ...],
        Field(max_length=limits.MOST_LOAD_CASES),
        values.distinct("name", str.strip),
    ] = ()
    combinations: Annotated[
        tuple[CombinationInput, ...],
        Field(max_length=limits.MOST_COMBINATIONS),
        values.distinct("name", str.strip),
    ] = ()
    waivers: Annotated[tuple[Waiver, ...], values.distinct("code")] = ()
    sizing: SizingLimits = Field(default_factory=SizingLimits)
    prices: PriceList | None = None
    geometry: values.BoundedGeometry | None = None
    """Replaces the layout's own geometry once the user has edited it."""
    catalogue: Annotated[
        tuple[OwnSection, ...], Field(max_length=limits.MOST_CARRIED), values.distinct("name")
    ] = ()
    steels: Annotated[
        tuple[OwnSteel, ...], Field(max_length=limits.MOST_CARRIED), values.distinct("name")
    ] = ()
    annexes: Annotated[tuple[Annex, ...], Field(max_length=limits.MOST_CARRIED), values.distinct("name")] = ()

    @property
    def entry_names(self) -> EntryNames:
        """By which messages call the project's own load cases and combinations."""
        return {
            "load_cases": [case.name for case in self.load_cases],
            "combinations": [combination.name for combination in self.combinations],
        }

    @model_validator(mode="after")
    def _has_a_truss(self) -> Self:
        if self.layout is None and self.geometry is None:
            remedy = phrase("Add {@[layout]} with spans_m, slope_percent and end_depth_mm.")
            raise Refusal(phrase("this table is missing"), remedy, below=("layout",))
        return self

    @model_validator(mode="after")
    def _has_prices_for_a_cost(self) -> Self:
        if self.sizing.objective == "cost" and not (self.prices and self.prices.given):
            remedy = by_reader(
                phrase(
                    "Add [prices] with per_kg, per_bolt, per_plate or per_restraint, "
                    'or write objective = "mass".'
                ),
                phrase("Give a price, or size for the least mass."),
            )
            raise Refusal(phrase("sizing by cost needs a price above 0"), remedy, ("sizing", "objective"))
        return self

    @model_validator(mode="after")
    def _has_a_roof_for_its_grids(self) -> Self:
        on_grids: list[KeyPath] = [("types", index, "grids") for index in range(len(self.types))]
        on_grids += [("load_cases", index, "grids") for index, own in enumerate(self.load_cases) if own.grids]
        if self.roof is None and on_grids:
            remedy = phrase("Add {@[roof]}, or remove this.")
            raise Refusal(phrase("only a whole roof has grids"), remedy, on_grids[0])
        return self

    @model_validator(mode="after")
    def _has_columns_for_its_walls(self) -> Self:
        for index, case in enumerate(self.load_cases if self.columns is None else ()):
            for key in ("left_wall_kn_m2", "right_wall_kn_m2"):
                if getattr(case, key) is not None:
                    remedy = phrase("Add {@[columns]}, or remove this.")
                    raise Refusal(phrase("only columns carry walls"), remedy, ("load_cases", index, key))
        return self

    @model_validator(mode="after")
    def _has_one_type_on_each_grid(self) -> Self:
        taken: set[int] = set()
        for index, own in enumerate(self.types):
            if self.roof and own.mark == self.roof.mark:
                cause = phrase("{mark} is the mark of the project's own truss", mark=own.mark)
                raise Refusal(cause, phrase("Choose another."), ("types", index, "mark"))
            if twice := taken.intersection(own.grids):
                cause = phrase("grid {number} has another type too", number=min(twice))
                raise Refusal(cause, phrase("List each grid once."), ("types", index, "grids"))
            taken.update(own.grids)
        return self
