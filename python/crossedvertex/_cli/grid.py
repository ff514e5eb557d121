"""Evenly spaced points, in decimal arithmetic so that round numbers stay round."""

from collections.abc import Iterator
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal

from .._numerals import Numeral
from .errors import UserError

_GUARD_DIGITS = 20


def grid(start: Decimal, stop: Decimal, points: int, digits: int | None, *, logarithmic: bool) -> Iterator[Numeral]:
    """From start to stop, which keep every digit as typed."""
    if logarithmic and (not start or not stop or start.is_signed() != stop.is_signed()):
        raise UserError("--log needs --from and --to of the same sign, and neither zero")
    kept = max(digits or 25, *(len(end.as_tuple().digits) + len(str(points)) for end in (start, stop)))
    shown, working = (Context(prec=kept + extra, Emax=MAX_EMAX, Emin=MIN_EMIN) for extra in (0, _GUARD_DIGITS))
    steps = points - 1
    ratio = working.power(working.divide(stop, start), working.divide(1, steps)) if logarithmic and steps else 1
    x = start
    yield start, Decimal(0)
    for step in range(1, steps):
        if logarithmic:
            x = working.multiply(x, ratio)
        else:
            x = working.divide(working.fma(start, steps - step, working.multiply(stop, step)), steps)
        yield _plain(shown.normalize(x), kept), Decimal(0)
    if steps:
        yield stop, Decimal(0)


def _plain(x: Decimal, digits: int) -> Decimal:
    """100, where normalising leaves 1E+2."""
    return Decimal(int(x)) if 0 < x.adjusted() < digits and x == int(x) else x
