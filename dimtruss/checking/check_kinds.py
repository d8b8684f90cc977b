"""What each check is called, and what helps when it fails."""

from dataclasses import dataclass


@dataclass(frozen=True)
class CheckKind:
    title: str
    remedy: str
    test_based: bool = False
    """It uses a rule that was calibrated on tests, not taken from a standard."""
    note: str = ""


_ONE_CHANNEL = "For one channel; a pair shares its forces equally."
_WEB = "Use a thicker chord or add a web plate; a deeper chord hardly helps."
_BOLTS = "Use more or larger bolts"
_SPLICE_BOLTS = "Leave the splice's bolts to the program, use larger bolts, or move it to a lower force."
_PLATE = "Leave the plate's thickness to the program, or use a thicker or stronger plate."

CHECK_KINDS = {
    "cross_section": CheckKind(
        "Cross-section", "Use a stronger section, double a brace, or deepen the truss.", True, _ONE_CHANNEL
    ),
    "stability": CheckKind(
        "Buckling", "Use a stronger section, double a brace, or shorten the panels.", True, _ONE_CHANNEL
    ),
    "shear": CheckKind(
        "Shear between joints", "Use a thicker chord, or put a post under the load.", True, _ONE_CHANNEL
    ),
    "net_section": CheckKind("Net section", "Use a thicker brace, or double it.", note=_ONE_CHANNEL),
    "chord_shear": CheckKind("Shear of the chord's web", _WEB, True, _ONE_CHANNEL),
    "chord_interaction": CheckKind("Chord force with joint shear", _WEB, True, _ONE_CHANNEL),
    "chord_bending_shear": CheckKind("Short piece: bending with shear", _WEB, True, _ONE_CHANNEL),
    "chord_cross_section": CheckKind(
        "Short piece: cross-section", "Use a stronger chord, or a smaller offset.", True, _ONE_CHANNEL
    ),
    "chord_net_section": CheckKind(
        "Net section of the chord", "Use a stronger chord, or fewer or smaller bolts.", note=_ONE_CHANNEL
    ),
    "bolt_shear": CheckKind("Bolts in shear", f"{_BOLTS}, or a higher grade."),
    "bolt_bearing": CheckKind("Bolts in bearing", f"{_BOLTS}, thicker sheet, or double the brace."),
    "post_stub": CheckKind("Post's end under a load or on a support", "Use a stronger post.", True),
    "web_plate_bolts": CheckKind(
        "Bolts of the web plate",
        "Use larger bolts, or a thicker or deeper chord.",
        True,
        "Web plates were not part of the tests.",
    ),
    "splice_web_bolts": CheckKind("Splice: bolts in the web", _SPLICE_BOLTS, note=_ONE_CHANNEL),
    "splice_flange_bolts": CheckKind("Splice: bolts in the flanges", _SPLICE_BOLTS, note=_ONE_CHANNEL),
    "splice_net_section": CheckKind(
        "Splice: net section of the chord",
        "Move the splice to where the force is lower, or use smaller bolts or a stronger chord.",
        note=_ONE_CHANNEL,
    ),
    "splice_block_tearing": CheckKind("Splice: block tearing of the chord", _SPLICE_BOLTS, note=_ONE_CHANNEL),
    "plate_bearing": CheckKind("Splice plate: bearing", _PLATE, note=_ONE_CHANNEL),
    "plate_section": CheckKind("Splice plate: gross and net section", _PLATE, note=_ONE_CHANNEL),
    "plate_buckling": CheckKind("Splice plate: buckling", _PLATE, note=_ONE_CHANNEL),
    "plate_block_tearing": CheckKind("Splice plate: block tearing", _PLATE, note=_ONE_CHANNEL),
    "flange_plate": CheckKind("Splice: flange plates", _PLATE, note=_ONE_CHANNEL),
    "end_plate": CheckKind("End plate in tension", "Use a thicker plate or larger bolts.", note=_ONE_CHANNEL),
    "end_plate_bolts": CheckKind("End plate: bolts in shear and tension", f"{_BOLTS}.", note=_ONE_CHANNEL),
    "end_plate_web": CheckKind(
        "End plate: the chord's web in tension", "Use a thicker chord, or a gusset.", note=_ONE_CHANNEL
    ),
    "deflection": CheckKind("Deflection", "Deepen the truss, or use heavier chords.", True),
}
