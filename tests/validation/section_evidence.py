"""Sections against publications, closed forms and another program. Each function gives its comparisons."""

import csv
import math
from dataclasses import replace
from functools import cache
from importlib.resources import files

import numpy as np

from dimtruss.eurocode.material import E, G
from dimtruss.sections import (
    STATES,
    Channel,
    find_channel,
    find_steel,
    generic_catalogue,
    mode_shape,
    section_properties,
    section_working,
    signature_curve,
)
from dimtruss.sections.signature import reference_stresses, strip_nodes
from tests.strip_reference import cufsm_factors, cufsm_model
from tests.validation.comparison import Comparison

S350 = find_steel("S350GD")
INCH = 25.4
JAKAB_COLUMNS = {
    "a_mm2": "area", "iy_mm4": "i_y", "iz_mm4": "i_z", "yg_mm": "y_g", "a_eff_mm2": "a_eff", "e_n_mm": "e_n",
    "wy_com_mm3": "wy_com", "wy_ten_mm3": "wy_ten", "wz_lips_com_mm3": "wz_lips_com",
    "wz_lips_ten_mm3": "wz_lips_ten", "wz_web_com_mm3": "wz_web_com", "wz_web_ten_mm3": "wz_web_ten",
}  # fmt: skip
JAKAB_TOLERANCES = {
    "EN2006": {"area": 0.03, "a_eff": 0.03, "wy_com": 0.03},
    "ENV1996": {"a_eff": 0.06, "wy_com": 0.08},
}


def _with_equal_flanges(name):
    channel = find_channel(name, generic_catalogue())
    flange = (channel.b1 + channel.b2) / 2
    return replace(channel, b1=flange, b2=flange)


def access_steel():
    """Access Steel SX022a: a lipped channel in bending, its 74 mm flange compressed."""
    working = section_working(Channel("SX022a", 200, 74, 66, 20.8, 2, 3), S350)[3]
    found = {line.symbol: line.value for line in working.steps}
    published = {
        "A_s, first pass, mm²": ("A_s,2", 103.3),
        "I_s, first pass, mm⁴": ("I_s,2", 3663),
        "K, N/mm²": ("K_2", 0.439),
        "σ_cr, first pass, MPa": ("σ_cr,2", 355.78),
        "χ_d, first pass": ("χ_d,2", 0.753),
        "χ_d, settled": ("χ_d,2,n", 0.737),
        "b_e2, settled, mm": ("b_e,f2,n", 35.9),
        "ρ of the web": ("ρ_w", 0.959),
        "A_eff, mm²": ("A_sh", 689.2),
        "I_eff, mm⁴": ("I_eff,y", 4.14e6),
        "W_com, mm³": ("W_y,com", 40460),
        "W_ten, mm³": ("W_y,ten", 43260),
    }
    return [Comparison(name, value, found[symbol], 0.002) for name, (symbol, value) in published.items()]


def balaz():
    """Baláž, lecture on thin-walled design, 2017: mid-line 118 × 58 × 14, t = 2, sharp corners."""
    p = section_properties(Channel("Baláž", 120, 60, 60, 15, 2, 0, t_core=2), S350)
    return [
        Comparison("A, mm²", 524, p.area, 0.001),
        Comparison("I_y, mm⁴", 1.2338e6, p.i_y, 0.001),
        Comparison("I_z, mm⁴", 2.5861e5, p.i_z, 0.001),
        Comparison("I_t, mm⁴", 698.7, p.i_t, 0.001),
        Comparison("I_w, mm⁶", 7.6376e8, p.i_w, 0.001),
    ]


def jakab_rows():
    text = files("dimtruss_resources").joinpath("jakab-sections.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def jakab():
    """Jakab (2009), A13 and A14: flanges averaged, 350 MPa. Two swapped W_y values are put right."""
    found = []
    for row in jakab_rows():
        edition = row["edition"]
        p = section_properties(_with_equal_flanges(row["section"]), S350, edition)
        for column, name in JAKAB_COLUMNS.items():
            label, tolerance = f"{edition} {row['section']} {name}", JAKAB_TOLERANCES[edition].get(name)
            found.append(Comparison(label, float(row[column]), getattr(p, name), tolerance))
    return found


def cufsm_example():
    """The CUFSM example 9CS2.5x059, E = 29 500 ksi, F_y = 55 ksi. Critical stress is proportional to E."""
    sizes = [INCH * size for size in (9, 2.5, 2.5, 0.773, 0.059, 0.1875, 0.059)]
    pushed, bent = (
        signature_curve(Channel("9CS2.5x059", *sizes), S350, a) for a in ("compression", "major_wide")
    )
    found = []
    for name, point, ratio, length in (
        ("P_cr/P_y, local", pushed.local, 0.1242, 6.6),
        ("M_cr/M_y, local", bent.local, 0.6736, 5.0),
        ("M_cr/M_y, distortional", bent.distortional, 0.848, 24.8),
    ):
        found.append(Comparison(name, ratio, point.stress / E * 29500 / 55, 0.015))
        # The curve is flat at a minimum, so its length is far less sharply defined than its stress.
        found.append(Comparison(f"{name}: half-wavelength, in", length, point.half_wavelength / INCH, None))
    return found


def cufsm_stresses(channel, action, lengths):
    nodes = strip_nodes(channel)
    return cufsm_factors(cufsm_model(nodes, channel.t, reference_stresses(nodes, action)), lengths)


@cache
def cufsm_rs():
    """Over the catalogue, the point of each curve that differs most from cufsm-rs-py on the same mesh."""
    found = []
    for index, channel in enumerate(generic_catalogue()):
        for action in STATES:
            curve = signature_curve(channel, S350, action)
            # Every sixth length, starting elsewhere for each section, keeps this quick.
            lengths, stresses = curve.half_wavelengths[index % 6 :: 6], curve.stresses[index % 6 :: 6]
            theirs = cufsm_stresses(channel, action, lengths)
            worst = np.abs(stresses / theirs - 1).argmax()
            found.append(Comparison(f"{channel.name} {action}", theirs[worst], stresses[worst], 0.005))
    return found


def closed_forms():
    """Long members against Euler's and Vlasov's critical loads (Timoshenko and Gere, chapters 2, 5 and 6)."""
    found = []
    for name, length in (("C100/2.0", 5000), ("C150/1.5", 8000), ("C200/2.0", 10000), ("C350/3.0", 15000)):
        channel = _with_equal_flanges(name)
        p, euler = section_properties(channel, S350), math.pi**2 * E / length**2
        torsion = G * p.i_t + euler * p.i_w
        polar = (p.i_y + p.i_z) / p.area + p.y_0**2
        n_y, n_t = euler * p.i_y, torsion / polar
        coupled = min(np.roots([1 - p.y_0**2 / polar, -(n_y + n_t), n_y * n_t]))
        force = mode_shape(channel, "compression", length).stress * p.area
        moment = mode_shape(channel, "major_wide", length).stress * p.i_y / (p.h_w / 2)
        found.append(Comparison(f"{name} N_cr at {length} mm, N", min(euler * p.i_z, coupled), force, 0.01))
        found.append(
            Comparison(f"{name} M_cr at {length} mm, Nmm", math.sqrt(euler * p.i_z * torsion), moment, 0.01)
        )
    return found
