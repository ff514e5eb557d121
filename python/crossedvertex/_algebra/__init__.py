"""Exact work, by python-flint. That is loaded only once such work begins.

`topology` is the diagram, `rational` the arithmetic of coefficients, and `reduction` integration by parts.
"""

from .to_masters import polynomials_of, reduce

__all__ = ["polynomials_of", "reduce"]
