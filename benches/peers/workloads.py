"""The seeded input of each operation, and what must agree between libraries."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from typing import Any

import abi
import numpy as np
from abi import Words
from numpy.typing import NDArray
from rows import Row

Workload = tuple[Callable[[], int], Callable[[], str]]


def digest(*arrays: NDArray[Any]) -> str:
    h = hashlib.sha256()
    for a in arrays:
        h.update(str(a.shape).encode())
        h.update(np.ascontiguousarray(a).data)
    return h.hexdigest()[:12]


def row_degrees(a: Words) -> Words:
    return abi.words(sorted(int(np.flatnonzero(row.any(axis=0))[-1]) for row in a))


def monic(f: Words, p: int) -> Words:
    unit = pow(int(f[-1]), -1, p)
    return abi.words([int(c) * unit % p for c in f])


def skewed(a: Words, skew: str) -> Words:
    """`a`, cut in place to a sixteenth of its length outside its first row, column or entry."""
    short = -(-a.shape[2] // 16)
    if skew in ("row", "entry"):
        a[1:, :, short:] = 0
    if skew in ("column", "entry"):
        a[:, 1:, short:] = 0
    return a


def prepare(lib: abi.Library, row: Row) -> Workload:
    """The call to time, and a function that sums up what must agree between libraries."""
    op, p, rng = row.operation, lib.p, np.random.default_rng(2019)

    def random(*shape: int) -> Words:
        return rng.integers(0, p, shape, dtype=np.uint64)

    def matrix(rows: int, cols: int, length: int) -> abi.Handle:
        return lib.pmat(skewed(random(rows, cols, length), row.skew))

    out, poly = lib.pmat(), lib.poly()
    m, k, n = row.shape
    d, e = row.lengths[0], row.lengths[-1]
    form = (None, 0, abi.ORDERED_WEAK_POPOV)

    def whole() -> str:
        return digest(lib.read_pmat(out))

    def degrees() -> str:  # such a basis is not unique, but its degrees are
        return digest(row_degrees(lib.read_pmat(out)))

    def annihilating(f: abi.Handle, order: int | None) -> str:
        """The degrees, and whether the first and last rows times f vanish to that order."""
        residual, basis = lib.pmat(), lib.read_pmat(out)
        if len(basis):
            lib.call("pmat_mul", residual, lib.pmat(basis[[0, -1]]), f)
        return degrees() + str(not lib.read_pmat(residual)[:, :, :order].any())

    def polynomial() -> str:
        return digest(lib.read_poly(poly))

    if op == "mul":
        return lib.bind("pmat_mul", out, matrix(m, k, d), matrix(k, n, e)), whole
    if op == "middle":
        a, b = matrix(m, k, d), matrix(k, n, d + e - 1)
        return lib.bind("pmat_middle_product", out, a, b, d - 1, e), whole
    if op == "inverse":
        return lib.bind("pmat_inv_trunc", out, matrix(m, m, d), d), whole
    if op == "approximant":
        f = matrix(m, k, d)
        return lib.bind("pmat_approximant_basis", out, f, d, *form), lambda: annihilating(f, d)
    if op in ("interpolant", "geometric"):
        points = (
            random(d)
            if op == "interpolant"
            else abi.words([pow(1234567**2, i, p) for i in range(d)])
        )
        values = lib.mats(random(d, m, k))
        return lib.bind("pmat_interpolant_basis", out, values, points, d, *form), degrees
    if op == "kernel":
        f = matrix(m, k, d)
        return lib.bind("pmat_kernel_basis", out, f, *form), lambda: annihilating(f, None)
    if op == "solve":
        call = lib.bind("pmat_solve", out, poly, matrix(m, m, d), matrix(m, 1, d))
        return call, lambda: whole() + polynomial()
    if op == "det":
        return lib.bind("pmat_det", poly, matrix(m, m, d)), polynomial
    if op == "reduce":
        a = matrix(m, m, d // 3 + 1)
        for below in (np.tri(m, k=-1, dtype=np.uint64), np.tri(m, k=-1, dtype=np.uint64).T):
            unit_triangular = random(m, m, d // 3 + 1) * below[:, :, None]
            unit_triangular[range(m), range(m), 0] = 1
            lib.call("pmat_mul", a, lib.pmat(unit_triangular), a)
        return lib.bind("pmat_normal_form", out, None, a, None, 0, abi.REDUCED), degrees
    if op == "resultant":  # PML's Villard variant is right up to a constant only
        call = lib.bind(
            "bipoly_resultant", poly, lib.bipoly(random(d, d)), lib.bipoly(random(d, d))
        )
        return call, lambda: digest(monic(lib.read_poly(poly), p))
    if op == "charpoly":
        return lib.bind(
            "poly_charpoly_mod", poly, lib.poly(random(d)), lib.poly(random(d + 1))
        ), polynomial
    raise ValueError(op)
