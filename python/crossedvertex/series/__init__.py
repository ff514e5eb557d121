"""Expansions of T9 and T10, from the solver of their differential equation."""

from ._expansion import expand

__all__ = ["expand"]
