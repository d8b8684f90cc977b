"""The plots of the validation page."""

import statistics

from dimtruss.members import ARRANGEMENTS, DEFAULT_METHOD
from dimtruss.sections import find_channel, generic_catalogue, signature_curve
from tests.validation import member_evidence, section_evidence, truss_evidence
from tests.validation.svg import BLUE, GREEN, INK, RED, Axis, Plot, numbered

_ROW = 34


def _rows(title, x, names, left):
    """A plot with one row for each name, from the top down."""
    y = Axis(len(names) - 0.5, -0.5, dict(enumerate(names)))
    return Plot(title, x, y, 108 + _ROW * len(names), left)


def ratios(method):
    found = member_evidence.predictions(method)
    names = [key for key in ARRANGEMENTS if any(test.arrangement == key for test in found)]
    x = Axis(0.4, 1.3, numbered(*(tenth / 10 for tenth in range(4, 14))), "Resistance / failure load")
    plot = _rows(f"Prediction against test: {method}", x, names, 116)
    plot.line([(1, -0.5), (1, len(names) - 0.5)], RED, 1)
    for row, name in enumerate(names):
        group = sorted((ratio, test.name) for test, ratio in found.items() if test.arrangement == name)
        plot.point(statistics.mean(ratio for ratio, _ in group), row, INK, "bar")
        for index, (ratio, test) in enumerate(group):
            # Neighbours lie on either side of the row's line, so that they and their names stay apart.
            side = (-1) ** index
            plot.point(ratio, row + 0.1 * side, RED if ratio > 1 else BLUE)
            if ratio > 1:
                plot.label(test, ratio, row + 0.1 * side, RED, 5, 4 + 6 * side, "start")
    plot.legend("Safe", BLUE)
    plot.legend("Above the failure load", RED)
    plot.legend("Mean", INK, "bar")
    return plot


def resistances():
    ticks = numbered(10, 20, 50, 100, 200, 400)
    x, y = (Axis(10, 400, ticks, title, True) for title in ("Failure load, kN", "Resistance, kN"))
    plot = Plot(f"Resistance against failure load: {DEFAULT_METHOD}", x, y, 460)
    plot.line([(10, 10), (400, 400)], RED, 1)
    for test, ratio in member_evidence.predictions(DEFAULT_METHOD).items():
        load, fitted = test.failure_load / 1000, ARRANGEMENTS[test.arrangement].fitted
        plot.point(load, ratio * load, *((GREEN, "ring") if fitted else (BLUE, "dot")))
        if ratio > 1:
            plot.label(test.name, load, ratio * load, RED, -6, -6, "end")
    plot.legend("Single channels", BLUE)
    plot.legend("Fitted rules", GREEN, "ring")
    plot.legend("Resistance = failure load", RED, "dash")
    return plot


def trusses(predicted):
    """`predicted` maps each failure to its load in each edition."""
    names = [f"Test {failure.test}, {failure.part}" for failure in predicted]
    x = Axis(0, 50, numbered(*range(0, 51, 10)), "Load on each jack, kN")
    plot = _rows("Full-scale trusses: where the check reaches 1, and where the part failed", x, names, 100)
    styles = ((BLUE, "dot"), (GREEN, "ring"))
    for row, (failure, loads) in enumerate(predicted.items()):
        plot.point(failure.load_kn, row, RED, "bar")
        for load, style, shift in zip(loads, styles, (-0.14, 0.14), strict=True):
            plot.point(load, row + shift, *style)
    for edition, style in zip(truss_evidence.EDITIONS, styles, strict=True):
        plot.legend(edition, *style)
    plot.legend("Failure in the test", RED, "bar")
    return plot


def signature_curves():
    channel = find_channel("C200/2.0", generic_catalogue())
    x = Axis(10, 20_000, numbered(10, 100, 1000, 10_000), "Half-wavelength, mm", True)
    y = Axis(5, 5000, numbered(10, 30, 100, 300, 1000, 3000), "Critical stress, MPa", True)
    plot = Plot(f"Signature curves of {channel.name}", x, y, 400)
    for action, name, colour in (("compression", "Compression", BLUE), ("major_wide", "Bending", GREEN)):
        curve = signature_curve(channel, section_evidence.S350, action)
        plot.line(zip(curve.half_wavelengths, curve.stresses, strict=True), colour)
        lengths = curve.half_wavelengths[::3]
        for length, stress in zip(
            lengths, section_evidence.cufsm_stresses(channel, action, lengths), strict=True
        ):
            plot.point(length, stress, INK, "ring")
        plot.legend(name, colour, "dash")
    plot.legend("cufsm-rs-py", INK, "ring")
    return plot
