"""Expansions of T9 and T10, from the solver of their differential equation."""

from .. import _pickle_names
from .._digits import Expansion as _Expansion
from .._digits import TruncatedSeries as _TruncatedSeries
from .._digits import expand

__all__ = ["expand"]

_pickle_names.register(expand, module=__name__)
_pickle_names.register(_Expansion, _TruncatedSeries, module="crossedvertex._digits")
