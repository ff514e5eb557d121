"""The cells of a table, numbered as fortran/tables/ finds them. v is x for Re x > -2, and x + 4 otherwise."""

import cmath
import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from .._solver import INFINITY, ORIGIN, THRESHOLD, Point


class Edge(NamedTuple):
    """The series about 0, -4 or infinity. It reaches out to where the patches begin."""

    point: Point
    reach: float
    # The same on the real axis, where the pieces come nearer.
    real_reach: float

    def probes(self) -> list[complex]:
        outward = 1 if self.point.is_infinity else -1
        rim = [cmath.rect(1, -math.pi * (i + 0.5) / 8) for i in range(8)]
        plane = [self.reach * 1.001**outward * z / max(abs(z.real), abs(z.imag)) for z in rim]
        axis = [sign * self.real_reach * (1.001 * 2.1**n) ** outward for n in range(38) for sign in (1, -1)]
        return [self.point.position + v for v in (*plane, *(v * 1e4**outward for v in plane), *axis)]


class Cell(NamedTuple):
    """A piece of the real axis or a square patch below it, with polynomials in (x - centre) / unit."""

    centre: complex
    unit: float
    # From the centre to an end or a corner, in that variable.
    corner: complex
    # The centre of the solver's series, which it shares with its neighbours, and how far from there it must hold.
    site: complex
    site_reach: float

    @property
    def is_piece(self) -> bool:
        return not self.corner.imag

    def probes(self) -> list[complex]:
        """Just inside both ends, or two opposite corners: the nearest to the branch point and the farthest."""
        return [self.centre + side * (1 - 2**-30) * self.corner * self.unit for side in (1, -1)]


class Layout(NamedTuple):
    piece_bits: int
    first_piece_octave: int
    piece_octaves: int
    first_patch_octave: int
    patch_octaves: int

    @property
    def cell_count(self) -> int:
        return 3 + 4 * (self.piece_octaves << self.piece_bits) + 64 * self.patch_octaves


def layout_for(orders: int) -> Layout:
    """More orders get fewer cells, so that a generated file stays small. The series at the edges then do more."""
    return Layout(3 if orders <= 6 else 2, -10, 30, *((-2, 14) if orders <= 4 else (-1, 9)))


@lru_cache(maxsize=4)
def cells_of(layout: Layout) -> dict[int, Edge | Cell]:
    """By their numbers, those that a point can fall into."""
    near, far = (2.0 ** (layout.first_patch_octave + n) for n in (0, layout.patch_octaves))
    real_near, real_far = (2.0 ** (layout.first_piece_octave + n) for n in (0, layout.piece_octaves))
    edges = Edge(ORIGIN, near, real_near), Edge(THRESHOLD, near, real_near), Edge(INFINITY, far, real_far)
    return {number: cell for number, cell in enumerate([*edges, *_pieces(layout), *_patches(layout)], 1) if cell}


# The branch point, and the direction from it.
_QUARTERS = ((0, 1), (0, -1), (-4, 1), (-4, -1))


def _is_inner(origin: int, sign: int) -> bool:
    return (origin == 0) == (sign < 0)


def _pieces(layout: Layout) -> Iterator[Cell | None]:
    count = 1 << layout.piece_bits
    for (origin, sign), octave, place in product(_QUARTERS, range(layout.piece_octaves), range(count)):
        start = 2.0 ** (layout.first_piece_octave + octave)
        centre, half = origin + sign * start * (1 + (place + 0.5) / count), 0.5 / count
        if not _is_inner(origin, sign) or start < 2:
            yield Cell(centre, sign * start, half, origin + sign * 1.5 * start, start / 2)
        else:
            # The inner half axes meet at x = -2, which opens one more piece on each.
            yield Cell(centre, sign * start, half, centre, start * half) if start == 2 and not place else None


def _patches(layout: Layout) -> Iterator[Cell | None]:
    for (origin, sign), octave, down, across in product(_QUARTERS, range(layout.patch_octaves), range(4), range(4)):
        side = 2.0 ** (layout.first_patch_octave + octave - 1)
        if max(down, across) < 2 or (_is_inner(origin, sign) and across * side >= 2):
            yield None
            continue
        centre = origin + side * complex(sign * (across + 0.5), -(down + 0.5))
        # Four squares share a site.
        site = origin + side * complex(sign * (across | 1), -(down | 1))
        yield Cell(centre, side, complex(sign, -1) / 2, site, side * math.sqrt(2))
