"""The matching that fixes the constants of integration about one point from the series about another."""

from collections.abc import Mapping

from .equations import ONE, Constants, Equation, Operator, System, SystemConstants
from .points import Context, Number, Point
from .recurrence import Solution, free_constants, rows_needed, solve, unity
from .series import noise_level
from .summation import Summation

# For each unknown, its value and as many derivatives as its equation needs.
Jets = Mapping[str, list[Number]]


def jets(ctx: Context, system: System, point: Point, solution: Solution, x: Number) -> Jets:
    """The initial conditions at x that a solution about another point implies."""
    summation = Summation(ctx, point, x, point.terms(point.rate(complex(x)), ctx.prec))
    return {eq.unknown: summation.jet(solution[eq.unknown], eq.order) for eq in system.differential}


def taylor_constants(initial: Jets) -> SystemConstants:
    """At an ordinary point the initial conditions are themselves the constants."""
    return {name: {(n, 0): value for n, value in enumerate(jet)} for name, jet in initial.items()}


def match(ctx: Context, system: System, point: Point, x: Number, initial: Jets) -> SystemConstants:
    """The constants about a point that meet the initial conditions at x."""
    terms = point.terms(point.rate(complex(x)), ctx.prec)
    summation = Summation(ctx, point, x, terms)
    needed = rows_needed(system.equations, point, terms)
    solution = {ONE: unity(ctx, point, needed[ONE])}
    bases: dict[Operator, list[list[Number]]] = {}

    def matched(equation: Equation) -> Constants:
        def jet(sources: Solution | None, constants: Constants) -> list[Number]:
            return summation.jet(solve(ctx, equation, point, sources, constants, terms), equation.order)

        free = free_constants(equation, point)
        if equation.operator not in bases:
            bases[equation.operator] = [jet(None, {key: 1}) for key in free]
        basis = bases[equation.operator]
        missing = [wanted - got for wanted, got in zip(initial[equation.unknown], jet(solution, {}), strict=True)]
        weights = _combination(basis, missing)
        # With fewer constants than conditions, the rest must hold of themselves.
        for i, wanted in enumerate(missing):
            if abs(wanted - sum(w * vector[i] for w, vector in zip(weights, basis, strict=True))) > tolerance:
                raise ArithmeticError(f"{equation.unknown} is not a series in whole powers about {point}")
        # So a logarithm that the equation allows and the solution lacks is exactly absent, and what is real stays so.
        parts = ([part if abs(part) > tolerance else 0 for part in (weight.real, weight.imag)] for weight in weights)
        return {key: ctx.mpc(real, imag) for key, (real, imag) in zip(free, parts, strict=True)}

    tolerance = ctx.ldexp(noise_level(ctx), -ctx.prec)
    constants = {}
    for equation in system.equations:
        name = equation.unknown
        constants[name] = matched(equation) if equation.order else {}
        solution[name] = solve(ctx, equation, point, solution, constants[name], needed[name])
    return constants


def _combination(basis: list[list[Number]], target: list[Number]) -> list[Number]:
    """The weights with which up to two vectors give as many leading entries of the target, by Cramer's rule."""
    if len(basis) < 2:
        return [target[0] / vector[0] for vector in basis]
    (a, b), (c, d) = basis
    determinant = a * d - b * c
    return [(target[0] * d - target[1] * c) / determinant, (a * target[1] - b * target[0]) / determinant]
