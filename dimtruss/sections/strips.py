"""Semi-analytical finite strips for an open chain of flat strips with simply supported ends.

A node has four freedoms: y, along the member, z, and rotation. With k = π / half-wavelength the stiffness is
a polynomial in k, so the matrices are assembled once, in LAPACK's lower band form, and serve every length.
"""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from scipy.linalg.blas import dsbmv
from scipy.linalg.lapack import dpbtrf, dpbtrs

from dimtruss.arrays import Floats
from dimtruss.errors import InputError
from dimtruss.eurocode.material import NU, E
from dimtruss.messages import phrase

_BAND = 7
_TOLERANCE = 1e-6
_MOST_FACTORISATIONS = 200
# Four Gauss points integrate the cubic shapes exactly, under a linear stress too.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_XI = (_POINTS + 1) / 2


class StripModel:
    """`nodes` is (y, z) in order along the mid-line. `stresses` is at the nodes, compression positive."""

    def __init__(self, nodes: Floats, t: float, stresses: Floats, e: float = E, nu: float = NU) -> None:
        self.nodes = nodes
        widths, shapes, strains = _shapes_and_strains(nodes)
        plane = e / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        rigidity = np.kron(np.diag([t, t**3 / 12]), plane)
        weights = (widths[:, None] * _WEIGHTS / 2)[:, :, None, None]
        count = len(widths)
        forces = (weights * (rigidity @ strains)).reshape(3, count, -1, 8)
        transposed = strains.reshape(3, count, -1, 8).swapaxes(2, 3)
        matrices = np.zeros((6, count, 8, 8))
        for power in range(3):
            matrices[power : power + 3] += transposed[power] @ forces
        stress = stresses[:-1, None] * (1 - _XI) + stresses[1:, None] * _XI
        loaded = (t * weights * stress[:, :, None, None] * shapes).reshape(count, -1, 8)
        matrices[5] = shapes.reshape(count, -1, 8).swapaxes(1, 2) @ loaded
        bands = _assemble(matrices)
        self._stiffness = bands[:5].reshape(5, -1)
        self._geometric = bands[5].T
        # No mode is orthogonal to this, as one may be to a symmetric section's last mode.
        self._seed = np.cos(np.arange(4 * len(nodes)) ** 2.0)

    def factors(self, half_wavelengths: Iterable[float]) -> Floats:
        """The lowest critical load factor at each length. Each solution starts from the one before."""
        found: list[float] = []
        mode = self._seed
        for length in half_wavelengths:
            guess = found[-1] ** 2 / found[-2] if len(found) > 1 else found[-1] if found else 100.0
            factor, mode = self._lowest(length, guess, mode + 1e-3 * self._seed)
            found.append(factor)
        return np.array(found)

    def mode(self, half_wavelength: float, guess: float = 100.0) -> tuple[float, Floats]:
        """The lowest factor, and each node's four displacements."""
        factor, mode = self._lowest(half_wavelength, guess, self._seed)
        return factor, mode.reshape(-1, 4)

    def _lowest(self, length: float, guess: float, mode: Floats) -> tuple[float, Floats]:
        """Shifted inverse iteration inside a proven bracket.

        K − s·G has a Cholesky factor only if s lies below the lowest positive eigenvalue, and a Rayleigh
        quotient lies above it. So no lower mode can be missed.
        """
        k = math.pi / length
        geometric = self._geometric
        stiffness = (np.array([k**-2, 1 / k, 1, k, k**2]) @ self._stiffness).reshape(-1, _BAND + 1).T
        low, high, shift = 0.0, math.inf, 0.93 * guess
        load = dsbmv(_BAND, 1.0, geometric, mode, lower=1)
        for _ in range(_MOST_FACTORISATIONS):
            factorised, failed = dpbtrf(stiffness - shift * geometric, lower=1, overwrite_ab=1)
            if failed:
                high = shift
                shift = max((low + high) / 2, 0.8 * high) if high > 0.5 * guess > low else (low + high) / 2
                continue
            low, quotient, before = shift, math.inf, math.inf
            for _ in range(1 if high - low <= _TOLERANCE * low else 3):
                mode = dpbtrs(factorised, load, lower=1)[0]
                next_load = dsbmv(_BAND, 1.0, geometric, mode, lower=1)
                work = mode.dot(next_load)
                before, quotient = quotient, shift + mode.dot(load) / work if work > 0 else math.inf
                size = math.sqrt(mode.dot(mode))
                load = next_load / size
            high = min(high, quotient)
            if high - low <= _TOLERANCE * low:
                return float(max(high, low)), mode / size
            if high == math.inf:
                shift = 2 * low
            else:
                doubt = 3 * abs(before - quotient) if quotient == high else math.inf
                shift = min(4 * low, max((low + high) / 2, high - max(doubt, _TOLERANCE * high / 2)))
        raise InputError(
            phrase("half-wavelength"),
            phrase("the finite strips find no critical stress at {length:g} mm", length=length),
            phrase("Choose a length nearer the size of the section."),
        )


def _shapes_and_strains(nodes: Floats) -> tuple[Floats, Floats, Floats]:
    """The strips' widths, and at each Gauss point the displacements and the strains per freedom.

    Strains are three of the membrane and three curvatures, as the coefficients of 1, k and k².
    """
    run = np.diff(nodes, axis=0)
    widths = np.hypot(*run.T)
    b = widths[:, None, None]
    cos, sin = (run / widths[:, None]).T[:, :, None, None]
    x, one = _XI, np.ones(4)

    def in_plane(first: Floats, second: Floats) -> tuple[Floats, Floats]:
        across, along = np.zeros((2, len(widths), 4, 8))
        ends = np.stack([first, second], axis=1)
        across[..., 0::4], across[..., 2::4], along[..., 1::4] = cos * ends, sin * ends, ends
        return across, along

    def out_of_plane(first: Floats, turn_1: Floats, second: Floats, turn_2: Floats) -> Floats:
        row = np.zeros((len(widths), 4, 8))
        ends = np.stack([first, second], axis=1)
        row[..., 0::4], row[..., 2::4] = -sin * ends, cos * ends
        row[..., 3::4] = b * np.stack([turn_1, turn_2], axis=1)
        return row

    u, v = in_plane(1 - x, x)
    du, dv = in_plane(-one, one)
    w = out_of_plane(1 - 3 * x**2 + 2 * x**3, x * (1 - x) ** 2, 3 * x**2 - 2 * x**3, x**3 - x**2)
    dw = out_of_plane(6 * x**2 - 6 * x, 1 - 4 * x + 3 * x**2, 6 * x - 6 * x**2, 3 * x**2 - 2 * x)
    ddw = out_of_plane(12 * x - 6, 6 * x - 4, 6 - 12 * x, 6 * x - 2)
    strains = np.zeros((3, len(widths), 4, 6, 8))
    strains[0, :, :, 0], strains[1, :, :, 1] = du / b, -v
    strains[0, :, :, 2], strains[1, :, :, 2] = dv / b, u
    strains[0, :, :, 3], strains[2, :, :, 4], strains[1, :, :, 5] = -ddw / b**2, w, 2 * dw / b
    return widths, np.stack([u, v, w], axis=2), strains


def _assemble(matrices: Floats) -> Floats:
    """Strip matrices, as kinds × strips × 8 × 8, into kinds × freedoms × diagonals."""
    kinds, count = matrices.shape[:2]
    bands = np.zeros((kinds, count + 1, 4, _BAND + 1))
    for column in range(8):
        node, freedom = divmod(column, 4)
        bands[:, node : node + count, freedom, : 8 - column] += matrices[:, :, column:, column]
    return bands.reshape(kinds, -1, _BAND + 1)
