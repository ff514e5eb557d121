"""Seeded amplitudes of any size."""

import random
from collections.abc import Callable


def _short_coefficient(rng: random.Random) -> str:
    return f"{rng.randint(1, 99)}*(d - {rng.randint(1, 9)})*(s + {rng.randint(1, 9)}*m2)/(m2*(d - {rng.randint(1, 6)}))"


def long_coefficient(rng: random.Random, length: int) -> str:
    """Expanded, as FORM prints it."""
    terms: list[str] = []
    while sum(map(len, terms)) < length:
        of_s = rng.randint(0, 8)
        terms.append(f" + {rng.randint(1, 10**6)}*d^{rng.randint(0, 12)}*s^{of_s}*m2^-{of_s}")
    return f"({''.join(terms)})/(d - {rng.randint(1, 6)})"


def amplitude(count: int, extra_powers: int, coefficient: Callable[[random.Random], str] = _short_coefficient) -> str:
    """So many different integrals, of which four in ten have all six lines, in terms of one mass dimension."""
    rng = random.Random(1)
    integrals: dict[tuple[int, ...], None] = {}
    while len(integrals) < count:
        missing = rng.sample(range(6), rng.choice([0, 0, 1, 1, 2]))
        places = rng.choices(range(7), k=rng.randint(0, extra_powers))
        integrals[tuple(-places.count(i) if i in (*missing, 6) else 1 + places.count(i) for i in range(7))] = None
    return " +\n".join(f"{coefficient(rng)}*m2^{sum(powers) - 4}*I{powers}" for powers in integrals)
