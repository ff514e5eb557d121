"""Exact work, by python-flint. That is loaded only once such work begins.

`topology` is the diagram, `rational` the arithmetic of coefficients, and `reduction` integration by parts.
"""

from .sums import Integrals, Sum, as_sum, dimension_of
from .to_masters import may_have_pole, orders_of, reduce

__all__ = ["Integrals", "Sum", "as_sum", "dimension_of", "may_have_pole", "orders_of", "reduce"]
