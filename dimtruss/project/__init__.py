"""What the user states: the immutable project, table by table. `file` reads and writes it."""

from dimtruss.project.column_plan import ColumnPlan
from dimtruss.project.entry import Refusal, typed_number
from dimtruss.project.file.fingerprint import fingerprint, text_fingerprint
from dimtruss.project.file.saving import from_toml, open_project, save, to_toml
from dimtruss.project.geometry import CHORD_NAMES, CHORDS, SAME_NODE_MM, Chord, Geometry, Point
from dimtruss.project.grids import bays_of, braced_bays_of, marks_by_grid, types_of
from dimtruss.project.keys import KeyPath, alternatives, place_of, tables
from dimtruss.project.languages import (
    LanguageChoice,
    documents_language,
    in_its_language,
    language_at_hand,
    with_language,
)
from dimtruss.project.library import annex_name_of, carried_channels, column_section_of, steel_of
from dimtruss.project.limits import LARGEST_LOGO_BYTES, LONGEST_TEXT
from dimtruss.project.load_inputs import (
    RESISTANCE_FACTORS,
    Annex,
    AreaLoad,
    Building,
    CaseFactor,
    CombinationInput,
    LineLoad,
    LoadCaseInput,
    Loads,
    Parameters,
    PointLoad,
    annex_names,
    find_annex,
)
from dimtruss.project.notices import KEYS_WITHOUT_EFFECT
from dimtruss.project.project import (
    EXAMPLE_PRICES,
    NEW_PROJECT,
    NEW_ROOF,
    Info,
    Layout,
    OwnSection,
    OwnSteel,
    PriceList,
    Project,
    SectionChoices,
    TrussType,
)
from dimtruss.project.roof_plan import RoofPlan
from dimtruss.project.slopes import SLOPE_KEYS
from dimtruss.project.table import ProjectTable
from dimtruss.project.values import BOLT_SIZES

__all__ = [
    "BOLT_SIZES",
    "CHORDS",
    "CHORD_NAMES",
    "EXAMPLE_PRICES",
    "KEYS_WITHOUT_EFFECT",
    "LARGEST_LOGO_BYTES",
    "LONGEST_TEXT",
    "NEW_PROJECT",
    "NEW_ROOF",
    "RESISTANCE_FACTORS",
    "SAME_NODE_MM",
    "SLOPE_KEYS",
    "Annex",
    "AreaLoad",
    "Building",
    "CaseFactor",
    "Chord",
    "ColumnPlan",
    "CombinationInput",
    "Geometry",
    "Info",
    "KeyPath",
    "LanguageChoice",
    "Layout",
    "LineLoad",
    "LoadCaseInput",
    "Loads",
    "OwnSection",
    "OwnSteel",
    "Parameters",
    "Point",
    "PointLoad",
    "PriceList",
    "Project",
    "ProjectTable",
    "Refusal",
    "RoofPlan",
    "SectionChoices",
    "TrussType",
    "alternatives",
    "annex_name_of",
    "annex_names",
    "bays_of",
    "braced_bays_of",
    "carried_channels",
    "column_section_of",
    "documents_language",
    "find_annex",
    "fingerprint",
    "from_toml",
    "in_its_language",
    "language_at_hand",
    "marks_by_grid",
    "open_project",
    "place_of",
    "save",
    "steel_of",
    "tables",
    "text_fingerprint",
    "to_toml",
    "typed_number",
    "types_of",
    "with_language",
]
