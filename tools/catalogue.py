"""The catalogue: every series in one table, and the atlas that says which to use where, and how much of it."""

import math
from collections.abc import Iterator
from string import ascii_lowercase

import atlas
import fortran_writer as fortran
from crossedvertex.series._points import context
from point_series import FORMS, PRECISIONS, Expansion

_WORKING_BITS = 160

_ENTRY_TYPE = """\
type :: expansion
    sequence
    integer :: form
    ! Where its c(n, k) start in mi1_series and mi2_series, and their shape.
    integer :: first, terms, logarithms
    ! About 0, -4 and infinity, the relative error after n terms is below 2^headroom (|z| / radius)^n.
    integer :: headroom
    real(real64) :: radius
    ! A Bernoulli variable is the logarithm of factor (x - branch_point), over x if it lies between both.
    integer :: branch_point
    complex(wp) :: factor
end type expansion
"""


def _entry(expansion: Expansion, first: int) -> list[str]:
    site = expansion.site
    ctx = context(_WORKING_BITS)
    factor = ctx.one
    if site.is_bernoulli:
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


def _series(expansions: list[Expansion]) -> Iterator[str]:
    yield from (f"integer, parameter :: {form} = {code}" for code, form in enumerate(FORMS, start=1))
    yield from _ENTRY_TYPE.splitlines()
    for name, function in fortran.FUNCTIONS.items():
        identifiers = [expansion.identifier(name) for expansion in expansions]
        yield from (f'include "seriesexpansions/{identifier}.inc"' for identifier in identifiers)
        yield from fortran.array(
            f"complex(wp), parameter :: {function.lower()}_series(*)", [[i.lower() for i in identifiers]]
        )
    rows, first = [], 1
    for letter, expansion in zip(ascii_lowercase, expansions, strict=False):
        rows += [[f"! {letter}: {expansion.site.name}"], _entry(expansion, first)]
        first += math.prod(expansion.shape)
    yield from fortran.array("type(expansion), parameter :: catalogue(*)", rows)


def _atlas(expansions: list[Expansion]) -> Iterator[str]:
    rows, columns = range(atlas.RIM + 1), range(-atlas.RIM - 1, atlas.RIM + 1)
    yield "! The series that needs the fewest terms in each cell. Row 0 touches the real axis; x = -2 is in the middle."
    yield f"integer, parameter :: atlas_index_bits = {atlas.INDEX_BITS}, atlas_rim = {atlas.RIM}"
    letters = dict(zip(atlas.SITES, ascii_lowercase, strict=False))
    picture = (['"' + "".join(letters[atlas.cells()[row, column]] for column in columns) + '"'] for row in rows)
    yield from fortran.array(f"character(len={len(columns)}), parameter :: atlas(0:atlas_rim)", picture)
    terms = {cell: counts for expansion in expansions for cell, counts in expansion.terms_in_cell.items()}
    for precision, bits in PRECISIONS.items():
        yield f"! The terms that give {bits} bits all over each cell."
        declaration = f"integer, parameter :: {precision}_terms({len(columns)}, 0:atlas_rim)"
        counts = ([str(terms[row, column][precision]) for column in columns] for row in rows)
        yield from fortran.array(declaration, counts, shape=(len(columns), len(rows)))


def text(expansions: list[Expansion]) -> str:
    head = fortran.head("Every series, packed for the evaluation at complex x and in quadruple precision.")
    return fortran.text([*head, *_series(expansions), *_atlas(expansions)])
