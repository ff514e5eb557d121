"""Draws where each truncation of T9 holds. It takes the name of the picture's file, and needs matplotlib."""

import math
import sys

import numpy as np
from matplotlib.figure import Figure

import crossedvertex as cv

# The point, the last power, and the values of s/m^2 within its radius.
LIMITS = {
    "low energy, through $x^4$": (0, 4, np.geomspace(0.02, 3.99, 150)),
    "threshold, through $(x+4)^4$": (-4, 8, np.linspace(0.02, 7.99, 300)),
    "high energy, through $1/x^6$": (math.inf, 6, np.geomspace(16.01, 2000, 150)),
}

figure = Figure(figsize=(7, 3.2), layout="constrained")
axes = figure.subplots()
for label, (point, through, energies) in LIMITS.items():
    t9 = cv.series.expand(point, through).t9
    errors = abs(np.array([complex(t9(-s)) for s in energies]) / cv.t9(-energies) - 1)
    axes.loglog(energies, errors, label=label)
axes.set(xlabel="$s/m^2$", ylabel="relative error of $T_9$", ylim=(1e-10, 1), xlim=(0.02, 2000))
figure.legend(loc="outside upper center", ncols=3, frameon=False, fontsize="small")
figure.savefig(sys.argv[1], dpi=120)
