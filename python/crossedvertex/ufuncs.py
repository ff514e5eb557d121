"""T9 and T10 as true NumPy ufuncs.

They take `where=` and `out=`, and give back what they were given: pandas and xarray objects aligned by label, lazy
Dask arrays, and jagged Awkward arrays.
"""

from contextlib import suppress as _suppress

from .fortran import _new_ufunc

__all__ = ["integrals", "masters", "t9", "t10"]

t9 = _new_ufunc("t9", "The master integral T9 at x = -s/m^2, for m = 1. A real x < 0 means x - i0.", 1, (True, False))
t10 = _new_ufunc("t10", "The master integral T10, which has one massive propagator squared.", 1, (False, True))
masters = _new_ufunc("masters", "T9 and T10, from one pass over x.", 1, (True, True))
integrals = _new_ufunc(
    "integrals",
    "T9 / m2^2 and T10 / m2^3 from s and m2, in the Euclidean convention.\n\n"
    'Both are NaN, with NumPy\'s "invalid value" warning, unless m2 is finite with a positive real part, and where '
    "s / m2 is so extreme that the result would be lost.",
    2,
    (True, True),
)

# From NumPy 2.2 on, this spares pickle a search through all modules.
with _suppress(AttributeError):
    t9.__module__ = t10.__module__ = masters.__module__ = integrals.__module__ = __name__
