"""Expansions of T9 and T10, from the solver of their differential equation.

The private modules, from the bottom up: `_equations` and `_points` state the problem, `_recurrence` solves it about
one point, `_summation` and `_matching` join two points, and `_chain` joins them all, starting from x = 0.
"""

from ._expansion import expand

__all__ = ["expand"]
