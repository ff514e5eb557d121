"""The types that users get back, and their pickles."""

from .laurent_series import LaurentSeries
from .pickling import exact_number, unrounded
from .rational_function import RationalFunction
from .rational_values import Terms
from .tuples import Family, Masters

__all__ = ["Family", "LaurentSeries", "Masters", "RationalFunction", "Terms", "exact_number", "unrounded"]
