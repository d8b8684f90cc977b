"""Self-weight, roofing, ceiling and the imposed load on the roof."""

from itertools import pairwise

from dimtruss.loads.cases import ChordLine, LoadCase
from dimtruss.loads.roof import strips_on
from dimtruss.loads.site import Sheet, Site
from dimtruss.trace import Value, step


def permanent_cases(site: Site, bottom_chord: tuple[float, float], sheet: Sheet) -> list[LoadCase]:
    roof, spacing, loads = site.roof, site.building.spacing_m, sheet.loads
    cases = [LoadCase("Self-weight", "permanent", description="The truss itself", self_weight_n=0.0)]
    per_metre = []
    if loads.roof_kn_m2:
        roofing = sheet.known("g_roof", loads.roof_kn_m2, "kN/m²", "roofing and purlins", "loads.roof_kn_m2")
        per_metre.append(_line_load(site, sheet, "p_roof", roofing, "per metre of slope"))
        strips = strips_on(roof.slopes, roof.start, roof.end, float(roofing), "slope", spacing)
        cases.append(LoadCase("Roofing", "permanent", tuple(strips), description="Roofing and purlins"))
    else:
        sheet.warn(
            "no_roofing",
            "loads.roof_kn_m2",
            "No weight of roofing and purlins is given.",
            "Set loads.roof_kn_m2, unless a load case of your own holds it.",
        )
    if loads.ceiling_kn_m2:
        ceiling = sheet.known("g_ceiling", loads.ceiling_kn_m2, "kN/m²", "ceiling", "loads.ceiling_kn_m2")
        per_metre.append(_line_load(site, sheet, "p_ceiling", ceiling, "per metre on plan"))
        line = ChordLine("bottom", *bottom_chord, 0.0, -float(per_metre[-1]), ceiling=True)
        cases.append(LoadCase("Ceiling", "permanent", lines=(line,), description="Ceiling and services"))
        sheet.assumptions.append(
            "The ceiling load is removable: it is left out where it would help."
            if loads.ceiling_removable
            else "The ceiling load is always there and helps against uplift; if not, mark it as removable."
        )
    if per_metre:
        sheet.record("Permanent loads", *per_metre)
    return cases


def imposed_cases(site: Site, sheet: Sheet) -> list[LoadCase]:
    """On the whole roof and, as it is a free action, in the worst patterns of a continuous truss."""
    if not sheet.setting("imposed_kn_m2"):
        return []
    roof, spacing = site.roof, site.building.spacing_m
    imposed = sheet.parameter("imposed_kn_m2", "q_k", "kN/m²", "roof of category H")
    sheet.record("Imposed load", _line_load(site, sheet, "p_imposed", imposed, "per metre on plan"))
    sheet.assumptions.append(
        "The roof is walked on for maintenance only. The concentrated imposed load Q_k is not generated."
    )
    spans = list(pairwise((roof.start, *roof.supports[1:-1], roof.end)))
    count = len(spans)
    patterns = {"Imposed": list(range(count))}
    if count == 2:
        patterns |= {"Imposed span 1": [0], "Imposed span 2": [1]}
    elif count > 2:
        patterns["Imposed odd spans"] = list(range(0, count, 2))
        patterns["Imposed even spans"] = list(range(1, count, 2))
        for support in range(1, count):
            loaded = sorted([*range(support - 1, -1, -2), *range(support, count, 2)])
            patterns[f"Imposed at support {support}"] = loaded
    return [
        LoadCase(
            name,
            "imposed",
            tuple(
                strip
                for index in loaded
                for strip in strips_on(roof.slopes, *spans[index], float(imposed), "plan", spacing)
            ),
            description="Maintenance, on "
            + ("the whole roof" if len(loaded) == count else "span " + ", ".join(str(i + 1) for i in loaded)),
        )
        for name, loaded in patterns.items()
    ]


def _line_load(site: Site, sheet: Sheet, symbol: str, pressure: Value, meaning: str) -> Value:
    spacing = sheet.known("a", site.building.spacing_m, "m", "spacing of the trusses", "building.spacing_m")
    return step(symbol, pressure * spacing, "kN/m", meaning, "EN 1991-1-1")
