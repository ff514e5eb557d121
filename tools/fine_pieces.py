"""The fine pieces: short polynomials that tile the real axis, found from the leading bits of x or x + 4."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import fortran_writer as fortran
from crossedvertex.series._chain import solution_about
from crossedvertex.series._points import INFINITY, ORIGIN, THRESHOLD, Context, Number, Point, context

INDEX_BITS = 4
# fortran/piece.inc spells out a polynomial of this degree.
DEGREE = 9
FIRST_OCTAVE = -10
END_OCTAVE = 20

_PER_OCTAVE = 2**INDEX_BITS
_TAYLOR_TERMS = 18
_WORKING_BITS = 192
_EDGE_BITS = 62


@dataclass(frozen=True)
class Piece:
    centre: Fraction
    half_width: Fraction

    def __str__(self) -> str:
        return f"{float(self.centre - self.half_width)!r} to {float(self.centre + self.half_width)!r}"


def _half_axis(origin: int, direction: int, count: int) -> list[Piece]:
    pieces = []
    for index in range(count):
        octave, place = divmod(index, _PER_OCTAVE)
        half_width = Fraction(2) ** (FIRST_OCTAVE + octave - INDEX_BITS - 1)
        pieces.append(Piece(origin + direction * (2 * (_PER_OCTAVE + place) + 1) * half_width, half_width))
    return pieces


_OUTER = (END_OCTAVE - FIRST_OCTAVE) * _PER_OCTAVE
# The inner half axes meet at x = -2, which opens one more piece of its own.
_INNER = (1 - FIRST_OCTAVE) * _PER_OCTAVE
HALF_AXES = (
    _half_axis(0, 1, _OUTER),
    _half_axis(0, -1, _INNER),
    _half_axis(-4, -1, _OUTER),
    _half_axis(-4, 1, _INNER + 1),
)
PIECES = [piece for half_axis in HALF_AXES for piece in half_axis]


@cache
def _chebyshev(degree: int) -> list[int]:
    if degree < 2:
        return [0] * degree + [1]
    return [2 * a - b for a, b in zip([0, *_chebyshev(degree - 1)], [*_chebyshev(degree - 2), 0, 0], strict=True)]


def _economise(taylor: list[Number], half_width: Number) -> tuple[list[Number], float]:
    """Chebyshev economisation down to DEGREE: the coefficients, and a bound on the relative error that it adds."""
    scaled = [coefficient * half_width**n for n, coefficient in enumerate(taylor)]
    smallest_value = abs(scaled[0]) - sum(map(abs, scaled[1:]))
    error = 0
    for degree in range(len(scaled) - 1, DEGREE, -1):
        *lower, leading = _chebyshev(degree)
        weight = scaled.pop() / leading
        scaled = [coefficient - weight * part for coefficient, part in zip(scaled, lower, strict=True)]
        error += abs(weight)
    return [coefficient / half_width**n for n, coefficient in enumerate(scaled)], float(error / smallest_value)


def _fit(ctx: Context, piece: Piece) -> dict[str, tuple[list[Number], float]]:
    solution = solution_about(ctx, Point(piece.centre), _TAYLOR_TERMS)
    half_width = ctx.mpf(float(piece.half_width))
    return {name: _economise([row[0] for row in solution[name]], half_width) for name in fortran.FUNCTIONS}


def _literals(coefficients: list[Number]) -> list[str]:
    leading = complex(coefficients[0])
    entries = [coefficients[0] - leading, *coefficients[1:], leading]
    return [fortran.double(part) for entry in entries for part in (entry.real, entry.imag)]


def _table(name: str, fits: list[tuple[list[Number], float]]) -> Iterator[str]:
    table = f"{fortran.FUNCTIONS[name].lower()}_pieces"
    yield from fortran.head(
        f"{name.upper()} on the real axis, in {len(PIECES)} pieces.",
        "Point: the middle of each piece. Variable: d = x - point.",
        f"Range: 2^{FIRST_OCTAVE} <= |v| < 2^{END_OCTAVE}, with v = x for x > -2 and v = x + 4 otherwise.",
        f"Truncation error: at most {max(error for _, error in fits):.1e}, relative.",
        f"A piece holds the real and imaginary parts of c(0) to c({DEGREE + 1}). "
        f"Its value is c({DEGREE + 1}) + (c(0) + c(1) d + ... + c({DEGREE}) d^{DEGREE}).",
    )
    # One statement cannot hold them all.
    parts = []
    for start in range(0, len(PIECES), _PER_OCTAVE):
        rows = []
        for piece, (coefficients, _) in list(zip(PIECES, fits, strict=True))[start : start + _PER_OCTAVE]:
            rows += [[f"! x from {piece}"], _literals(coefficients)]
        parts.append(f"{table}_{start}")
        yield from fortran.array(f"real(wp), parameter :: {parts[-1]}(*)", rows)
    declaration = f"real(wp), parameter :: {table}(2, 0:{DEGREE + 1}, 0:{len(PIECES) - 1})"
    yield from fortran.array(declaration, [parts], shape=(2, DEGREE + 2, len(PIECES)))


def _edge_terms(point: Point, farthest: float) -> int:
    return math.ceil(_EDGE_BITS / -math.log2(point.rate(farthest)) / abs(point.step))


def _constants(description: str, **constants: int) -> str:
    lines = (f"integer, parameter :: {name} = {value}" for name, value in constants.items())
    return fortran.text([*fortran.head(description), *lines])


def _layout() -> dict[str, str]:
    gap = 2.0**FIRST_OCTAVE
    return {
        "piece_layout.inc": _constants(
            "How the fine pieces are laid out. They run outwards along four half axes, in this order: "
            "right from 0, left from 0, left from -4, right from -4.",
            piece_degree=DEGREE,
            piece_index_bits=INDEX_BITS,
            first_octave=FIRST_OCTAVE,
            outer_pieces=_OUTER,
            inner_pieces=_INNER,
        ),
        "edge_terms.inc": _constants(
            "How many terms of the series at 0, -4 and infinity fill the gaps between the fine pieces.",
            origin_terms=_edge_terms(ORIGIN, gap),
            threshold_terms=_edge_terms(THRESHOLD, gap - 4),
            infinity_terms=_edge_terms(INFINITY, 2.0**END_OCTAVE),
        ),
    }


def files() -> dict[str, str]:
    ctx = context(_WORKING_BITS)
    fits = [_fit(ctx, piece) for piece in PIECES]
    tables = {
        f"{function}_pieces.inc": fortran.text(_table(name, [fit[name] for fit in fits]))
        for name, function in fortran.FUNCTIONS.items()
    }
    return tables | _layout()
