"""The solver on gmpy2's own numbers, where that is installed: mpmath spends most of its time in Python."""

from collections.abc import Iterable
from functools import lru_cache

from . import _chain
from ._points import Context, Number

try:
    import gmpy2
except ImportError:
    gmpy2 = None

# Unlike mpmath, MPFR has a finite range of exponents.
_LARGEST_EXPONENT = 10**6


class _GmpyContext:
    """As much of an mpmath context as the solver uses. Its precision must be active in gmpy2.

    A complex zero of gmpy2 is true, so the solver compares with 0.
    """

    def __init__(self, bits: int) -> None:
        self.prec = bits
        self.mpf, self.mpc, self.sqrt = gmpy2.mpfr, gmpy2.mpc, gmpy2.sqrt
        self.zero, self.one = gmpy2.mpfr(0), gmpy2.mpfr(1)

    def convert(self, x: complex) -> Number:
        return self.mpc(x) if x.imag else self.mpf(x)

    def conj(self, x: Number) -> Number:
        # As in mpmath, no signed zero may pick the side of a cut.
        return x.conjugate() if x.imag else x.real

    def log(self, x: Number) -> Number:
        return gmpy2.log(self.mpc(x) if x.real < 0 else x)

    def fdot(self, pairs: Iterable[tuple[Number, Number]]) -> Number:
        return sum((a * b for a, b in pairs), self.zero)


_context = lru_cache(maxsize=64)(_GmpyContext)


def values(ctx: Context, x: Number, names: tuple[str, ...]) -> list[Number]:
    """What `_chain.values` gives, by the fastest arithmetic at hand."""
    parts = [x.real, x.imag]
    if not is_available() or any(part and abs(ctx.mag(part)) > _LARGEST_EXPONENT for part in parts):
        return _chain.values(ctx, x, names)
    with gmpy2.context(precision=ctx.prec, allow_complex=True):
        real, imag = map(_from_mpmath, parts)
        results = _chain.values(_context(ctx.prec), gmpy2.mpc(real, imag) if imag else real, names)
        return [ctx.mpc(_to_mpmath(ctx, result.real), _to_mpmath(ctx, result.imag)) for result in results]


def is_available() -> bool:
    # Before 2.2 a context was not a context manager of its own.
    return gmpy2 is not None and tuple(map(int, gmpy2.version().split(".")[:2])) >= (2, 2)


def _from_mpmath(x: Number) -> Number:
    negative, mantissa, exponent, _ = x._mpf_
    return gmpy2.mpfr(-mantissa if negative else mantissa) * gmpy2.exp2(exponent)


def _to_mpmath(ctx: Context, x: Number) -> Number:
    return ctx.mpf(tuple(map(int, x.as_mantissa_exp())))
