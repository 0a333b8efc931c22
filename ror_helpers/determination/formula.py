"""A formula from a regime or a determination: parsed to a small tree, and worked without `eval`."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache, reduce
from math import fsum, isfinite
from typing import Any

import numpy as np
import pandas as pd

from .. import finance
from ..errors import InputError, suggest

MOST_CHARACTERS = 2000
MOST_PARTS = 300
MOST_NESTING = 20
FUNCTIONS = ("min", "max", "sqrt", "mean")
POOLING = ("mean", "sum")
NAME = r"[A-Za-z][A-Za-z0-9_]*"
_PART = re.compile(rf"\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?: ?%)?|{NAME}|\*\*|\S)")
_INSTEAD = {"**": "^", "×": "*", "·": "*", "÷": "/", "−": "-", "–": "-", "[": "(", "]": ")", ";": ","}
_OPERATIONS: dict[str, Any] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power},
    **{"negative": np.negative, "sqrt": np.sqrt},
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "mean": lambda values: finance.mean(np.atleast_1d(values).tolist()),
    "sum": lambda values: fsum(np.atleast_1d(values).tolist()),
}


@dataclass(frozen=True)
class Formula:
    """A number, a name, or an operation on smaller formulas."""

    operation: str
    """number, name, negative, one of + - * / ^, or a function."""
    parts: tuple["Formula", ...] = ()
    text: str = ""
    """A name, or a number as it was written."""
    number: float = 0.0

    def walk(self) -> Iterator["Formula"]:
        """This formula and each one inside it, from left to right."""
        yield self
        for part in self.parts:
            yield from part.walk()

    def rewrite(self, change: Callable[["Formula"], "Formula | None"]) -> "Formula":
        """The formula with each part replaced, outermost first, by what `change` gives for it, if anything."""
        return change(self) or replace(self, parts=tuple(part.rewrite(change) for part in self.parts))

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The names that it uses, each once, as they first appear."""
        return tuple(dict.fromkeys(part.text for part in self.walk() if part.operation == "name"))

    @cached_property
    def pooled(self) -> frozenset[str]:
        """The names that stand inside a mean or a sum, so that all of their items count."""
        return frozenset(name for part in self.walk() if part.operation in POOLING for name in part.names)

    def evaluate(self, values: Mapping[str, Any], labels: Sequence[Any] | None = None) -> Any:
        """Its value, where each name is a number, a list or a pandas Series.

        Lists are worked item by item, and `labels` names their items in an error. Series are aligned, and where
        one has no figure, nor has the result. `mean` gives one number from all the items.
        """
        for name in self.names:
            if name not in values:
                raise InputError(f"'{name}' is not defined. {suggest(name, values)}")
        used = {name: values[name] for name in self.names}
        series = {name: value for name, value in used.items() if isinstance(value, pd.Series)}
        if series:
            frame = pd.DataFrame(series)
            used, labels = used | {name: frame[name] for name in series}, frame.index
        with np.errstate(all="ignore"):
            result = self._value({name: np.asarray(value, float) for name, value in used.items()}, labels)
        return pd.Series(result, labels) if series and np.ndim(result) else np.add(result, 0.0).tolist()

    def _value(self, values: Mapping[str, Any], labels: Sequence[Any] | None) -> Any:
        if not self.parts:
            return values[self.text] if self.operation == "name" else self.number
        parts = [part._value(values, labels) for part in self.parts]
        result = _OPERATIONS[self.operation](*parts)
        if self.operation in "+-":  # As in a spreadsheet, 60% - 20% * 3 is zero, and cannot be divided by.
            result = result * (np.abs(result) >= 1e-15 * np.abs(parts[0]))
        if self.operation == "^":  # NumPy makes 1 of 0 ^ 0, and of some powers with a figure missing.
            result = np.where(np.abs(parts[0]) + np.abs(parts[1]) > 0, result, np.nan)
        if not (np.all(np.abs(result) < 1e100) if np.ndim(result) else abs(result) < 1e100):
            _refuse(self.operation, np.array(np.broadcast_arrays(*parts, result)), labels)
        return result


def _refuse(operation: str, columns: Any, labels: Sequence[Any] | None) -> None:
    """Say why a result is not a real number, unless that is only because a figure was missing."""
    for at, (*parts, result) in enumerate(columns.reshape(len(columns), -1).T.tolist()):
        if abs(result) < 1e100 or np.isnan(parts).any() or (operation in POOLING and np.isnan(result)):
            continue
        if (operation == "/" and parts[1] == 0) or (operation == "^" and parts[0] == 0 > parts[1]):
            problem = "it divides by zero"
        elif operation == "sqrt":
            problem = f"the square root of {parts[0]:g} is not a real number"
        elif np.isnan(result):
            problem = f"{parts[0]:g} to the power of {parts[-1]:g} is not a real number"
        else:
            problem = "a result is too large to be worked as a real number"
        item = labels[at] if labels is not None and columns.ndim > 1 else None
        when = "" if item is None else f" on {item:%Y-%m-%d}" if isinstance(item, pd.Timestamp) else f" in {item}"
        raise InputError(f"{problem}{when}. Check the formula and its inputs.")


class _Parser:
    """Precedence is that of mathematics: ^ binds tightest and from the right, then a sign, * and /, + and -."""

    def __init__(self, text: str, functions: tuple[str, ...]) -> None:
        self.functions = functions
        self.found = list(_PART.finditer(text))
        self.words = [found[1] for found in self.found] + [""]
        self.at = self.depth = 0

    def take(self, *words: str) -> str | None:
        if self.words[self.at] not in words:
            return None
        self.at += 1
        return self.words[self.at - 1]

    def stop(self, wanted: str) -> InputError:
        word = self.words[self.at]
        if not word:
            return InputError(f"the formula ends where it needs {wanted}.")
        hint = f" Write {_INSTEAD[word]} for {word}." if word in _INSTEAD else ""
        place = self.found[self.at].start(1) + 1
        return InputError(f"the formula has {word[:40]!r} at character {place}, where it needs {wanted}.{hint}")

    def sum(self) -> Formula:
        left = self.product()
        while sign := self.take("+", "-"):
            left = Formula(sign, (left, self.product()))
        return left

    def product(self) -> Formula:
        left = self.signed()
        while sign := self.take("*", "/"):
            left = Formula(sign, (left, self.signed()))
        return left

    def signed(self) -> Formula:
        if self.depth > MOST_NESTING:
            raise InputError(f"the formula is nested past the limit of {MOST_NESTING} levels. Split it up.")
        self.depth += 1
        if sign := self.take("+", "-"):
            found = Formula("negative", (self.signed(),)) if sign == "-" else self.signed()
        else:
            found = self.single()
            found = Formula("^", (found, self.signed())) if self.take("^") else found
        self.depth -= 1
        return found

    def single(self) -> Formula:
        word = self.words[self.at]
        if self.take("("):
            return self.closed(self.sum())
        if not re.match(r"[A-Za-z]|\.?[0-9]", word):
            raise self.stop("a name, a number or a bracket")
        self.at += 1
        if not word[0].isalpha():
            return _number(word)
        if not self.take("("):
            if word in FUNCTIONS:
                raise InputError(f"{word} is a function. Write it with brackets: {word}(...).")
            return Formula("name", text=word)
        if word not in self.functions:
            raise InputError(f"'{word}' is not a function. {suggest(word, FUNCTIONS)} To multiply, write *.")
        parts = [self.sum()]
        while self.take(","):
            parts.append(self.sum())
        if (len(parts) > 1) != (word in ("min", "max")):
            wanted = "two or more values" if word in ("min", "max") else "one value"
            raise InputError(f"{word} takes {wanted}, but has {len(parts)}.")
        return self.closed(Formula(word, tuple(parts)))

    def closed(self, inside: Formula) -> Formula:
        if not self.take(")"):
            raise self.stop("one of + - * / ^ or a closing bracket")
        return inside


def _number(word: str) -> Formula:
    digits = word.rstrip("% ")
    if re.match(r"0[0-9]", digits):
        raise InputError(f"'{word[:40]}' looks like the end of a number with a comma in it. Leave the comma out.")
    if not isfinite(number := float(digits)) or number > 1e15:
        raise InputError(f"the number {word[:40]} is too large.")
    if digits == word:
        return Formula("number", text=word, number=number)
    return Formula("number", text=f"{digits}%", number=float(Decimal(repr(number)).scaleb(-2)))


@lru_cache(maxsize=4096)
def parse(text: str, ours: bool = False) -> Formula:
    """The tree of a formula such as "max(risk_free_rate, 0%) + debt_margin".

    A formula of `ours`, in an explanation, may be of any length and may use sum.
    """
    if not ours and len(text) > MOST_CHARACTERS:
        raise InputError(f"the formula is over the limit of {MOST_CHARACTERS:,} characters. Split it up.")
    if re.search(r",\s", text) and (split := re.search(r"(?<![\w.])[0-9]+,[0-9]+", text)):
        raise InputError(f"'{split[0]}' could be one number or two. Write a decimal point, or add a space.")
    parser = _Parser(text.rstrip(), FUNCTIONS + ("sum",) * ours)
    if not ours and len(parser.found) > MOST_PARTS:
        raise InputError(f"the formula is over the limit of {MOST_PARTS} names, numbers and signs. Split it up.")
    formula = parser.sum()
    if parser.words[parser.at]:
        raise parser.stop("one of + - * / ^")
    return formula
