"""The integrals to any number of digits, in the manner of mpmath.

Results are good to `dps` digits or `prec` bits, up to a limit of 10,000 digits. Without either, the precision is that
of the arguments' own mpmath context, or else `mpmath.mp.dps`. They are mpf for a real x >= 0, and otherwise mpc.
An argument may be an int, float, complex, Fraction, Decimal, string, or mpmath or gmpy2 number, and none of them is
rounded to a double on the way. A real x < 0 means x - i0.
"""

from collections.abc import Sequence

from ._pair import MASS_DIMENSIONS, Convention, Masters, convention_factors, mass_error
from ._precision import Precision, to_solver
from ._solver import INFINITY, ORIGIN, PAPER, Context, Number, System, limits, values

__all__ = ["integrals", "masters", "t9", "t10"]


def t9(x: object, *, dps: int | None = None, prec: int | None = None) -> Number:
    """The master integral T9 at x = -s/m^2, for m = 1."""
    return _at(x, ("t9",), Precision.of(x, dps=dps, prec=prec))[0]


def t10(x: object, *, dps: int | None = None, prec: int | None = None) -> Number:
    """The master integral T10, which has one massive propagator squared."""
    return _at(x, ("t10",), Precision.of(x, dps=dps, prec=prec))[0]


def masters(x: object, *, dps: int | None = None, prec: int | None = None) -> Masters:
    """The named tuple (t9, t10)."""
    return Masters(*_at(x, Masters._fields, Precision.of(x, dps=dps, prec=prec)))


def integrals(
    s: object, m2: object, *, convention: Convention = "euclidean", dps: int | None = None, prec: int | None = None
) -> Masters:
    """T9 / m2^2 and T10 / m2^3 at x = -s/m2. The convention "minkowski" multiplies them by 16 and -16."""
    factors = convention_factors(convention)
    precision = Precision.of(s, m2, dps=dps, prec=prec)
    ctx = precision.working()
    x, mass = _ratio_and_mass(ctx, s, m2)
    pair = zip(_values(ctx, PAPER, x, Masters._fields), factors, MASS_DIMENSIONS, strict=True)
    return Masters(*(precision.rounded(factor * value / (mass**power if x else 1)) for value, factor, power in pair))


def _ratio_and_mass(ctx: Context, s: object, m2: object) -> tuple[Number, Number]:
    energy, mass = to_solver(ctx, s, "s"), to_solver(ctx, m2, "m2")
    if mass.real <= 0 or ctx.isinf(mass):
        raise mass_error(m2)
    # Complex arithmetic would turn an infinity into NaN.
    return energy if ctx.isinf(energy) and not ctx.isnan(mass) else -energy / mass, mass


def _at(x: object, names: Sequence[str], precision: Precision) -> list[Number]:
    ctx = precision.working()
    return [precision.rounded(value) for value in _values(ctx, PAPER, to_solver(ctx, x, "x"), names)]


def _values(ctx: Context, system: System, x: Number, names: Sequence[str]) -> list[Number]:
    if ctx.isnan(x):
        return [ctx.mpc(ctx.nan, ctx.nan)] * len(names)
    if ctx.isinf(x) or not x:
        return [limit.real for limit in limits(ctx, system, INFINITY if x else ORIGIN, names)]
    is_real = not x.imag and x.real > 0
    return [value.real if is_real else ctx.mpc(value) for value in values(ctx, system, x, names)]
