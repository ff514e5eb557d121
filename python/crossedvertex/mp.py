"""T9 and T10 to any number of digits, in the manner of mpmath.

Results are good to `mpmath.mp.dps`, up to a limit of 10,000 digits: an mpf for a real x >= 0, and otherwise an mpc.
An argument may be an int, float, complex, Fraction, Decimal, string or mpmath number, and none of them is rounded
to a double on the way. A real x < 0 means x - i0.
"""

from ._pair import MASS_DIMENSIONS, Convention, Masters, convention_factors, mass_error
from .series._conversion import to_solver, to_user, working_context
from .series._gmpy import values
from .series._points import Context, Number

__all__ = ["integrals", "masters", "t9", "t10"]


def t9(x: object) -> Number:
    """The master integral T9 at x = -s/m^2, for m = 1."""
    return _at(x, ("t9",))[0]


def t10(x: object) -> Number:
    """The master integral T10, which has one massive propagator squared."""
    return _at(x, ("t10",))[0]


def masters(x: object) -> Masters:
    """The named tuple (t9, t10)."""
    return Masters(*_at(x, Masters._fields))


def integrals(s: object, m2: object, *, convention: Convention = "euclidean") -> Masters:
    """T9 / m2^2 and T10 / m2^3 at x = -s/m2. The convention "minkowski" multiplies them by 16 and -16."""
    factors = convention_factors(convention)
    ctx = working_context()
    energy, mass = to_solver(ctx, s, "s"), to_solver(ctx, m2, "m2")
    if mass.real <= 0 or ctx.isinf(mass):
        raise mass_error(m2)
    # Complex arithmetic would turn an infinity into NaN.
    x = energy if ctx.isinf(energy) and not ctx.isnan(mass) else -energy / mass
    pair = zip(_values(ctx, x, Masters._fields), factors, MASS_DIMENSIONS, strict=True)
    return Masters(*(to_user(factor * value / (mass**power if x else 1)) for value, factor, power in pair))


def _at(x: object, names: tuple[str, ...]) -> list[Number]:
    ctx = working_context()
    return [to_user(value) for value in _values(ctx, to_solver(ctx, x, "x"), names)]


def _values(ctx: Context, x: Number, names: tuple[str, ...]) -> list[Number]:
    if ctx.isnan(x):
        return [ctx.mpc(ctx.nan, ctx.nan)] * len(names)
    if ctx.isinf(x) or not x:
        return [ctx.zero if x else ctx.inf] * len(names)
    is_real = not x.imag and x.real > 0
    return [value.real if is_real else ctx.mpc(value) for value in values(ctx, x, names)]
