"""The project: everything that the user states, table by table as in the file."""

from typing import Annotated, Literal

from pydantic import Field

from dimtruss.model.fields import Table
from dimtruss.model.geometry import Chord, Geometry
from dimtruss.model.load_inputs import Annex, Building, CombinationInput, LoadCaseInput, Loads

FORMAT = 1

Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
PartialFactor = Annotated[float, Field(ge=1, le=3)]
BoltCount = Annotated[int, Field(ge=1, le=8)]
PlateThickness = Annotated[float, Field(ge=0.75, le=40)]


class Info(Table):
    """What the title block shows."""

    name: str = "Untitled truss"
    number: str = ""
    client: str = ""
    location: str = ""
    company: str = ""
    designer: str = ""
    checker: str = ""
    revision: str = ""
    date: str = ""
    notes: str = ""
    logo_base64: str = ""
    """A PNG or JPEG, held in the file so that the report is the same on another machine."""


class DesignSettings(Table):
    edition: Literal["EN2006", "ENV1996"] = "EN2006"
    steel: str = "S350GD"
    bolts: str = "M14 8.8"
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


class Layout(Table):
    shape: Literal["duopitch", "monopitch", "parallel"] = "duopitch"
    pattern: Literal["pratt", "howe", "warren"] = "pratt"
    spans_m: Annotated[tuple[Positive, ...], Field(min_length=1)]
    overhangs_m: tuple[NotNegative, NotNegative] = (0.0, 0.0)
    slope_percent: NotNegative
    end_depth_mm: Positive
    max_panel_m: Positive = 1.5
    eccentricity_mm: NotNegative | None = None
    bottom_restraints: tuple[Annotated[int, Field(ge=0)], ...] = ()
    pinned_supports: tuple[Annotated[int, Field(ge=0)], ...] = (0,)
    """Counted from the left; the others slide."""


class Sections(Table):
    top_chord: str
    bottom_chord: str
    support_posts: str
    posts: str | Annotated[tuple[str, ...], Field(min_length=1)]
    diagonals: str | Annotated[tuple[str, ...], Field(min_length=1)]


class MemberSetting(Table):
    """What one member has in place of the project's general choice."""

    id: str
    section: str | None = None
    bolts: str | None = None
    bolts_per_flange: BoltCount | None = None
    locked: bool = False
    """Sizing leaves a locked member as it is."""


class JointSetting(Table):
    id: str
    eccentricity_mm: NotNegative | None = None
    web_plate_mm: PlateThickness | None = None


class SpliceSetting(Table):
    """A splice that the user places, or the parts of the one at the ridge. What is left out is designed."""

    chord: Chord
    x_mm: float
    plate_mm: PlateThickness | None = None
    web_rows: BoltCount | None = None
    web_columns: Annotated[int, Field(ge=1, le=16)] | None = None
    flange_bolts: Annotated[int, Field(ge=1, le=16)] | None = None
    """In each flange, on each side of the splice."""


class SizingLimits(Table):
    target_utilisation: Annotated[float, Field(ge=0.1, le=1)] = 1.0
    stock: tuple[str, ...] = ()
    """Empty: whatever the catalogue has in stock."""
    max_sections: Annotated[int, Field(ge=1)] | None = None
    symmetric: bool | None = None
    """Left out: where the truss is symmetric."""
    one_bolt_size: bool = True
    restraint_every: Annotated[int, Field(ge=1)] = 2
    """The closest spacing of bottom-chord restraints, in posts."""


class OwnSection(Table):
    """A channel that the project carries, by its outside sizes. It hides the catalogue's of that name."""

    name: str
    h_mm: Positive
    b1_mm: Positive
    b2_mm: Positive
    c_mm: NotNegative
    t_mm: Positive
    r_mm: NotNegative


class OwnSteel(Table):
    name: str
    fy_mpa: Positive
    fu_mpa: Positive


class Project(Table):
    format: Literal[1] = 1
    project: Info = Field(default_factory=Info)
    design: DesignSettings = Field(default_factory=DesignSettings)
    layout: Layout | None = None
    sections: Sections
    members: tuple[MemberSetting, ...] = ()
    joints: tuple[JointSetting, ...] = ()
    splices: tuple[SpliceSetting, ...] = ()
    building: Building | None = None
    loads: Loads | None = None
    load_cases: tuple[LoadCaseInput, ...] = ()
    combinations: tuple[CombinationInput, ...] = ()
    sizing: SizingLimits = Field(default_factory=SizingLimits)
    geometry: Geometry | None = None
    """Replaces the layout's own geometry once the user has edited it."""
    catalogue: tuple[OwnSection, ...] = ()
    steels: tuple[OwnSteel, ...] = ()
    annexes: tuple[Annex, ...] = ()
