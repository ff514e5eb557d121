"""An expansion as text."""

from decimal import Decimal
from fractions import Fraction

import mpmath

from .._solver import INFINITY, ORIGIN, PAPER, THRESHOLD, Number, Point, Rows, behaviour


def _exact(value: Fraction) -> str:
    """The shortest text that is the value: 16, 0.1 or 1/3."""
    short = repr(float(value)).removesuffix(".0")
    return short if Fraction(Decimal(short)) == value or float(value) == value else str(value)


def _offset(point: Point) -> str:
    return f"x {'+' if point.real < 0 else '-'} {_exact(abs(point.real))}" if point.real else "x"


def variable(point: Point) -> str:
    return {INFINITY: "1/x", THRESHOLD: "sqrt(x + 4)"}.get(point, _offset(point))


def domain(point: Point) -> str:
    return f"|{_offset(point)}| {'>' if point == INFINITY else '<'} {_exact(point.exact_radius)}"


def legend(point: Point) -> str:
    logarithm = ", L = log(x)" if point in (ORIGIN, INFINITY) else ""
    return f"where z = {variable(point)}{logarithm}, for {domain(point)}"


def _power(base: str, exponent: int) -> str:
    return "" if exponent == 0 else f" {base}" if exponent == 1 else f" {base}^{exponent}"


def _number(value: Number) -> str:
    return str(value) if isinstance(value, Fraction) else mpmath.nstr(value, mpmath.mp.dps)


def formula(name: str, point: Point, rows: Rows) -> str:
    """One line for each power of z."""
    lines = []
    for n, row in enumerate(rows):
        terms = [_number(entry) + _power("L", k) for k, entry in enumerate(row) if entry]
        factor = " + ".join(terms).replace("+ -", "- ")
        if terms:
            lines.append((f"({factor})" if n and len(terms) > 1 else factor) + _power("z", n))
    logarithms = 0 if point.is_ordinary else behaviour(PAPER, point, [name.lower()]).logarithms
    lines.append(f"O({_power('z', len(rows)).strip()}{_power('L', logarithms)})")
    return f"{name} = " + f"\n{' ' * len(name)} + ".join(lines).replace("+ -", "- ")
