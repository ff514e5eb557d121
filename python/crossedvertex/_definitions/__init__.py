"""What the rest is about: the masters, the conventions, and the limits on the work. It imports nothing."""

from .checks import (
    check_extra_powers,
    checked_order,
    checked_powers,
    dimension_error,
    mass_error,
    pole_error,
    scale_error,
)
from .conventions import CONVENTIONS, EUCLIDEAN, Convention, ConventionName, convention_named
from .limits import (
    DEEPEST_NESTING,
    HIGHEST_DEGREE,
    HIGHEST_EXPONENT,
    HIGHEST_ORDER,
    LARGEST_POLYNOMIAL,
    LONGEST_NUMBER,
    LONGEST_TEXT,
    MOST_DIGITS,
    MOST_EXTRA_POWERS,
    TABULATED_ORDER,
    most_digits,
)
from .masters import LOWEST_ORDER, LOWEST_POLE, MASS_DIMENSIONS, MASTERS, Combination, Powers, mass_dimension

__all__ = [
    "CONVENTIONS",
    "DEEPEST_NESTING",
    "EUCLIDEAN",
    "HIGHEST_DEGREE",
    "HIGHEST_EXPONENT",
    "HIGHEST_ORDER",
    "LARGEST_POLYNOMIAL",
    "LONGEST_NUMBER",
    "LONGEST_TEXT",
    "LOWEST_ORDER",
    "LOWEST_POLE",
    "MASS_DIMENSIONS",
    "MASTERS",
    "MOST_DIGITS",
    "MOST_EXTRA_POWERS",
    "TABULATED_ORDER",
    "Combination",
    "Convention",
    "ConventionName",
    "Powers",
    "check_extra_powers",
    "checked_order",
    "checked_powers",
    "convention_named",
    "dimension_error",
    "mass_dimension",
    "mass_error",
    "most_digits",
    "pole_error",
    "scale_error",
]
