"""T9 and T10 by quadrature of their one-fold elliptic integral: a reference that shares nothing with the solver.

    T9(x) = 1 / (8 pi x^(3/2)) int_0^x dy / sqrt(y) [k~(x) k(y) - k(x) k~(y)] [5 H(y) / 2 + 3 y G(y) / 2]

Here k(y) = K(y / 16) and k~(y) = K(1 - y / 16). The bracket vanishes at y = x, so the derivative in
T10 = (x d/dx + 2) T9 / 4 acts on the prefactors alone.
"""

from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import Any

from mpmath import mp

Number = Any
Path = Callable[[Number], tuple[Number, Number]]


def _headroom(y: Number) -> Any:
    """Extra precision for the cancellations of the closed forms at very small and very large y."""
    return mp.extraprec(abs(int(mp.mag(y))) + 10)


def _integrands(y: Number) -> tuple[Number, Number]:
    with _headroom(y):
        root = mp.sqrt(y)
        h = 2 * mp.asinh(root / 2) ** 2
        y_g = -2 * root * mp.clsin(2, 2 * mp.asin(root / 2)) / mp.sqrt(4 - y)
        source = (5 * h + 3 * y_g) / (2 * root)
        return mp.ellipk(y / 16) * source, mp.ellipk(1 - y / 16) * source


def _integrate(path: Path, nodes: list[Number], scale: Number) -> list[Number]:
    """Both integrals along a path, which gives y and its derivative. mp.quad needs the scale: its goal is absolute."""

    @cache
    def both(parameter: Number) -> list[Number]:
        y, slope = path(parameter)
        return [value * slope / scale for value in _integrands(y)]

    def one(which: int) -> Number:
        return scale * mp.fsum(mp.quad(lambda parameter: both(parameter)[which], part) for part in pairwise(nodes))

    return [one(0), one(1)]


def _along_ray(end: Number) -> list[Number]:
    """From 0 straight to the end: in sqrt(y) up to |y| = 4, then in log y."""
    near = end * min(1, 4 / abs(end))
    total = _integrate(lambda u: (near * u * u, 2 * near * u), [0, 1], min(1, abs(near) ** 1.5))
    length = mp.log(abs(end) / 4)
    if length > 0:
        nodes = [0, *(4**n for n in range(1, 6) if 4**n < length), length]
        far = _integrate(lambda u: (near * mp.exp(u),) * 2, nodes, 1)
        total = [a + b for a, b in zip(total, far, strict=True)]
    return total


def _from_origin(x: Number) -> list[Number]:
    """A ray that would graze a singular point gives way to one down the imaginary axis, and an arc."""
    if abs(x) < 3.5 or abs(x.imag) > abs(x.real) / 2:
        return _along_ray(x)

    def arc(angle: Number) -> tuple[Number, Number]:
        y = x * mp.expj(angle)
        return y, 1j * y

    turn = -mp.pi / 2 - mp.arg(x)
    return [a + b for a, b in zip(_along_ray(arc(turn)[0]), _integrate(arc, [turn, 0], 1), strict=True)]


def masters(x: Number) -> tuple[Number, Number]:
    """T9 and T10, good to a few digits less than mp.dps, at any x but 0 and 16. A real x < 0 means x - i0."""
    x = mp.mpc(x)
    if x.imag > 0:
        t9, t10 = masters(mp.conj(x))
        return mp.conj(t9), mp.conj(t10)
    if not x.imag:
        x = mp.mpc(x.real, -abs(x) * mp.eps**2)
    with_k, with_k_tilde = _from_origin(x)
    with _headroom(x):
        m = x / 16
        k, k_tilde = mp.ellipk(m), mp.ellipk(1 - m)
        theta_k = (mp.ellipe(m) / (1 - m) - k) / 2
        theta_k_tilde = (m * k_tilde - mp.ellipe(1 - m)) / (2 * (1 - m))
        norm = 8 * mp.pi * x * mp.sqrt(x)
        t9 = (k_tilde * with_k - k * with_k_tilde) / norm
        return t9, t9 / 8 + (theta_k_tilde * with_k - theta_k * with_k_tilde) / (4 * norm)
