"""The picture of the integrals."""

import math
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

import numpy as np

from .._arguments import Array
from .._masters import mass_dimension
from .calculators import DoublePrecision, Physics
from .errors import UserError
from .quantities import Integral

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = ("png", "pdf", "svg")

_STYLE: dict[Any, Any] = {
    # Journals refuse Type 3 fonts.
    "pdf.fonttype": 42,
    "font.family": "STIXGeneral",
    "mathtext.fontset": "stix",
    "font.size": 12,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-3, 4),
    "xtick.direction": "in",
    "ytick.direction": "in",
}


def destination(path: str | None, kind: str | None) -> tuple[str, str]:
    """The file and its format, either of which follows from the other."""
    path = f"crossedvertex.{kind or 'png'}" if path is None else path
    kind = kind or Path(path).suffix.lower().removeprefix(".")
    if kind not in FORMATS:
        raise UserError(f"cannot tell the format of {path!r}: end it in .png, .pdf or .svg, or give --format")
    return path, kind


def save(picture: "Figure", file: BinaryIO, kind: str, dpi: int) -> None:
    import matplotlib

    with matplotlib.rc_context(_STYLE):
        picture.savefig(file, format=kind, dpi=dpi)


def figure(
    calculator: DoublePrecision, points: Array, size: tuple[float, float] | None, *, logarithmic: bool
) -> "Figure":
    try:
        import matplotlib.figure
    except ImportError:
        raise UserError("plot needs matplotlib; install it with: python -m pip install matplotlib") from None

    shown = [integral for integral in calculator.quantity.integrals if integral.columns]
    if not shown:
        raise UserError("there is nothing to draw: the integral is zero through this order")
    threshold = 4 * calculator.m2.real if calculator.physics.mass else -4.0
    x, curves = _with_gaps(calculator, points, threshold)
    across = 1 if len(shown) <= 2 else 3
    down = math.ceil(len(shown) / across)
    with matplotlib.rc_context(_STYLE):
        size = size or ((7, 2.5 * max(down, 1.6)) if across == 1 else (11, 2.4 * down + 0.6))
        picture = matplotlib.figure.Figure(figsize=size, layout="constrained")
        panels = [picture.add_subplot(down, across, place + 1) for place in range(len(shown))]
        for place, (panel, integral) in enumerate(zip(panels, shown, strict=True)):
            own, curves = curves[: len(integral.columns)], curves[len(integral.columns) :]
            _draw(panel, x, own, integral, calculator.physics)
            if x.min() <= threshold <= x.max():
                panel.axvline(threshold, color="0.3", linestyle=":", label="threshold, $s = 4m^2$")
            _set_axis(panel, x, calculator.physics, logarithmic=logarithmic, is_lowest=place + across >= len(shown))
        _add_legend(picture, panels, is_series=shown[0].orders is not None)
        picture.suptitle(_title(calculator.physics), fontsize="medium")
        picture.align_ylabels()
    return picture


def _with_gaps(calculator: DoublePrecision, x: Array, threshold: float) -> tuple[Array, Array]:
    """A gap, not a line, wherever a curve diverges. So the grid must not step over 0 or the threshold."""
    for singular in (0, threshold):
        steps_over = np.flatnonzero(np.sign(x[:-1] - singular) * np.sign(x[1:] - singular) < 0) + 1
        x = np.insert(x, steps_over, singular)
    curves = calculator.values(x)
    return x, np.where(np.isfinite(curves), curves, complex(np.nan, np.nan))


def _draw(panel: "Axes", x: Array, curves: Array, integral: Integral, physics: Physics) -> None:
    exponent = _common_exponent(curves[np.isfinite(curves)].view(float))
    panel.axhline(0, color="0.8", linewidth=0.8)
    for order, curve in zip(integral.orders or [None], curves / 10.0**exponent, strict=True):
        colours = ("C0", "C1") if order is None else (f"C{(order + 2) % 10}",) * 2
        panel.plot(x, curve.real, color=colours[0], label="real part" if order is None else rf"$\epsilon^{{{order}}}$")
        panel.plot(x, curve.imag, "--", color=colours[1], label="imaginary part" if order is None else None)
    is_master = integral.name[1:].isdigit()
    label = f"T_{{{integral.name[1:]}}}" if is_master else "I(" + ",".join(f"{{{a}}}" for a in integral.powers) + ")"
    if physics.mass and (dimension := mass_dimension(integral.powers)):
        label = rf"{label}\,/\,m^{{{2 * dimension}}}" if dimension > 0 else rf"m^{{{-2 * dimension}}}\,{label}"
    panel.set_ylabel(rf"$10^{{{-exponent}}} \times {label}$" if exponent else f"${label}$")


def _common_exponent(values: Array) -> int:
    """The power of ten to take out of an axis, into its label."""
    largest = abs(values).max(initial=0)
    exponent = math.floor(math.log10(largest)) if largest > 1e-300 else 0
    return 0 if -2 <= exponent <= 3 else exponent


def _set_axis(panel: "Axes", x: Array, physics: Physics, *, logarithmic: bool, is_lowest: bool) -> None:
    from matplotlib import ticker

    low, high = np.sort(abs(x[[0, -1]]))
    exponent = 0
    if logarithmic:
        sign = float(np.sign(x[0]))
        panel.set_xscale(
            "function",
            functions=(lambda v: sign * np.log(np.maximum(sign * v, low / 2)), lambda u: sign * np.exp(sign * u)),
        )
    if logarithmic and high / low > 8:
        places = ticker.LogLocator(subs=(1,) if high / low > 300 else (1, 2, 5), numticks=8).tick_values(low, high)
        ticks = [sign * place for place in places if low * (1 - 1e-9) <= place <= high * (1 + 1e-9)]
        panel.set_xticks(ticks, [f"${_typeset(Decimal(f'{tick:.0e}'))}$" for tick in ticks])
    else:
        exponent = _common_exponent(x)
        panel.xaxis.set_major_formatter(lambda tick, _: f"${tick / 10.0**exponent + 0:.12g}$")
    name = "s" if physics.mass else "x = -s/m^2"
    panel.set_xlim(x.min(), x.max())
    panel.tick_params(labelbottom=is_lowest, top=True, right=True, pad=5)
    if is_lowest:
        panel.set_xlabel(rf"$10^{{{-exponent}}} \times {name[0]}$" if exponent else f"${name}$")


def _add_legend(picture: "Figure", panels: list["Axes"], *, is_series: bool) -> None:
    from matplotlib.lines import Line2D

    entries = {label: line for panel in panels for line, label in zip(*panel.get_legend_handles_labels(), strict=True)}
    if is_series:
        entries["real part"] = Line2D([], [], color="black")
        entries["imaginary part"] = Line2D([], [], color="black", linestyle="--")
    columns = min(len(entries), max(int(picture.get_figwidth() / 1.6), 1))
    picture.legend(entries.values(), entries, loc="outside lower center", ncols=columns, frameon=False)


def _typeset(number: Decimal) -> str:
    if not number or -4 < number.adjusted() < 5:
        return f"{number.normalize():f}"
    mantissa = number.scaleb(-number.adjusted()).normalize()
    factor = {1: "", -1: "-"}.get(mantissa, rf"{mantissa:f} \times ")  # type: ignore[call-overload]
    return f"{factor}10^{{{number.adjusted()}}}"


def _title(physics: Physics) -> str:
    parts = []
    if physics.mass and physics.width:
        mass, width = _typeset(physics.mass), _typeset(physics.width)
        parts.append(rf"$m^2 = M^2 - iM\Gamma$, $M = {mass}$, $\Gamma = {width}$")
    elif physics.mass:
        parts.append(f"$m = {_typeset(physics.mass)}$")
    if physics.convention == "minkowski":
        parts.append(r"measure $d^dk\,/\,(i\pi^{d/2})$")
    return ", ".join(parts)
