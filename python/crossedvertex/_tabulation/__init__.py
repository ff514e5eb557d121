"""From the solver's series to tables of doubles. It loads mpmath."""

from .numpy_sums import local_sums

__all__ = ["local_sums"]
