"""What is behind `crossedvertex.mp`: the solver's values with their edge cases, and the limits on the work."""

from collections.abc import Sequence
from fractions import Fraction

from .._definitions import EUCLIDEAN, LOWEST_ORDER, MASTERS, Convention, Powers, mass_error, most_digits
from .._results import Family, LaurentSeries
from .._solver import (
    INFINITY,
    ORIGIN,
    THRESHOLD,
    Context,
    Number,
    System,
    coefficient_name,
    family_system,
    limits,
    values,
    without_noise,
)
from .integral import GUARD_BITS, integral_of
from .numbers import exact_value, to_solver
from .precision import Precision
from .restoring import in_digits

_MOST_BITS_TO_THRESHOLD = 2048


def ratio_and_mass(ctx: Context, s: object, m2: object) -> tuple[Number, Number]:
    energy, mass = to_solver(ctx, s, "s"), to_solver(ctx, m2, "m2")
    if mass.real <= 0 or ctx.isinf(mass):
        raise mass_error(m2)
    # Complex arithmetic would turn an infinity into NaN.
    return energy if ctx.isinf(energy) and not ctx.isnan(mass) else -energy / mass, mass


def values_at(ctx: Context, system: System, x: Number, names: Sequence[str]) -> list[Number]:
    if ctx.isnan(x):
        return [ctx.mpc(ctx.nan, ctx.nan)] * len(names)
    if ctx.isinf(x) or not x:
        return [limit.real for limit in limits(ctx, system, INFINITY if x else ORIGIN, names)]
    is_real = not x.imag and x.real > 0
    return [value.real if is_real else ctx.mpc(value) for value in values(ctx, system, x, names)]


def family_context(precision: Precision, order: int, extra_bits: int = 0) -> Context:
    if precision.digits > (most := most_digits(order)):
        raise ValueError(
            f"{precision.digits} digits of the masters through eps^{order} would take more than minutes; "
            f"the limit at that order is {most} digits"
        )
    return precision.working(4 * (order - LOWEST_ORDER + 1) + extra_bits)


def rounded(ctx: Context, precision: Precision, coefficients: Sequence[Number]) -> list[Number]:
    """For the user. A real or imaginary part that is mere rounding error is 0, so that a constant stays real."""
    parts = without_noise(
        ctx, [[c] if not (ctx.isinf(c) or ctx.isnan(c)) else [] for c in coefficients], precision.bits + 20
    )
    return [precision.rounded(type(c)(*clean) if clean else c) for c, clean in zip(coefficients, parts, strict=True)]


def family_at(
    ctx: Context, precision: Precision, order: int, x: Number, mass: Number, convention: Convention = EUCLIDEAN
) -> Family:
    orders = {name: range(master.first_order, order + 1) for name, master in MASTERS.items()}
    names = [coefficient_name(name, k) for name, own in orders.items() for k in own]
    found = iter(values_at(ctx, family_system(order), x, names))

    def series(name: str) -> LaurentSeries:
        coefficients = [next(found) for _ in orders[name]]
        if mass != 1 or convention != EUCLIDEAN:
            coefficients = in_digits(ctx, coefficients, MASTERS[name].powers, mass, convention)
        return LaurentSeries(orders[name], rounded(ctx, precision, coefficients), precision.user.zero)

    return Family(*map(series, MASTERS))


def laurent_at(
    precision: Precision, powers: Powers, order: int, s: object, m2: object, convention: Convention
) -> LaurentSeries:
    # Any refusal of the digits comes before the work of reducing.
    ratio_and_mass(family_context(precision, max(order, 0)), s, m2)
    integral = integral_of(powers, order)
    ctx = family_context(precision, integral.depth, GUARD_BITS)
    x, mass = ratio_and_mass(ctx, s, m2)
    # The integral can diverge at the threshold, so there x + 4 needs all the digits for itself.
    distance = _distance_from_threshold(ctx, s, m2) if abs(x + 4) < 2**-32 else None
    if distance == 0:
        found = limits(ctx, integral.system, THRESHOLD, integral.names)
    else:
        if distance:
            lost = distance.denominator.bit_length() - distance.numerator.bit_length()
            if lost > _MOST_BITS_TO_THRESHOLD:
                raise ValueError(f"s is within 2^-{_MOST_BITS_TO_THRESHOLD} of the threshold, too close to be resolved")
            ctx = family_context(precision, integral.depth, GUARD_BITS + lost + -lost % 64)
            x, mass = ratio_and_mass(ctx, s, m2)
        found = values_at(ctx, integral.system, x, integral.names)
    coefficients = in_digits(ctx, found, powers, mass, convention)
    return LaurentSeries(integral.orders, rounded(ctx, precision, coefficients), precision.user.zero)


def _distance_from_threshold(ctx: Context, s: object, m2: object) -> Fraction:
    """About |x + 4|, and exactly zero only at the threshold."""
    (a, b), (c, d) = exact_value(ctx, s, "s"), exact_value(ctx, m2, "m2")
    return max(abs(4 * c - a), abs(4 * d - b)) / max(abs(c), abs(d))
