"""The solver of the differential equations. Other code imports from here alone.

From the bottom up: `equations` and `points` state a problem, `bands` and `recurrence` solve it about one point,
`summation` and `matching` join two points, and `chain` joins them all, starting from x = 0.
"""

from .bernoulli import bernoulli_coefficients, is_between_branch_points, nearest_branch_point
from .chain import ANCHORS, solution_about, values
from .edges import Behaviour, behaviour, limits
from .equations import System
from .paper import PAPER
from .points import APPARENT_SINGULARITIES, INFINITY, ORIGIN, THRESHOLD, Context, Number, Point, context, lower_log
from .recurrence import local_solution
from .series import Rows, Series, without_noise

__all__ = [
    "ANCHORS",
    "APPARENT_SINGULARITIES",
    "INFINITY",
    "ORIGIN",
    "PAPER",
    "THRESHOLD",
    "Behaviour",
    "Context",
    "Number",
    "Point",
    "Rows",
    "Series",
    "System",
    "behaviour",
    "bernoulli_coefficients",
    "context",
    "is_between_branch_points",
    "limits",
    "local_solution",
    "lower_log",
    "nearest_branch_point",
    "solution_about",
    "values",
    "without_noise",
]
