"""What the rest is about: the masters, the conventions, and the limits on the work. It imports nothing."""

from .checks import checked_order, checked_powers, mass_error
from .conventions import CONVENTIONS, EUCLIDEAN, Convention, ConventionName, convention_named
from .limits import HIGHEST_ORDER, MOST_DIGITS, MOST_EXTRA_POWERS, TABULATED_ORDER, most_digits
from .masters import LOWEST_ORDER, LOWEST_POLE, MASS_DIMENSIONS, MASTERS, Powers, mass_dimension

__all__ = [
    "CONVENTIONS",
    "EUCLIDEAN",
    "HIGHEST_ORDER",
    "LOWEST_ORDER",
    "LOWEST_POLE",
    "MASS_DIMENSIONS",
    "MASTERS",
    "MOST_DIGITS",
    "MOST_EXTRA_POWERS",
    "TABULATED_ORDER",
    "Convention",
    "ConventionName",
    "Powers",
    "checked_order",
    "checked_powers",
    "convention_named",
    "mass_dimension",
    "mass_error",
    "most_digits",
]
