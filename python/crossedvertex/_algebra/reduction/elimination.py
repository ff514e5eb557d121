"""Gaussian elimination within one sector: modulo a prime to choose the equations, and then exactly.

Integrals are named by keys that sort from the simplest. Rows hold only the sector's own integrals, which keeps them
short. The rest of each equation is added once, at the end, with the multiplier that the equation has earned.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from heapq import heapify, heappop, heappush

from ..rational import EPS, Polynomial, Quotient, X, common_denominator
from ..topology import Linear

Key = int
Row = Mapping[Key, Linear]
Combination = dict[Key, Quotient]

# An unlucky point could only make the exact elimination fail, not err.
_PRIME, _AT_EPS, _AT_X = 2**61 - 1, 1_234_567_890_123_456_789, 987_654_321_987_654_321


def polynomial(linear: Linear) -> Polynomial:
    return linear[0] + linear[1] * EPS + linear[2] * X


class Selection:
    """The independent ones of the equations offered so far, and what they leave of a combination of integrals."""

    def __init__(self, goal: Combination) -> None:
        self._pivots: dict[Key, dict[Key, int]] = {}
        self._origins: dict[Key, tuple[Row, list[Key]]] = {}
        self._goal = {
            key: int(c.numerator(_AT_EPS, _AT_X)) * pow(int(c.denominator(_AT_EPS, _AT_X)), -1, _PRIME) % _PRIME
            for key, c in goal.items()
        }
        self._needed: list[Key] = []

    def offer(self, equation: Row, floor: Key) -> None:
        """Keys below the floor belong to simpler sectors."""
        row = {key: a + b * _AT_EPS + c * _AT_X for key, (a, b, c) in equation.items() if key >= floor}
        used: list[Key] = []
        if row := self._reduced(row, used):
            pivot = max(row)
            factor = _PRIME - pow(row.pop(pivot), -1, _PRIME)
            self._pivots[pivot] = {key: entry * factor % _PRIME for key, entry in row.items()}
            self._origins[pivot] = equation, used

    def remainder(self) -> Iterable[Key]:
        self._goal = self._reduced(self._goal, self._needed)
        return self._goal

    def needed(self) -> dict[Key, Row]:
        """By the integral that it solves for, each equation that the goal rests on, in the order of offering."""
        found, waiting = set(), list(self._needed)
        while waiting:
            if (pivot := waiting.pop()) not in found:
                found.add(pivot)
                waiting += self._origins[pivot][1]
        return {pivot: equation for pivot, (equation, _) in self._origins.items() if pivot in found}

    def _reduced(self, row: dict[Key, int], used: list[Key]) -> dict[Key, int]:
        pivots, rest, queue = self._pivots, {}, [-key for key in row]
        heapify(queue)
        while queue:
            key = -heappop(queue)
            if not (entry := row.pop(key) % _PRIME):
                continue
            if key not in pivots:
                rest[key] = entry
                continue
            used.append(key)
            for other, factor in pivots[key].items():
                if other in row:
                    row[other] += entry * factor
                else:
                    row[other] = entry * factor
                    heappush(queue, -other)
        return rest


def _substitute(row: Combination, solved: Mapping[Key, Combination]) -> Combination:
    """Put in the solved integrals, from the hardest down, and return the factor with which each came in."""
    factors = {}
    while pending := [key for key in row if key in solved]:
        pivot = max(pending)
        factors[pivot] = factor = row.pop(pivot)
        add_multiple(row, factor, solved[pivot])
    return factors


def add_multiple(total: Combination, factor: Quotient, terms: Combination) -> None:
    for key, term in terms.items():
        total[key] = total[key] + factor * term if key in total else factor * term
        if not total[key]:
            del total[key]


def eliminate(goal: Combination, equations: Mapping[Key, Row], floor: Key) -> tuple[Combination, Combination]:
    """What is left of the goal in the sector, and what it has gained in simpler ones."""
    solved: dict[Key, Combination] = {}
    steps = []
    for pivot, equation in equations.items():
        row = {key: Quotient(polynomial(linear)) for key, linear in equation.items() if key >= floor}
        factors = _substitute(row, solved)
        if pivot != max(row, default=None):
            raise ArithmeticError("the exact elimination differs from its trial modulo a prime")
        scale = -row.pop(pivot).inverse()
        solved[pivot] = {key: scale * entry for key, entry in row.items()}
        steps.append((pivot, scale, factors))

    # Putting in a solved integral adds a multiple of its row, which is its equation plus multiples of earlier rows.
    rest = dict(goal)
    of_rows = _substitute(rest, solved)
    simpler: dict[Key, list[tuple[Quotient, Linear]]] = defaultdict(list)
    for pivot, scale, factors in reversed(steps):
        if pivot in of_rows:
            multiplier = of_rows.pop(pivot) * scale
            add_multiple(of_rows, multiplier, factors)
            for key, linear in equations[pivot].items():
                if key < floor:
                    simpler[key].append((multiplier, linear))
    return rest, {key: total for key, terms in simpler.items() if (total := _sum(terms))}


def _sum(terms: list[tuple[Quotient, Linear]]) -> Quotient:
    denominator = common_denominator([multiplier for multiplier, _ in terms])
    numerator = sum(q.numerator * polynomial(linear) * (denominator / q.denominator) for q, linear in terms)
    return Quotient(numerator) * Quotient(denominator).inverse()
