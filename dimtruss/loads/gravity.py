"""Self-weight, roofing, ceiling and the imposed load on the roof."""

from functools import lru_cache
from itertools import pairwise

from dimtruss.loads.cases import ChordLine, LoadCase
from dimtruss.loads.roof import Roof, strips_on
from dimtruss.loads.site import LoadSheet, Site
from dimtruss.messages import file_key, joined, phrase
from dimtruss.project.geometry import SAME_NODE_MM
from dimtruss.trace import Value, step


def permanent_cases(site: Site, bottom_chord: tuple[float, float], sheet: LoadSheet) -> list[LoadCase]:
    roof, spacing, loads = site.roof, site.building.spacing_m, sheet.loads
    cases = [
        LoadCase(
            phrase("Self-weight"),
            "permanent",
            description=phrase("The truss and its columns") if site.walls else phrase("The truss itself"),
            self_weight_n=0.0,
        )
    ]
    per_metre = []
    if loads.roof_kn_m2:
        roofing = sheet.known(
            "g_roof", loads.roof_kn_m2, "kN/m²", "roofing and purlins", file_key("loads.roof_kn_m2")
        )
        per_metre.append(_line_load(site, sheet, "p_roof", roofing, phrase("per metre of slope")))
        strips = strips_on(roof.slopes, roof.start, roof.end, float(roofing), "slope", spacing)
        cases.append(
            LoadCase(phrase("Roofing"), "permanent", tuple(strips), description=phrase("Roofing and purlins"))
        )
    else:
        sheet.lacks(
            "no_roofing",
            "loads.roof_kn_m2",
            phrase("No weight of roofing and purlins is given."),
            phrase("Set {@loads.roof_kn_m2}, or add it as a permanent case of your own on the whole roof."),
        )
    if loads.ceiling_kn_m2:
        ceiling = sheet.known(
            "g_ceiling", loads.ceiling_kn_m2, "kN/m²", "ceiling", file_key("loads.ceiling_kn_m2")
        )
        per_metre.append(_line_load(site, sheet, "p_ceiling", ceiling, phrase("per metre on plan")))
        line = ChordLine("bottom", *bottom_chord, 0.0, -float(per_metre[-1]), ceiling=True)
        cases.append(
            LoadCase(
                phrase("Ceiling"), "permanent", lines=(line,), description=phrase("Ceiling and services")
            )
        )
        sheet.assumptions.append(
            phrase("The ceiling load is removable: it is left out where it would help.")
            if loads.ceiling_removable
            else phrase(
                "The ceiling load is always there and helps against uplift; if not, mark it as removable."
            )
        )
    if per_metre:
        sheet.record(phrase("Permanent loads"), *per_metre)
    return cases


def imposed_cases(site: Site, sheet: LoadSheet) -> list[LoadCase]:
    """On the whole roof and, as it is a free action, in the usual patterns over spans and overhangs."""
    if not sheet.setting("imposed_kn_m2"):
        return []
    roof, spacing = site.roof, site.building.spacing_m
    imposed = sheet.parameter("imposed_kn_m2", "q_k", "kN/m²", "roof of category H")
    sheet.record(
        phrase("Imposed load"), _line_load(site, sheet, "p_imposed", imposed, phrase("per metre on plan"))
    )
    sheet.assumptions.append(
        phrase(
            "The roof is walked on for maintenance only. The concentrated imposed load Q_k is not generated."
        )
    )
    fields = _fields(roof)
    return [
        LoadCase(
            name,
            "imposed",
            tuple(
                strip
                for field in loaded
                for strip in strips_on(roof.slopes, *fields[field], float(imposed), "plan", spacing)
            ),
            description=description,
        )
        for loaded, name, description in _described(tuple(fields), len(roof.supports), any(site.cantilevers))
    ]


@lru_cache(maxsize=64)
def _described(
    fields: tuple[int, ...], supports: int, has_cantilever: bool
) -> list[tuple[tuple[int, ...], str, str]]:
    """Each pattern's loaded fields, name and description."""
    patterns = _patterns(list(fields), supports - 1)
    if has_cantilever:
        # Each end alone lifts the other end's support most.
        for field, name in ((0, phrase("Imposed left end")), (supports, phrase("Imposed right end"))):
            if field in fields:
                patterns.setdefault((field,), name)
    described = []
    for loaded, name in patterns.items():
        where = phrase("the whole roof") if len(loaded) == len(fields) else _listed(loaded, supports)
        described.append((loaded, name, phrase("Maintenance, on {where}", where=where)))
    return described


def _fields(roof: Roof) -> dict[int, tuple[float, float]]:
    """Field n ends at support n: the left overhang is 0, the spans follow, and then the right overhang."""
    edges = [roof.start, *roof.supports[1:-1], roof.end]
    left = roof.supports[0] - roof.start > SAME_NODE_MM
    if left:
        edges.insert(1, roof.supports[0])
    if roof.end - roof.supports[-1] > SAME_NODE_MM:
        edges.insert(-1, roof.supports[-1])
    return dict(enumerate(pairwise(edges), 0 if left else 1))


def _patterns(fields: list[int], spans: int) -> dict[tuple[int, ...], str]:
    """All fields; every other one, for the spans' worst; and those that are worst for each support."""
    odd, even = {1: (phrase("span"), phrase("overhangs")), 2: (phrase("span 1"), phrase("span 2"))}.get(
        spans, (phrase("odd spans"), phrase("even spans"))
    )
    patterns = {tuple(fields): phrase("Imposed")}
    for name, parity in ((odd, 1), (even, 0)):
        patterns.setdefault(
            tuple(field for field in fields if field % 2 == parity), phrase("Imposed {name}", name=name)
        )
    for support in fields[:-1]:
        loaded = tuple(field for field in fields if (field - support) % 2 == (field > support))
        patterns.setdefault(loaded, phrase("Imposed at support {support}", support=support))
    return {loaded: name for loaded, name in patterns.items() if loaded}


def _listed(fields: tuple[int, ...], supports: int) -> str:
    overhangs = {0: phrase("the left overhang"), supports: phrase("the right overhang")}
    return joined(", ", (overhangs.get(field, phrase("span {field}", field=field)) for field in fields))


def _line_load(site: Site, sheet: LoadSheet, symbol: str, pressure: Value, meaning: str) -> Value:
    spacing = sheet.known(
        "a",
        site.building.spacing_m,
        "m",
        "width of the strip that the truss carries",
        file_key("building.spacing_m"),
    )
    return step(symbol, pressure * spacing, "kN/m", meaning, "EN 1991-1-1")
