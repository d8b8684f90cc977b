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

CHECK_KINDS = {
    "cross_section": CheckKind(
        "Cross-section", "Use a stronger section, double a brace, or deepen the truss.", True, _ONE_CHANNEL
    ),
    "stability": CheckKind(
        "Buckling", "Use a stronger section, double a brace, or shorten the panels.", True, _ONE_CHANNEL
    ),
    "shear": CheckKind(
        "Shear between joints", "Use a thicker chord, or put a post under the load.", note=_ONE_CHANNEL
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
    "post_stub": CheckKind("Post under the purlin or on the support", "Use a stronger post.", True),
    "web_plate_bolts": CheckKind(
        "Bolts of the web plate",
        "Use larger bolts, or a thicker or deeper chord.",
        note="Web plates were not part of the tests.",
    ),
    "deflection": CheckKind("Deflection", "Deepen the truss, or use heavier chords.", True),
}
