"""The limits on the work. The refusals and the help quote them from here, and a test holds the manual to them."""

from .masters import LOWEST_ORDER

# The highest powers of eps in the Fortran tables, and in the solver.
TABULATED_ORDER = 2
HIGHEST_ORDER = 8
MOST_DIGITS = 10_000
# The most that extra powers and the powers of numerators may add up to.
MOST_EXTRA_POWERS = 6


def most_digits(order: int) -> int:
    """For the masters through this power of eps: what takes a few minutes."""
    # The work grows faster than the square of the digits, and about as the cube of the number of orders.
    return min(int(round(27_000 / (order - LOWEST_ORDER + 1) ** 1.5, -1)), MOST_DIGITS)
