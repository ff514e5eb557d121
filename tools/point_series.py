"""The series about each point, long enough for quadruple precision, and the catalogue that lists them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase

import atlas
import fortran_writer as fortran
from atlas import Site
from crossedvertex.series._bernoulli import bernoulli_coefficients
from crossedvertex.series._chain import continued_constants, solution_about
from crossedvertex.series._matching import local_solution
from crossedvertex.series._points import INFINITY, Context, Point, context
from crossedvertex.series._recurrence import Series, without_noise

# Enough to survive the cancellations in _TRIAL_TERMS Bernoulli coefficients.
_WORKING_BITS = 768
_TRIAL_TERMS = 200
_TRIAL_TERMS_AT_INFINITY = 110
_NOISE_BITS = 140
_TRUNCATION_BITS = 114

_VARIABLES = {
    "at_origin": "z = x, L = log x. The value is the sum of c(n, k) z^n L^k.",
    "at_threshold": "z = sqrt(x + 4). The value is the sum of c(n, 0) z^n.",
    "at_spacelike_infinity": "z = 1/x, L = log x. The value is z^2 times the sum of c(n, k) z^n L^k.",
    "at_timelike_infinity": "z = 1/s, L = log s. The value is z^2 times the sum of c(n, k) z^n L^k.",
    "bernoulli_beside": "z = log((x - a) / (x0 - a)) with a = {a}. The value is the sum of c(n, 0) z^n.",
    "bernoulli_between": "z = log((x + 4) x0 / ((x0 + 4) x)). The value is the sum of c(n, 0) z^n.",
}

_ENTRY_TYPE = """\
type :: expansion
    sequence
    integer :: form
    ! Where its c(n, k) start in mi1_series and mi2_series, and their shape.
    integer :: first, terms, logarithms
    ! After n terms the relative error is below 2^headroom (|z| / radius)^n.
    integer :: headroom
    real(real64) :: radius
    ! A Bernoulli variable is the logarithm of factor (x - branch_point), over x if it lies between both.
    integer :: branch_point
    complex(wp) :: factor
end type expansion
"""


@dataclass(frozen=True)
class Expansion:
    """Both integrals about one site. After n terms the relative error is below 2^headroom rate^n."""

    site: Site
    series: dict[str, Series]
    headroom: int
    worst_rate: float

    @property
    def shape(self) -> tuple[int, int]:
        rows = self.series["t9"]
        return len(rows), max(map(len, rows))

    def identifier(self, name: str) -> str:
        return f"{fortran.FUNCTIONS[name]}_in_{self.site.name}"


def _in_log_s(ctx: Context, series: Series) -> Series:
    """Put x = -s and log x = log s - i pi."""
    shift = ctx.mpc(0, -ctx.pi)
    return [
        [(-1) ** n * ctx.fsum(math.comb(j, k) * shift ** (j - k) * row[j] for j in range(k, len(row))) for k in range(len(row))]
        for n, row in enumerate(series)
    ]


def _coefficients(ctx: Context, site: Site) -> dict[str, Series]:
    if site.form == "at_timelike_infinity":
        constants = continued_constants(ctx, Point.at(-128), INFINITY)
        solution = local_solution(ctx, INFINITY, constants, _TRIAL_TERMS_AT_INFINITY)
        return {name: _in_log_s(ctx, solution[name])[2:] for name in fortran.FUNCTIONS}
    if site.point == INFINITY:
        solution = solution_about(ctx, INFINITY, _TRIAL_TERMS_AT_INFINITY)
        return {name: solution[name][2:] for name in fortran.FUNCTIONS}
    solution = solution_about(ctx, site.point, _TRIAL_TERMS)
    if not site.form.startswith("bernoulli"):
        return {name: solution[name] for name in fortran.FUNCTIONS}
    taylor = {name: [row[0] for row in solution[name]] for name in fortran.FUNCTIONS}
    return {name: [[c] for c in bernoulli_coefficients(ctx, site.point, taylor[name])] for name in taylor}


def _largest_tail(site: Site, series: Series, points: list[complex]) -> float:
    """The largest |terms from n on| / (|value| rate^n), over all n and the given points."""
    rows = [[complex(c) * site.radius**n for c in row] for n, row in enumerate(series)]
    largest = 0.0
    for x in points:
        z, logarithm = site.variables(x)
        tail, peak = 0j, 0.0
        for row in reversed(rows):
            tail = tail * z / site.radius + sum(c * logarithm**k for k, c in enumerate(row))
            peak = max(peak, abs(tail))
        largest = max(largest, peak / abs(tail))
    return largest


def _expand(ctx: Context, site: Site) -> Expansion:
    series = {name: without_noise(ctx, rows, _NOISE_BITS) for name, rows in _coefficients(ctx, site).items()}
    territory = atlas.territory(site)
    worst_rate = max(map(site.rate, territory))
    some_points = territory[:: 1 + len(territory) // 300]
    # Half a bit for the points between those tried; it also keeps an exact power of two off the rounding edge.
    headroom = math.ceil(0.5 + math.log2(max(_largest_tail(site, rows, some_points) for rows in series.values())))
    terms = math.ceil((_TRUNCATION_BITS + headroom) / -math.log2(worst_rate))
    if terms > len(series["t9"]):
        raise ValueError(f"the series {site.name} needs {terms} terms, more than were computed")
    return Expansion(site, {name: rows[:terms] for name, rows in series.items()}, headroom, worst_rate)


def _describe(x: complex) -> str:
    return f"{x.real:g} - {-x.imag:g}i" if x.imag else f"{x.real:g}"


def _series_file(expansion: Expansion, name: str) -> Iterator[str]:
    site = expansion.site
    terms, logarithms = expansion.shape
    yield from fortran.head(
        f"{name.upper()} as a series. Point: x0 = {_describe(site.x)}, with x = -s.",
        "Variable: " + _VARIABLES[site.form].format(a=site.branch_point),
        f"Range: used for |z| <= {expansion.worst_rate * site.radius:.3g} and Im x <= 0; converges for |z| < {site.radius:.4g}.",
        f"Truncation error: at most {2**expansion.headroom * expansion.worst_rate**terms:.1e}, relative.",
    )
    identifier = expansion.identifier(name).lower()
    columns = [f"{identifier}_log{k}" for k in range(logarithms)]
    for k, column in enumerate(columns):
        entries = [row[k] if k < len(row) else 0 for row in expansion.series[name]]
        literal = fortran.complex_quadruple if any(entry.imag for entry in entries) else fortran.quadruple
        yield from fortran.array(f"complex(wp), parameter :: {column}(*)", ([literal(entry)] for entry in entries))
    declaration = f"complex(wp), parameter :: {identifier}(0:{terms - 1}, 0:{logarithms - 1})"
    yield from fortran.array(declaration, [columns], shape=expansion.shape)


def _catalogue_entry(ctx: Context, expansion: Expansion, first: int) -> list[str]:
    site = expansion.site
    factor = ctx.one
    if site.form.startswith("bernoulli"):
        factor = ctx.mpc(site.x if site.form == "bernoulli_between" else 1) / (site.x - site.branch_point)
    terms, logarithms = expansion.shape
    return [
        f"expansion(form={site.form}",
        f"first={first}",
        f"terms={terms}",
        f"logarithms={logarithms}",
        f"headroom={expansion.headroom}",
        f"radius={math.floor(site.radius * 1e4) / 1e4}_real64",
        f"branch_point={site.branch_point}",
        f"factor={fortran.complex_quadruple(factor)})",
    ]


def _catalogue(ctx: Context, expansions: list[Expansion]) -> Iterator[str]:
    yield from fortran.head("Every series, packed for the evaluation at complex x and in quadruple precision.")
    yield from (f"integer, parameter :: {form} = {code}" for code, form in enumerate(_VARIABLES, start=1))
    yield from _ENTRY_TYPE.splitlines()
    for name, function in fortran.FUNCTIONS.items():
        identifiers = [expansion.identifier(name) for expansion in expansions]
        yield from (f'include "seriesexpansions/{identifier}.inc"' for identifier in identifiers)
        yield from fortran.array(f"complex(wp), parameter :: {function.lower()}_series(*)", [[i.lower() for i in identifiers]])
    rows, first = [], 1
    for letter, expansion in zip(ascii_lowercase, expansions, strict=False):
        rows += [[f"! {letter}: {expansion.site.name}"], _catalogue_entry(ctx, expansion, first)]
        first += math.prod(expansion.shape)
    yield from fortran.array("type(expansion), parameter :: catalogue(*)", rows)
    yield "! The series that converges fastest in each cell. The first row touches the real axis; x = -2 is in the middle."
    yield f"integer, parameter :: atlas_index_bits = {atlas.INDEX_BITS}, atlas_rim = {atlas.RIM}"
    letters = [""] * (atlas.RIM + 1)
    for (row, _), site in atlas.cells().items():
        letters[row] += ascii_lowercase[atlas.SITES.index(site)]
    declaration = f"character(len={len(letters[0])}), parameter :: atlas(0:atlas_rim)"
    yield from fortran.array(declaration, ([f'"{row}"'] for row in letters))


def files() -> dict[str, str]:
    ctx = context(_WORKING_BITS)
    expansions = [_expand(ctx, site) for site in atlas.SITES]
    series = {
        f"{expansion.identifier(name)}.inc": fortran.text(_series_file(expansion, name))
        for expansion in expansions
        for name in fortran.FUNCTIONS
    }
    return {**series, "catalogue.inc": fortran.text(_catalogue(ctx, expansions))}
