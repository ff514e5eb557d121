"""Arrays of complex numbers of fixed point, and their exact products."""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .._algebra import matrix_of
from .._solver import Number

# An array of Python's whole numbers.
Whole = Any


class Fixed(NamedTuple):
    """Complex numbers in units of 2^exponent. In a matrix, each column may have its own."""

    real: Whole
    imag: Whole
    exponent: Any

    @staticmethod
    def of(numbers: Sequence[Number], exponent: int) -> "Fixed":
        real, imag = (
            [int(part.to_fixed(-exponent)) for part in parts]
            for parts in zip(*((z.real, z.imag) for z in numbers), strict=True)
        )
        return Fixed(np.array(real, object), np.array(imag, object), exponent)

    def times(self, other: "Fixed") -> "Fixed":
        """In the units of this one, times the other's order of magnitude: it must be in units of 2^-bits."""
        (a, b, _), (c, d, shift) = self, other
        if not d.any():
            return Fixed(a * c >> -shift, b * c >> -shift if b.any() else b, self.exponent)
        return Fixed(a * c - b * d >> -shift, a * d + b * c >> -shift, self.exponent)

    def in_units(self, exponent: Any) -> "Fixed":
        up, down = (
            np.maximum(sign * (self.exponent - exponent), 0).astype(object) for sign in (np.int64(1), np.int64(-1))
        )
        return Fixed(self.real << up >> down, self.imag << up >> down, exponent)

    def shortened(self, bits: int) -> "Fixed":
        """With no more than so many bits in each column."""
        largest = np.maximum(abs(self.real).max(axis=0), abs(self.imag).max(axis=0))
        return self.in_units(self.exponent + np.maximum([c.bit_length() - bits for c in largest], 0))

    def doubles(self) -> Any:
        short = self.shortened(1000)
        with np.errstate(over="ignore", under="ignore"):
            parts = [
                np.ldexp(part.astype(float), np.clip(short.exponent, -5000, 5000).astype(np.intc)) for part in short[:2]
            ]
        return np.stack(parts, axis=-1).view(complex)[..., 0]


class Matrix:
    """A `Fixed` matrix, ready for products."""

    def __init__(self, numbers: Fixed) -> None:
        self.exponent, self.shape = numbers.exponent, numbers.real.shape
        self._parts = numbers.real, numbers.imag
        self._trimmed: dict[tuple[int, bool], tuple[Any, Any]] = {}

    def _part(self, which: int, *, is_trimmed: bool) -> tuple[Any, Any]:
        """With the places of its columns. Trimmed, it has none that is zero. It is None if all are."""
        if (key := (which, is_trimmed)) not in self._trimmed:
            part = self._parts[which]
            is_used = (part != 0).any(axis=0)
            own = part[:, is_used] if is_trimmed else part
            self._trimmed[key] = (
                matrix_of(len(own), own.shape[1], own.ravel().tolist()) if is_used.any() else None,
                is_used,
            )
        return self._trimmed[key]

    def __matmul__(self, other: "Matrix") -> Fixed:
        result = np.zeros((2, self.shape[0], other.shape[1]), object)
        for i, j in product((0, 1), repeat=2):
            (left, _), (right, columns) = self._part(i, is_trimmed=False), other._part(j, is_trimmed=True)
            if left is not None and right is not None:
                entries = (-(left * right) if i & j else left * right).entries()
                own = np.fromiter(map(int, entries), object, len(entries)).reshape(self.shape[0], -1)
                result[i ^ j][:, columns] = result[i ^ j][:, columns] + own if i else own
        return Fixed(result[0], result[1], self.exponent + other.exponent)
