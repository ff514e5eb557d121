"""Values and expansions at any precision, between the user's numbers and the solver's. It loads mpmath."""

from .expansion import expand, expand_in_eps
from .integral import solved
from .numbers import to_solver
from .precision import Precision
from .restoring import in_doubles
from .truncated import Expansion, ExpansionInEps, TruncatedSeries, orders_in, written
from .values import family_at, family_context, laurent_at, ratio_and_mass, values_at

__all__ = [
    "Expansion",
    "ExpansionInEps",
    "Precision",
    "TruncatedSeries",
    "expand",
    "expand_in_eps",
    "family_at",
    "family_context",
    "in_doubles",
    "laurent_at",
    "orders_in",
    "ratio_and_mass",
    "solved",
    "to_solver",
    "values_at",
    "written",
]
