"""Reductions as text, and as rules for Mathematica and FORM. There the integral is J, since I is the imaginary unit."""

from collections.abc import Mapping

from .._definitions import Powers
from .._results import RationalFunction

# By the powers of an integral, or None for a sum.
Reductions = Mapping[Powers | None, Mapping[str, RationalFunction]]


def _named(powers: Powers | None, integral: str, whole: str = "amplitude") -> str:
    return whole if powers is None else integral.format(",".join(map(str, powers)))


def _sum(terms: list[str]) -> str:
    # A line that ends in a sign cannot be taken for a whole expression.
    return " +\n    ".join(terms).replace("+\n    -", "-\n    ") or "0"


def _products(reduction: Mapping[str, RationalFunction]) -> str:
    return _sum([{"1": "", "-1": "-"}.get(str(c), f"{c} * ") + name.upper() for name, c in reduction.items()])


def _text(reductions: Reductions) -> str:
    return "".join(f"{_named(powers, 'I({})')} = {_products(reduction)}\n" for powers, reduction in reductions.items())


def _mathematica(reductions: Reductions) -> str:
    rules = (f"{_named(powers, 'J[{}]')} -> {_products(reduction)}" for powers, reduction in reductions.items())
    return "{" + ",\n ".join(rules).replace("**", "^") + "}\n"


def _form(reductions: Reductions) -> str:
    lines = ["* Needs: Symbols eps, x, T1,...,T11; CFunctions J, rat; PolyRatFun rat;\n"]
    for powers, reduction in reductions.items():
        terms = [f"rat({', '.join(c._parts())}) * {name.upper()}" for name, c in reduction.items()]
        lines.append(f"{_named(powers, 'id J({})', 'Local amplitude')} = {_sum(terms)};\n".replace("**", "^"))
    return "".join(lines)


WRITERS = {"text": _text, "mathematica": _mathematica, "form": _form}
