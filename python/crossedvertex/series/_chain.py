"""The chain of matched expansions that carries the condition at x = 0 over the lower half plane."""

import math
from functools import cache, lru_cache

from ._equations import DIFFERENTIAL
from ._matching import Solution, SystemConstants, jets, local_solution, match, taylor_constants
from ._points import APPARENT_SINGULARITIES, INFINITY, ORIGIN, THRESHOLD, Context, Number, Point
from ._summation import Summation

# Every x has an anchor whose series converges there at this rate or faster.
REACH = 0.6
_MEETING_RATE = 0.5

# Each anchor is matched to the first one before it that is near enough.
_EUCLIDEAN = (0, 2, 4, 8, 16, 32, math.inf, 64, 128)
_MINKOWSKI = (-2, -4, -8, -12, -16, -32, -64, -128)
_NEAR_PLANE = (-2 - 3j, -5 - 5j, 1 - 5j, -7 - 4j, 3 - 4j, -8 - 3j, 4 - 3j)
_FAR_PLANE = (-2 - 12j, -12 - 16j, 8 - 16j, 14 - 11j, -18 - 11j, 5 - 30j)
ANCHORS = tuple(map(Point.at, (*_EUCLIDEAN, *_MINKOWSKI, *_NEAR_PLANE, *_FAR_PLANE)))

# A series takes memory as the square of the precision, so beyond this only its constants are kept.
_MOST_BITS_FOR_KEPT_SERIES = 768


def stable_rate(point: Point, x: complex) -> float:
    """The rate of convergence at x, or infinity where an apparent singularity would amplify rounding errors."""
    if not point.is_infinity:
        clearance = min(abs(point.position - other) for other in APPARENT_SINGULARITIES if other != point.position)
        if math.hypot(x.real - point.position.real, x.imag - point.position.imag) > clearance:
            return math.inf
    return point.rate(x)


def nearest_anchor(x: complex) -> Point:
    return min(ANCHORS, key=lambda anchor: stable_rate(anchor, x))


def meeting(known: Point, new: Point) -> tuple[float, complex]:
    """The rate and the place at which two series are best matched."""
    if _is_ordinary(new) and stable_rate(known, new.position) <= _MEETING_RATE:
        return known.rate(new.position), new.position
    start = known.position
    end = 2 * start if new == INFINITY else new.position
    places = [start + (end - start) * i / 32 for i in range(1, 32)]
    return min(((max(stable_rate(known, x), stable_rate(new, x)), x) for x in places), key=lambda pair: pair[0])


def _is_ordinary(point: Point) -> bool:
    return point not in (ORIGIN, THRESHOLD, INFINITY) and point.position not in APPARENT_SINGULARITIES


@cache
def _predecessor(anchor: Point) -> Point:
    return next(other for other in ANCHORS if other != INFINITY and meeting(other, anchor)[0] <= _MEETING_RATE)


def continued_constants(ctx: Context, known: Point, new: Point, *, regular: bool = True) -> SystemConstants:
    """The constants about a new point, matched to the series about an anchor."""
    rate, place = meeting(known, new)
    x = ctx.convert(place if place.imag else place.real)
    solution = local_solution(ctx, known, anchor_constants(ctx, known), known.terms(rate, ctx.prec), DIFFERENTIAL)
    initial = jets(ctx, known, solution, x)
    return taylor_constants(initial) if place == new.position else match(ctx, new, x, initial, regular=regular)


@lru_cache(maxsize=256)
def anchor_constants(ctx: Context, anchor: Point) -> SystemConstants:
    if anchor == ORIGIN:
        # The one condition: H(0) = 0, and nothing is more singular than a logarithm. It leaves no constant.
        return {}
    return continued_constants(ctx, _predecessor(anchor), anchor)


@lru_cache(maxsize=64)
def _kept_solution(ctx: Context, anchor: Point) -> Solution:
    return local_solution(ctx, anchor, anchor_constants(ctx, anchor), anchor.terms(REACH, ctx.prec))


def _solution_near(ctx: Context, x: Number) -> tuple[Point, Solution, int]:
    """The best anchor for x, its solution, and how many terms of it x needs."""
    anchor = nearest_anchor(complex(x))
    terms = anchor.terms(anchor.rate(complex(x)), ctx.prec)
    if ctx.prec <= _MOST_BITS_FOR_KEPT_SERIES:
        return anchor, _kept_solution(ctx, anchor), terms
    return anchor, local_solution(ctx, anchor, anchor_constants(ctx, anchor), terms), terms


def values(ctx: Context, x: Number, names: tuple[str, ...] = ("t9", "t10")) -> list[Number]:
    """The named functions at a finite, non-zero x. A real x < 0 means x - i0."""
    if x.imag > 0:
        return [ctx.conj(value) for value in values(ctx, ctx.conj(x), names)]
    anchor, solution, terms = _solution_near(ctx, x)
    summation = Summation(ctx, anchor, x, terms)
    return [summation.value(solution[name]) for name in names]


def solution_about(ctx: Context, point: Point, terms: int) -> Solution:
    """The series about any point on or below the real axis."""
    if point in ANCHORS:
        return local_solution(ctx, point, anchor_constants(ctx, point), terms)
    x = point.centre(ctx)
    anchor, solution, _ = _solution_near(ctx, x)
    return local_solution(ctx, point, taylor_constants(jets(ctx, anchor, solution, x)), terms)
