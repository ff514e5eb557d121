"""The picture of both integrals."""

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from .calculators import DoublePrecision
from .errors import UserError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("png", "pdf", "svg")


def destination(path: str | None, kind: str | None) -> tuple[str, str]:
    """The file and its format, either of which follows from the other."""
    path = f"crossedvertex.{kind or 'png'}" if path is None else path
    kind = kind or Path(path).suffix.lower().removeprefix(".")
    if kind not in FORMATS:
        raise UserError(f"cannot tell the format of {path!r}: end it in .png, .pdf or .svg, or give --format")
    return path, kind


def figure(calculator: DoublePrecision, points: list[complex], *, logarithmic: bool) -> "Figure":
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise UserError("plot needs matplotlib; install it with: python -m pip install matplotlib") from None

    physics = calculator.physics
    x = np.real(points)
    threshold = 4 * calculator.m2.real if physics.mass else -4
    picture = Figure(figsize=(7, 5), layout="constrained")
    panels = picture.subplots(2, sharex=True)
    for panel, name, values in zip(panels, ("$T_9$", "$T_{10}$"), calculator.values(points), strict=True):
        # A gap, not a line, where the integrals diverge.
        finite = np.where(np.isfinite(values), values, complex(np.nan, np.nan))
        panel.axhline(0, color="0.8", linewidth=0.8)
        panel.plot(x, finite.real, label="real part")
        panel.plot(x, finite.imag, "--", label="imaginary part")
        if x.min() <= threshold <= x.max():
            panel.axvline(threshold, color="0.3", linestyle=":", label="threshold, $s = 4m^2$")
        panel.set_ylabel(name)
    if logarithmic and x[0] > 0:
        panels[1].set_xscale("log")
    elif logarithmic:
        panels[1].set_xscale("symlog", linthresh=np.abs(x).min())
    panels[1].set(xlim=(x.min(), x.max()), xlabel="$s$" if physics.mass else "$x = -s/m^2$")
    panels[0].legend()
    settings = {"mass": physics.mass, "width": physics.width, "convention": physics.convention}
    panels[0].set_title(
        ", ".join(f"{name} {value}" for name, value in settings.items() if value not in (None, "euclidean"))
    )
    return picture
