"""The text of a picture, in matplotlib's TeX."""

from decimal import Decimal

from ..._definitions import EUCLIDEAN, mass_dimension
from ..calculators import Physics
from ..quantities import Integral


def of_panel(integral: Integral, physics: Physics) -> str:
    """What the curve is, in terms of the integral at m = 1 in the Euclidean convention."""
    is_master = integral.name[1:].isdigit()
    label = f"T_{{{integral.name[1:]}}}" if is_master else "I(" + ",".join(f"{{{a}}}" for a in integral.powers) + ")"
    if physics.mass and (dimension := mass_dimension(integral.powers)):
        label = rf"{label}\,/\,m^{{{2 * dimension}}}" if dimension > 0 else rf"m^{{{-2 * dimension}}}\,{label}"
    if physics.convention == EUCLIDEAN:
        return label
    return (
        rf"{{{physics.convention.factor(integral.powers)}}}\," + r"c_\epsilon\," * (integral.orders is not None) + label
    )


def scaled(label: str, exponent: int) -> str:
    label = f"({label})" if exponent and label.startswith("{-") else label
    return rf"$10^{{{-exponent}}} \times {label}$" if exponent else f"${label}$"


def title(physics: Physics, *, is_series: bool) -> str:
    parts = []
    if physics.mass and physics.width:
        mass, width = typeset(physics.mass), typeset(physics.width)
        parts.append(rf"$m^2 = M^2 - iM\Gamma$, $M = {mass}$, $\Gamma = {width}$")
    elif physics.mass:
        parts.append(f"$m = {typeset(physics.mass)}$")
    if (convention := physics.convention) != EUCLIDEAN:
        scale = r"\,m^{-4\epsilon}" if physics.mass and convention.default_mu2 else ""
        parts.append(f"measure ${convention.measure}$")
        parts += [rf"$c_\epsilon = \Gamma(1+\epsilon)^{convention.gammas}{scale}$"] * is_series
    return ", ".join(parts)


def typeset(number: Decimal) -> str:
    if not number or -4 < number.adjusted() < 5:
        return f"{number.normalize():f}"
    mantissa = number.scaleb(-number.adjusted()).normalize()
    factor = {1: "", -1: "-"}.get(mantissa, rf"{mantissa:f} \times ")  # type: ignore[call-overload]
    return f"{factor}10^{{{number.adjusted()}}}"
