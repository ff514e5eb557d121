"""Local solutions of the whole system, and the matching that fixes their constants of integration."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ._equations import DIFFERENTIAL, SYSTEM, Equation
from ._points import APPARENT_SINGULARITIES, Context, Number, Point
from ._recurrence import Constants, Series, free_constants, solve
from ._summation import Summation

# Each is keyed by the unknown of an equation.
Solution = dict[str, Series]
SystemConstants = Mapping[str, Constants]
Jets = Mapping[str, list[Number]]

# An equation reads its sources up to this many rows ahead, summed over the system.
_LOOKAHEAD = 3


def local_solution(
    ctx: Context, point: Point, constants: SystemConstants, terms: int, equations: Sequence[Equation] = SYSTEM
) -> Solution:
    """The series of every unknown. Without a context the coefficients are exact fractions."""
    solution: Solution = {"one": [[Fraction(1) if ctx is None else ctx.one]]}
    for equation in equations:
        own = constants.get(equation.unknown, {})
        solution[equation.unknown] = solve(ctx, equation, point, solution, own, terms + _LOOKAHEAD)
    return {name: series[:terms] for name, series in solution.items()}


def jets(ctx: Context, point: Point, solution: Solution, x: Number) -> Jets:
    """The initial conditions at x that a solution about another point implies."""
    summation = Summation(ctx, point, x, point.terms(point.rate(complex(x)), ctx.prec))
    return {equation.unknown: summation.jet(solution[equation.unknown], equation.order) for equation in DIFFERENTIAL}


def taylor_constants(initial: Jets) -> SystemConstants:
    """At an ordinary point the initial conditions are themselves the constants."""
    return {name: {(n, 0): value for n, value in enumerate(jet)} for name, jet in initial.items()}


def match(ctx: Context, point: Point, x: Number, initial: Jets, *, regular: bool = True) -> SystemConstants:
    """The constants about a point that meet the initial conditions at x.

    With `regular`, the logarithm that the equation allows at an apparent singularity is left out.
    """
    terms = point.terms(point.rate(complex(x)), ctx.prec)
    summation = Summation(ctx, point, x, terms)
    solution: Solution = {"one": [[ctx.one]]}
    constants = {}
    for equation in DIFFERENTIAL:
        free = free_constants(ctx, equation, point)
        if regular and point.position in APPARENT_SINGULARITIES:
            free = [(n, k) for n, k in free if k == 0]
        own = {}
        if free:
            particular = summation.jet(solve(ctx, equation, point, solution, {}, terms), len(free))
            basis = [summation.jet(solve(ctx, equation, point, {}, {key: ctx.one}, terms), len(free)) for key in free]
            missing = [wanted - got for wanted, got in zip(initial[equation.unknown], particular, strict=False)]
            own = dict(zip(free, _combination(basis, missing), strict=True))
        constants[equation.unknown] = own
        if equation is not DIFFERENTIAL[-1]:
            solution[equation.unknown] = solve(ctx, equation, point, solution, own, terms)
    return constants


def _combination(basis: list[list[Number]], target: list[Number]) -> list[Number]:
    """The weights with which one or two vectors add up to the target, by Cramer's rule."""
    if len(basis) == 1:
        return [target[0] / basis[0][0]]
    (a, b), (c, d) = basis
    determinant = a * d - b * c
    return [(target[0] * d - target[1] * c) / determinant, (a * target[1] - b * target[0]) / determinant]
