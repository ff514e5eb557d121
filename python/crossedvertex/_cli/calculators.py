"""From typed numbers to rows of results, in double or in arbitrary precision."""

import math
from dataclasses import dataclass
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal
from typing import Any

import numpy as np

from .._arguments import Array
from .._numerals import Numeral
from .._pair import MOST_DIGITS, Convention
from .errors import UserError, as_user_error, quoted
from .formats import Row
from .quantities import Quantity


@dataclass(frozen=True)
class Physics:
    """What the values mean: s if there is a mass, and otherwise x."""

    mass: Decimal | None
    width: Decimal | None
    convention: Convention

    def __post_init__(self) -> None:
        if self.mass is not None and self.mass <= 0:
            raise UserError(f"--mass must be positive, not {self.mass}")
        if self.width is not None and self.mass is None:
            raise UserError("--width needs --mass")
        if self.width is not None and self.width < 0:
            raise UserError(f"--width must not be negative, not {self.width}")

    @property
    def variable(self) -> str:
        return "x" if self.mass is None else "s"


def to_double(part: Decimal) -> float:
    value = float(part)
    if part and part.is_finite() and (value == 0 or math.isinf(value)):
        raise UserError(f"{quoted(str(part))} is outside the range of double precision")
    return value


class DoublePrecision:
    batch_size = 4096

    def __init__(self, quantity: Quantity, physics: Physics) -> None:
        self.quantity = quantity
        self.physics = physics
        mass, width = to_double(physics.mass or Decimal(1)), to_double(physics.width or Decimal(0))
        self.m2 = complex(mass * mass, -mass * width)
        if not (self.m2.real > 0 and np.isfinite(self.m2)):
            raise UserError("the square of this mass is outside the range of double precision")

    def point(self, number: Numeral) -> complex:
        return complex(to_double(number[0]), to_double(number[1]))

    def values(self, points: Array) -> Array:
        """One row for each column of the output."""
        s = points if self.physics.mass else -points
        try:
            with np.errstate(all="ignore"):
                return np.reshape(list(self.quantity.doubles(s, self.m2, self.physics.convention)), (-1, len(s)))
        except ValueError:
            raise UserError("s / m^2 is too large or too small for double precision; use --digits") from None

    def rows(self, points: list[complex]) -> list[Row]:
        # Adding zero turns -0 into 0.
        parts = np.column_stack([points, *self.values(np.array(points))]).view(float) + 0.0
        return [[f"{part:.16e}" for part in row] for row in parts.tolist()]


class ManyDigits:
    batch_size = 1

    def __init__(self, quantity: Quantity, physics: Physics, digits: int) -> None:
        self.quantity = quantity
        self.physics = physics
        self.digits = digits
        exact = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
        mass = physics.mass or Decimal(1)
        self.m2 = f"{exact.multiply(mass, mass)}-{exact.multiply(mass, physics.width or 0)}j"

    def point(self, number: Numeral) -> Numeral:
        return number

    def rows(self, points: list[Any]) -> list[Row]:
        rows = []
        for point in points:
            real, imag = point if self.physics.mass else (part.copy_negate() for part in point)
            with as_user_error():
                dps = min(self.digits + 5, MOST_DIGITS)
                values = list(self.quantity.digits(f"{real}{imag:+}j", self.m2, self.physics.convention, dps))
            typed = [str(part).lower() if part.is_finite() else str(float(part)) for part in point]
            rows.append(typed + [self._text(part) for value in values for part in (value.real, value.imag)])
        return rows

    def _text(self, part: Any) -> str:
        import mpmath

        if not mpmath.isfinite(part):
            return str(float(part))
        return str(mpmath.nstr(part, self.digits, strip_zeros=False, min_fixed=0, max_fixed=0))


Calculator = DoublePrecision | ManyDigits
