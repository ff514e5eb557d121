"""The differential equations, as a triangular system with polynomial coefficients.

    x L'                                       = 1            L = log x
    x (x + 4) H'' + (x + 2) H'                 = 1            H = H(-r,-r,x)
    x (4 - x) G'  + (2 - x) G                  = L            G = H(r,0,x) / sqrt(x (4 - x))
    4x [x (theta + 2)^2 - (4 theta + 6)^2] T9  = 5 H + 3 x G  theta = x d/dx
    4 T10                                      = (theta + 2) T9

They are those of Bonciani, Degrassi, Giardino and Groeber, arXiv:1812.02698, cleared of denominators.
"""

from dataclasses import dataclass

# operator[k][m] is the coefficient of x^m (d/dx)^k.
Operator = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Equation:
    """`operator` applied to `unknown` equals the sum of each source's operator applied to that source."""

    unknown: str
    operator: Operator
    sources: tuple[tuple[str, Operator], ...]

    @property
    def order(self) -> int:
        return len(self.operator) - 1


_IDENTITY: Operator = ((1,),)

LOG = Equation("log", ((), (0, 1)), (("one", _IDENTITY),))
H = Equation("h", ((), (2, 1), (0, 4, 1)), (("one", _IDENTITY),))
G = Equation("g", ((2, -1), (0, 4, -1)), (("log", _IDENTITY),))
T9 = Equation("t9", ((0, -144, 16), (0, 0, -256, 20), (0, 0, 0, -64, 4)), (("h", ((5,),)), ("g", ((0, 3),))))
T10 = Equation("t10", ((4,),), (("t9", ((2,), (0, 1))),))

# These have constants of integration; T10 follows from T9 without any.
DIFFERENTIAL = (LOG, H, G, T9)
SYSTEM = (*DIFFERENTIAL, T10)
