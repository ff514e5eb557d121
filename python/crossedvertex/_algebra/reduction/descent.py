"""Laporta's method, sector by sector from the top, with no more equations in each than its integrals call for."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import combinations_with_replacement

from ..._definitions import MASTERS, Powers
from ..._progress import progress
from ..rational import ONE, Quotient
from ..topology import PROPAGATORS, Linear
from .elimination import Combination, Key, Row, Selection, add_multiple, eliminate
from .identities import IDENTITIES, applied, collected
from .sectors import Sector, equal_integrals, mirrored, ranks, sector_of

# A key has these as its digits: the sector's rank, whether it is no master, the extra powers, and the powers.
_BASE = 64
_SECTOR_STEP = _BASE ** (len(PROPAGATORS) + 3)
_MASTER_POWERS = {master.powers for master in MASTERS.values()}
_MOST_WIDENINGS = 2


def _dots(powers: Powers) -> int:
    return sum(power - 1 for power in powers if power > 0)


def _numerators(powers: Powers) -> int:
    return -sum(power for power in powers if power < 0)


@lru_cache(maxsize=2**16)
def _key(powers: Powers) -> Key | None:
    """The same for an integral and its mirror image, and None if it is zero."""
    if sector_of(powers) not in ranks():
        return None
    keys = []
    for own in (powers, mirrored(powers)):
        key = ranks()[sector_of(own)]
        digits = (own not in _MASTER_POWERS, _dots(own) + _numerators(own), _numerators(own))
        for digit in (*digits, *(power + _BASE // 2 for power in own)):
            key = key * _BASE + digit
        keys.append(key)
    return min(keys)


def _powers(key: Key) -> Powers:
    return tuple(key // _BASE**place % _BASE - _BASE // 2 for place in reversed(range(len(PROPAGATORS))))


def _row(terms: Iterator[tuple[Powers, Linear]]) -> Row:
    return collected((key, linear) for powers, linear in terms if (key := _key(powers)) is not None)


def _seeds(sector: Sector, dots: int, numerators: int) -> list[Key]:
    others = [line for line in range(len(PROPAGATORS)) if line not in sector]
    seeds = (
        tuple((line in sector) + raised.count(line) - lowered.count(line) for line in range(len(PROPAGATORS)))
        for raised in combinations_with_replacement(sector, dots)
        for lowered in combinations_with_replacement(others, numerators)
    )
    return sorted({key for seed in seeds if (key := _key(seed))})


def _equations(seed: Powers) -> Iterator[Row]:
    if not _numerators(seed):
        yield from (_row(iter([(seed, (1, 0, 0)), (image, (-1, 0, 0))])) for image in equal_integrals(seed))
    yield from (_row(applied(identity, seed)) for identity in IDENTITIES)


def _shells(goal: Combination) -> Iterator[tuple[int, int]]:
    """The dots and numerators of the seeds to try: up to those of the goal, and then a little beyond."""
    corners = {(_dots(_powers(key)), _numerators(_powers(key))) for key in goal}
    seen: set[tuple[int, int]] = set()
    for widening in range(_MOST_WIDENINGS + 1):
        shells = {
            (dots, numerators)
            for most_dots, most_numerators in corners
            for dots in range(max(most_dots, 1) + widening + 1)
            for numerators in range(max(most_numerators, 1) + widening + 1)
        }
        yield from sorted(shells - seen, key=lambda shell: (sum(shell), shell[1]))
        seen |= shells


def _chosen_equations(sector: Sector, goal: Combination, floor: Key) -> dict[Key, Row]:
    selection = Selection(goal)
    for shell in _shells(goal):
        for seed in _seeds(sector, *shell):
            for equation in _equations(_powers(seed)):
                selection.offer(equation, floor)
        if all(_powers(key) in _MASTER_POWERS for key in selection.remainder()):
            return selection.needed()
    raise ArithmeticError(f"I{_powers(max(selection.remainder()))} does not reduce to the masters")


def reduced(combination: Mapping[Powers, Quotient]) -> dict[str, Quotient]:
    """A sum of integrals as one of masters, by their names."""
    rest: Combination = {}
    for powers, coefficient in combination.items():
        if (key := _key(powers)) is not None:
            add_multiple(rest, coefficient, {key: Quotient(ONE)})
    found: dict[Powers, Quotient] = {}
    with progress("reducing", len(ranks()), " sectors") as advance:
        for sector in reversed(ranks()):
            floor = ranks()[sector] * _SECTOR_STEP
            goal = {key: rest.pop(key) for key in list(rest) if key >= floor}
            if any(_powers(key) not in _MASTER_POWERS for key in goal):
                goal, simpler = eliminate(goal, _chosen_equations(sector, goal, floor), floor)
                add_multiple(rest, Quotient(ONE), simpler)
            found |= {_powers(key): coefficient for key, coefficient in goal.items()}
            advance(1)
    if strays := found.keys() - _MASTER_POWERS:
        raise ArithmeticError(f"I{strays.pop()} does not reduce to the masters")
    return {name: found[master.powers] for name, master in MASTERS.items() if master.powers in found}
