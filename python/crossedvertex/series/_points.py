"""Pickled expansions name this class here."""

from .._solver import Point

__all__ = ["Point"]
