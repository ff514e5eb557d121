"""The tables of all eleven masters, in fortran/seriesexpansions/family/."""

from . import lanes, pieces, series

__all__ = ["lanes", "pieces", "series"]
