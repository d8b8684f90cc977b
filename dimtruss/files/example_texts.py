"""The texts in the examples' files, as messages, so that they can be translated."""

from dimtruss.messages import phrase

_TEXTS = (
    phrase("Csarnok, Győr – 18 m"),
    phrase("A duopitch Pratt truss under snow and wind, sized."),
    phrase("Warehouse, 24 m"),
    phrase("The longest span of the system, with the Hungarian parameters, sized."),
    phrase("Hall on columns, 18 × 24 m"),
    phrase("A whole roof of seven trusses on rolled cantilever columns, with braced walls."),
    phrase("Laboratory truss, 12.2 m"),
    phrase(
        "Test 5 of Jakab (2009) at its design load, where it fails. Depth, slope, offsets, the bottom "
        "chord and the inner braces are inferred from the published forces and deflections."
    ),
    phrase("31.63 kN a jack"),
    phrase("22.55 kN a jack"),
    phrase("Workshop, 12 + 15 m"),
    phrase("A monopitch Warren truss over two spans, with overhangs, sized."),
    phrase("Workshop, 15 × 42 m"),
    phrase(
        "A whole roof of 13 trusses on continuous purlins, with solar panels on one slope and a hoist "
        "at grid 5."
    ),
    phrase("Solar panels"),
    phrase("Hoist"),
    phrase("Nested C 37"),
    phrase(
        "The nested brace of M. Szedlák (BME, 2014): two Cs of 37 mm as a box, in S550MC. The reduced "
        "section allows for local buckling. Three lone specimens of 500 and 1500 mm, whose bolts "
        "sheared at 28.06 to 36.66 kN, are not entered."
    ),
    phrase("Single C 37"),
    phrase(
        "The single brace of M. Szedlák (BME, 2014): a C of 37 mm with a stiffened web, in S550MC. The "
        "reduced section has no lips, and flanges thinned for distortion. The measured yield strength "
        "is the coupons' peak stress."
    ),
)


def example_words(text: str) -> str:
    """Any other text stays as it is."""
    return next((own for own in _TEXTS if own == text), text)
