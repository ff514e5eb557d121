"""The catalogue: every series in one table, and the atlas that says which to use where, and how much of it."""

import math
from collections.abc import Iterable, Iterator
from itertools import accumulate
from textwrap import wrap

from crossedvertex._solver import Number, context

from . import atlas, pair, point_series
from . import fortran_writer as fortran
from .atlas import Site
from .point_series import FORMS, PRECISIONS, SiteSeries

_WORKING_BITS = 160


def _factor(site: Site) -> Number:
    if not site.is_bernoulli:
        return 1
    return context(_WORKING_BITS).mpc(site.x if site.form == "bernoulli_between" else 1) / (site.x - site.branch_point)


def _series(expansions: list[SiteSeries]) -> Iterator[str]:
    for name, function in pair.FUNCTIONS.items():
        identifiers = [expansion.identifier(name) for expansion in expansions]
        yield from (f'include "seriesexpansions/{identifier}.inc"' for identifier in identifiers)
        declaration = f"complex(wp), parameter :: {function.lower()}_series(*)"
        yield from fortran.array(declaration, [[identifier.lower() for identifier in identifiers]])


def _descriptions(expansions: list[SiteSeries]) -> Iterator[str]:
    def column(kind: str, name: str, values: Iterable[object]) -> list[str]:
        return fortran.array(f"{kind}, parameter :: {name}({len(expansions)})", [list(map(str, values))])

    sites = [expansion.site for expansion in expansions]
    shapes = [expansion.shape for expansion in expansions]
    yield from (f"integer, parameter :: {form} = {code}" for code, form in enumerate(FORMS, start=1))
    yield from column("integer", "form", (site.form for site in sites))
    yield "! Where the c(n, k) of each series start in mi1_series and mi2_series, and their shape."
    yield from column("integer", "first", accumulate(map(math.prod, shapes[:-1]), initial=1))
    yield from column("integer", "stored_terms", (terms for terms, _ in shapes))
    yield from column("integer", "logarithms", (logarithms for _, logarithms in shapes))
    yield "! About 0, -4 and infinity, the relative error after n terms is below 2^headroom (|z| / radius)^n."
    yield from column("integer", "headroom", (expansion.headroom for expansion in expansions))
    yield from column("real(real64)", "radius", (f"{math.floor(site.radius * 1e4) / 1e4}_real64" for site in sites))
    yield "! A Bernoulli variable is the logarithm of factor (x - branch_point), over x if it lies between both."
    yield from column("integer", "branch_point", (site.branch_point for site in sites))
    yield from column("complex(wp)", "factor", (fortran.complex_quadruple(_factor(site)) for site in sites))


def _atlas(expansions: list[SiteSeries]) -> Iterator[str]:
    rows, columns = range(atlas.RIM + 1), range(-atlas.RIM - 1, atlas.RIM + 1)
    yield "! The series that needs the fewest terms in each cell. Row 0 touches the real axis; x = -2 is in the middle."
    yield f"integer, parameter :: atlas_index_bits = {atlas.INDEX_BITS}, atlas_rim = {atlas.RIM}"
    letters = {site: chr(ord("A") + place) for place, site in enumerate(atlas.SITES)}
    yield from wrap(
        ", ".join(f"{letters[site]}={site.name}" for site in letters), initial_indent="! ", subsequent_indent="! "
    )
    picture = (['"' + "".join(letters[atlas.cells()[row, column]] for column in columns) + '"'] for row in rows)
    yield from fortran.array(f"character(len={len(columns)}), parameter :: atlas(0:atlas_rim)", picture)
    terms = {cell: counts for expansion in expansions for cell, counts in expansion.terms_in_cell.items()}
    for precision, bits in PRECISIONS.items():
        yield f"! The terms that give {bits} bits all over each cell."
        declaration = f"integer, parameter :: {precision}_terms({len(columns)}, 0:atlas_rim)"
        counts = ([str(terms[row, column][precision]) for column in columns] for row in rows)
        yield from fortran.array(declaration, counts, shape=(len(columns), len(rows)))


def files() -> dict[str, str]:
    """The catalogue, and the series that it includes."""
    expansions = point_series.expansions()
    head = fortran.head("Every series, packed for the evaluation at complex x and in quadruple precision.")
    texts = {
        "catalogue.inc": fortran.text([*head, *_series(expansions), *_descriptions(expansions), *_atlas(expansions)])
    }
    for expansion in expansions:
        texts |= point_series.files(expansion)
    return texts
