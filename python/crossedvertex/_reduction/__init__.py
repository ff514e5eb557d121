"""Integration by parts for this one family. Other code imports from here alone.

`topology` has the propagators, `identities` and `sectors` derive what holds between their integrals, and `elimination`
and `descent` use that to express an integral in the masters. All polynomial arithmetic is python-flint's.
"""

try:
    import flint
except ImportError:
    flint = None
if not hasattr(flint, "fmpz_mpoly_ctx") or not hasattr(flint.fmpz_mpoly_ctx, "get"):
    raise ImportError(
        "reducing an integral needs python-flint; install it with: python -m pip install 'python-flint>=0.7'"
    )

from .descent import reduced_integral
from .export import factored, over_one_denominator

__all__ = ["factored", "over_one_denominator", "reduced_integral"]
