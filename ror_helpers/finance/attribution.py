"""Splitting a difference among its causes."""

from collections.abc import Callable, Mapping
from functools import cache
from itertools import combinations
from math import comb, fsum
from typing import Any


def shapley(
    outcome: Callable[..., float], before: Mapping[str, Any], after: Mapping[str, Any]
) -> dict[str, float]:
    """Each input's effect on `outcome`, averaged over every order in which the inputs could change.

    The parts sum to outcome(**after) - outcome(**before).
    """
    moving = [name for name in before if before[name] != after[name]]

    @cache
    def value(changed: frozenset[str]) -> float:
        return outcome(**{name: (after if name in changed else before)[name] for name in before})

    parts = dict.fromkeys(before, 0.0)
    for name in moving:
        others = [other for other in moving if other != name]
        parts[name] = fsum(
            (value(frozenset((*group, name))) - value(frozenset(group))) / (len(moving) * comb(len(others), size))
            for size in range(len(moving))
            for group in combinations(others, size)
        )
    return parts
