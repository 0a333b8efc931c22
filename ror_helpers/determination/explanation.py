"""Where a figure came from, as a tree: for a terminal, a notebook or JSON."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from html import escape
from typing import Any

from .. import finance
from ..errors import counted
from .formula import Formula
from .notation import inline, with_numbers

MOST_IN_FULL = 2000
"""In JSON for a tree with more nodes than this, a branch that recurs is given only once."""


@dataclass(frozen=True, eq=False, repr=False)
class Explanation:
    """A figure, and either its formula with the figures that enter it, or its source."""

    name: str
    value: Any
    label: str
    shown: str
    year: int | None = None
    formula: Formula | None = None
    uses: tuple[tuple[str, "Explanation"], ...] = ()
    """Each input, with its symbol in the formula. Inputs that share a symbol are the items of a sum or mean."""
    places: int | None = None
    """The decimal places to which the formula's result is rounded."""
    solved: bool = False
    """Whether the value is the one that makes the formula zero."""
    facts: Mapping[str, Any] = field(default_factory=dict)
    """Such as clause, source, file, line and the days of a window."""

    @property
    def inputs(self) -> list["Explanation"]:
        return [node for _, node in self.uses]

    @cached_property
    def _size(self) -> int:
        return 1 + sum(node._size for node in self.inputs)

    def _by_symbol(self) -> tuple[dict[str, list["Explanation"]], int]:
        """The inputs by symbol, and where this node's year stands among any that run over the years."""
        found: dict[str, list[Explanation]] = {self.name: [self]} if self.solved else {}
        for symbol, node in self.uses:
            found.setdefault(symbol, []).append(node)
        years = max(([node.year for node in nodes] for nodes in found.values()), key=len, default=[])
        return found, years.index(self.year) if self.year in years else 0

    def worked(self) -> float:
        """What the formula gives from the inputs."""
        assert self.formula
        found, at = self._by_symbol()
        value = self.formula.evaluate(
            {symbol: [n.value for n in nodes] if nodes[1:] else nodes[0].value for symbol, nodes in found.items()}
        )
        value = value[at] if isinstance(value, list) else value
        return value if self.places is None else finance.round_half_away(value, self.places)

    @property
    def working(self) -> str | None:
        """The formula with its numbers."""
        found, at = self._by_symbol()
        shown = {symbol: [node.shown for node in nodes] for symbol, nodes in found.items()}
        return inline(with_numbers(self.formula, shown, at)) if self.formula else None

    def walk(self) -> Iterator["Explanation"]:
        """Each node of the tree, once."""
        waiting, seen = [self], {self}
        while waiting:
            yield (node := waiting.pop())
            waiting += [new for new in dict.fromkeys(reversed(node.inputs)) if new not in seen]
            seen.update(node.inputs)

    def to_dict(self) -> dict[str, Any]:
        """What `ror explain --json` prints."""
        return self._as_dict(set() if self._size > MOST_IN_FULL else None)

    def _as_dict(self, seen: set["Explanation"] | None) -> dict[str, Any]:
        head = {"name": self.name, "label": self.label, "year": self.year, "value": self.value}
        if seen is not None and self._recurs(seen):
            return head | {"repeated": True, "inputs": []}
        if self.formula:
            head |= {"formula": inline(self.formula), "working": self.working}
            head |= {"round": self.places, "solved": self.solved}
        inputs = [{"symbol": symbol, **node._as_dict(seen)} for symbol, node in self.uses]
        return {**head, **self.facts, "inputs": inputs}

    def _recurs(self, seen: set["Explanation"]) -> bool:
        recurs = self in seen and (bool(self.uses) or "daily" in self.facts)
        seen.add(self)
        return recurs

    def _heading(self) -> str:
        marks = [mark for mark in ("forecast", "simulated", "confidential") if self.facts.get(mark)]
        return self.label + f" = {self.shown}" * bool(self.shown) + f" ({', '.join(marks)})" * bool(marks)

    def _details(self) -> list[str]:
        facts, lines = self.facts, []
        if self.formula and self.solved:
            lines += [f"solves 0 = {inline(self.formula)}", f"= {self.working}"]
        elif self.formula:
            rounding = "" if self.places is None else f", rounded to {self.shown}"
            lines += [f"= {inline(self.formula)}", f"= {self.working}{rounding}"]
        lines += [f"{key.capitalize()}: {facts[key]}" for key in ("clause", "source", "reason") if key in facts]
        if "file" in facts:
            within = [f"{key} {facts[key]}" for key in ("line", "column") if key in facts]
            lines.append(f"File: {', '.join([facts['file'], *within])}")
        if "days" in facts:
            lines.append(f"Mean of {counted(facts['days'], 'business day')}, {facts['start']} to {facts['end']}")
        return lines

    def _lines(self, seen: set["Explanation"], indent: str) -> Iterator[str]:
        recurs = self._recurs(seen)
        yield f"{indent}- {self._heading()}{', as above' * recurs}"
        if not recurs:
            yield from (f"{indent}    {line}" for line in self._details())
            for node in self.inputs:
                yield from node._lines(seen, indent + "  ")

    def __repr__(self) -> str:
        return "\n".join(self._lines(set(), ""))

    def _html(self, seen: set["Explanation"], depth: int) -> str:
        heading = escape(self._heading())
        if self._recurs(seen):
            return f"<div>{heading}, as above</div>"
        details = "".join(f'<div style="font-size:0.9em;opacity:0.75">{escape(d)}</div>' for d in self._details())
        inside = details + "".join([node._html(seen, depth + 1) for node in self.inputs])
        opening = f'<details{" open" * (depth < 2)}><summary style="display:list-item">{heading}</summary>'
        return f'{opening}<div style="margin-left:1.5em">{inside}</div></details>'

    def _repr_html_(self) -> str:
        return f'<div class="mathjax_ignore tex2jax_ignore">{self._html(set(), 0)}</div>'
