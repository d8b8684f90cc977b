"""The order as tables: what to buy, how to cut it, and what the job costs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from dimtruss.fabrication import Bars, SectionOrder, price_lines
from dimtruss.files import Cell, Worksheet, has_table_words
from dimtruss.messages import joined, language_spoken, numeral, phrase
from dimtruss.sections import Channel
from dimtruss_reports.shop.job import BOLT_RULE, COLUMN_ENDS, ShopJob
from dimtruss_reports.shop.lists import NOT_IN_THE_MASS

_NOT_PRICED = phrase(
    "The mass is that of the finished parts. Waste, turnbuckles, eyes, anchors and purlins are not priced."
)


_NOT_PRICED_ON_COLUMNS = phrase(
    "The mass is that of the finished parts. Waste, turnbuckles, eyes and purlins are not priced; nor are "
    "the columns' plates, their anchors, the bolts in their cap plates and webs, or the walls' rails."
)


def not_priced(job: ShopJob) -> str:
    return _NOT_PRICED_ON_COLUMNS if job.on_columns else _NOT_PRICED


def of_the_columns(job: ShopJob) -> list[str]:
    """A note for whoever saws, if there are columns."""
    marks = joined(", ", (part.mark for part in job.supply.total.columns))
    return [phrase("{marks}: {note}", marks=marks, note=COLUMN_ENDS)] if job.on_columns else []


class Purchase(NamedTuple):
    code: str
    kind: str
    item: str
    material: str
    length_mm: float | None
    number: int
    mass_kg: float | None
    remark: str = ""


def purchases(job: ShopJob) -> list[Purchase]:
    return [*_bars(job), *_plates_and_rods(job), *_fasteners(job), *_not_weighed(job)]


def _bars(job: ShopJob) -> Iterator[Purchase]:
    for own in job.sections:
        named = own.profile.name, own.steel
        for length, count in own.bars.items():
            yield Purchase("bar", phrase("stock bar"), *named, length, count, count * length * own.kg_per_mm)
        for length, count in own.plan.too_long.items():
            mass, remark = count * length * own.kg_per_mm, _too_long(own, length)
            yield Purchase("special_length", phrase("special length"), *named, length, count, mass, remark)


def _too_long(order: SectionOrder, length: int) -> str:
    return phrase("{marks}: longer than any stock bar.", marks=joined(", ", order.marks_of(length)))


def _plates_and_rods(job: ShopJob) -> Iterator[Purchase]:
    total = job.supply.total
    for plate in total.plates:
        (length, width), cut = plate.cut.size, plate.cut
        size = numeral(f"{width:g} × {cut.thickness:g}")
        yield Purchase("plate", plate.kind, size, cut.steel, length, plate.count, plate.mass_kg, plate.mark)
    rods: Counter[int] = Counter()
    for rod in total.rods:
        rods[rod.size.diameter] += rod.count
        remark = phrase("{mark}: from node to node; cut to fit.", mark=rod.mark)
        size = f"Ø{rod.size.diameter}"
        yield Purchase("rod", phrase("rod"), size, job.rod_steel, rod.length, rod.count, rod.mass_kg, remark)
    for size_of_rod in dict.fromkeys(rod.size for rod in total.rods):
        thread, count = f"M{size_of_rod.diameter}", rods[size_of_rod.diameter]
        strong = phrase("As strong as the rod.")
        yield Purchase("turnbuckle", phrase("turnbuckle"), thread, "", None, count, None, strong)
        eye = phrase("Flat, {t:g} mm thick, for {bolt}.", t=size_of_rod.plate_mm, bolt=size_of_rod.bolt.name)
        yield Purchase("eye", phrase("eye"), thread, "", None, 2 * count, None, eye + " " + strong)


def _fasteners(job: ShopJob) -> Iterator[Purchase]:
    nuts: Counter[tuple[int, str]] = Counter()
    washers: Counter[int] = Counter()
    for own in job.supply.total.bolts:
        diameter, grade = own.bolt.diameter, own.bolt.grade
        nuts[diameter, grade.partition(".")[0]] += own.number
        washers[diameter] += 2 * own.number
        material, remark = (
            phrase("grade {grade}", grade=grade),
            phrase("ISO 4017; weighed with nuts and washers."),
        )
        yield Purchase(
            "bolt", phrase("bolt"), f"M{diameter}", material, own.length, own.number, own.mass_kg, remark
        )
    for (diameter, grade), count in nuts.items():
        # ISO 898-2 has no class under 5.
        material = phrase("class {grade}", grade=max(int(grade), 5))
        yield Purchase("nut", phrase("nut"), f"M{diameter}", material, None, count, None, "ISO 4032")
    for diameter, count in washers.items():
        yield Purchase("washer", phrase("washer"), f"M{diameter}", "", None, count, None, "ISO 7089")


def _not_weighed(job: ShopJob) -> Iterator[Purchase]:
    for own in job.supply.web_bolts:
        size, material = f"M{own.bolt.diameter}", phrase("grade {grade}", grade=own.bolt.grade)
        remark = BOLT_RULE + " " + NOT_IN_THE_MASS
        yield Purchase("web_bolt", phrase("bolt"), size, material, own.length, own.number, None, remark)
    for bolt, number, in_slots, _ in job.supply.anchors:
        thread, material = f"M{bolt.diameter}", phrase("grade {grade}", grade=bolt.grade)
        if job.on_columns:
            remark = phrase(
                "With nut and washers, from a shoe through its cap plate. Length by that plate's designer."
            )
            yield Purchase("cap_bolt", phrase("bolt"), thread, material, None, number, None, remark)
            continue
        remark = phrase("With nut and washer. Kind and length by the concrete's designer.")
        yield Purchase("anchor", phrase("anchor"), thread, material, None, number, None, remark)
        if in_slots:
            remark = phrase("Over the slots of the sliding shoes, each with a lock nut.")
            yield Purchase("plate_washer", phrase("plate washer"), thread, "", None, in_slots, None, remark)


def _kg(mass: float | None) -> float | None:
    return None if mass is None else round(mass, 3)


def to_buy(job: ShopJob) -> Worksheet:
    header = ("item", "kind", "size", "steel", "length_mm", "count", "mass_kg", "remark")
    rows = [own._replace(mass_kg=_kg(own.mass_kg)) for own in purchases(job)]
    note = phrase("The masses are as bought, with the waste.")
    return _with_codes_for_scripts(Worksheet(phrase("Order"), header, rows, [note]))


def _with_codes_for_scripts(sheet: Worksheet) -> Worksheet:
    """The first column has a code for the words in the second. A table in words does without it."""
    if not has_table_words(language_spoken()):
        return sheet
    return replace(sheet, header=sheet.header[1:], rows=[row[1:] for row in sheet.rows])


def waste_percent(order: SectionOrder) -> float:
    return 100 * order.plan.waste / order.plan.bought


def sections(job: ShopJob) -> Worksheet:
    header = (
        "section", "steel", "h_mm", "b1_mm", "b2_mm", "c_mm", "t_mm", "r_mm", "pieces", "length_m", "mass_kg",
        "bought_m", "bought_kg", "waste_m", "waste_percent", "least_possible_m",
    )  # fmt: skip
    rows: list[tuple[Cell, ...]] = []
    has_rolled = bool(job.supply.total.rolled)
    for own in job.sections:
        c, plan = own.profile, own.plan
        needed = own.pieces, own.length / 1000, _kg(own.mass_kg)
        bought = plan.bought / 1000, _kg(plan.bought * own.kg_per_mm)
        waste = (
            plan.waste / 1000,
            round(waste_percent(own), 1),
            (plan.bought - plan.from_stock + plan.bound) / 1000,
        )
        if isinstance(c, Channel):
            sizes, flange = (c.h, c.b1, c.b2, c.c, c.t_nom, c.r), None
        else:
            sizes, flange = (c.h, c.b, c.b, 0.0, c.t_w, c.r), c.t_f
        rows.append((c.name, own.steel, *sizes, *needed, *bought, *waste, *[flange] * has_rolled))
    return Worksheet(
        phrase("Sections"), (*header, *["t_flange_mm"] * has_rolled), rows, [stock_in_words(job)]
    )


def stock_in_words(job: ShopJob) -> str:
    lengths = joined("; ", (numeral(f"{length / 1000:g} m") for length in job.stock.lengths))
    return phrase(
        "Stock bars: {lengths}. Each cut takes {kerf:g} mm, which counts as waste.",
        lengths=lengths,
        kerf=job.stock.kerf_mm,
    )


def pieces_in_words(order: SectionOrder, bars: Bars) -> str:
    return " + ".join(
        f"{count} × {length} ({', '.join(order.marks_of(length))})" for length, count in bars.pieces
    )


def cuts_of(job: ShopJob, order: SectionOrder) -> Iterator[tuple[int, int, str, int]]:
    """How many bars, their length, what each gives, and its waste."""

    def warned(text: str, lengths: list[int]) -> str:
        marks = [mark for length in lengths for mark in order.marks_of(length)]
        if columns := [part.mark for part in job.supply.total.columns if part.mark in marks]:
            shorter = phrase("Cut {marks} shorter by the end plates.", marks=joined(", ", columns))
            return joined(" " if text.endswith(".") else ". ", (text, shorter))
        return text

    for bars in order.plan.bars:
        pieces = warned(pieces_in_words(order, bars), [length for length, _ in bars.pieces])
        yield bars.number, bars.stock, pieces, bars.waste
    for length, count in order.plan.too_long.items():
        yield count, length, warned(_too_long(order, length), [length]), 0


def plans(job: ShopJob) -> Worksheet:
    rows = [(own.profile.name, own.steel, *row) for own in job.sections for row in cuts_of(job, own)]
    header = ("section", "steel", "bars", "stock_mm", "pieces_each", "waste_each_mm")
    return Worksheet(phrase("Cutting plans"), header, rows, [stock_in_words(job), *of_the_columns(job)])


def whose_prices(job: ShopJob) -> str:
    given = job.result.project.prices
    if given is None or not given.given:
        return phrase("The project has no prices.")
    return phrase("Example prices: replace them with your own.") if given.are_examples else ""


def prices(job: ShopJob) -> Worksheet:
    lines, remark = price_lines(job.supply, job.result.project.prices), whose_prices(job)
    rows: list[tuple[Cell, ...]] = [
        (own.code, own.title, round(own.quantity, 3), own.price, _money(own.cost), remark) for own in lines
    ]
    total = None if lines[0].cost is None else sum(own.cost or 0.0 for own in lines)
    rows.append(("total", phrase("Total"), None, None, _money(total), remark))
    header = ("item", "description", "quantity", "price", "cost", "remark")
    return _with_codes_for_scripts(Worksheet(phrase("Prices"), header, rows, [not_priced(job)]))


def _money(cost: float | None) -> float | None:
    return None if cost is None else round(cost, 2)
