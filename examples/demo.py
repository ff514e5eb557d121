"""Both integrals at a few points on either side of the axis."""

import numpy as np

import crossedvertex as cv

x = np.array([-1000, -16, -5, -4, -1, 1, 16, 1000])
print(f"{'x = -s/m^2':>10}   {'T9':<49}   T10")
for point, t9, t10 in zip(x, *cv.masters(x), strict=True):
    print(f"{point:>10}  ", "   ".join(f"{value.real: .16e} {value.imag:+.16e}i " for value in (t9, t10)))
