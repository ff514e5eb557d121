"""What the rest is about: the masters, the conventions, and the limits on the work. It imports nothing."""

from .checks import checked_order, checked_powers, mass_error
from .conventions import FACTORS, MASS_DIMENSIONS, Convention, convention_factors, measure_factor
from .limits import HIGHEST_ORDER, MOST_DIGITS, MOST_EXTRA_POWERS, TABULATED_ORDER, most_digits
from .masters import LOWEST_ORDER, LOWEST_POLE, MASTERS, Powers, mass_dimension

__all__ = [
    "FACTORS",
    "HIGHEST_ORDER",
    "LOWEST_ORDER",
    "LOWEST_POLE",
    "MASS_DIMENSIONS",
    "MASTERS",
    "MOST_DIGITS",
    "MOST_EXTRA_POWERS",
    "TABULATED_ORDER",
    "Convention",
    "Powers",
    "checked_order",
    "checked_powers",
    "convention_factors",
    "mass_dimension",
    "mass_error",
    "measure_factor",
    "most_digits",
]
