"""A regime's formulas, as spreadsheet formulas."""

import re
from functools import partial
from typing import Any

from ...determination.formula import Formula
from ...determination.notation import inline, word
from ...determination.vocabulary import KINDS
from ..shared.sheet import rounded, window, yearly_inputs
from ..shared.spreadsheet import Column, Model
from .keys import FormulaDecision, Step


def _named(name: str) -> str:
    """An underscore keeps Excel from taking a name like r1, c or true for a cell or a word of its own."""
    plain = name in KINDS or ("_" in name and not re.match(r"[rc]\d|rc[\d_]", name.lower()))
    return name if plain else f"_{name}"


def lay_out(m: Model[FormulaDecision]) -> None:
    decision, averages = m.decision, dict[str, dict[Any, str]]()
    for at, (key, average) in enumerate(decision.averages.items(), 1):
        entry = decision.record[key]
        averages.setdefault(entry.name, {})[entry.year] = window(m, f"_window_{at}", m.label(key), average)
    for name, entry in decision.record.items():
        if name in averages:
            m.formula(_named(name), averages[name][None], name)
        elif not entry.year:
            m.input(_named(name), entry.value, note=entry.provenance)
    yearly, means = filter(decision.entries, decision.regime.method.quantities), _means(decision)
    columns = [yearly_inputs(m, name, averages.get(name, {}), _named(name)) for name in yearly]
    columns += [
        Column(column, partial(_formula, m, means, inside), f"To be averaged: {inline(inside)}"[:200])
        for inside, column in means.items()
    ]
    for name, step in decision.workings.steps.items():
        formula = partial(_step, m, means, step)
        if isinstance(decision[name], list):
            columns.append(Column(_named(name), formula, f"{m.label(name)} ({decision.cite(name)})"))
        else:
            m.formula(_named(name), formula(0), name)
    if columns:
        m.by_year("Calculations", "By year", *columns)


def _means(decision: FormulaDecision) -> dict[Formula, str]:
    """Each yearly expression inside a mean, with the name of the column that works it."""
    parts = (part for step in decision.workings.steps.values() for part in step.formula.walk())
    inside = dict.fromkeys(part.parts[0] for part in parts if part.operation == "mean")
    yearly = [tree for tree in inside if tree.parts and isinstance(tree.evaluate(decision.figures), list)]
    return {tree: f"_mean_{at}" for at, tree in enumerate(yearly, 1)}


def _formula(m: Model[FormulaDecision], means: dict[Formula, str], tree: Formula, row: int) -> str:
    def cell(part: Formula) -> Formula | None:
        if part.operation == "name":
            yearly = isinstance(m.decision[part.text], list)
            return word(m.at(_named(part.text), row) if yearly else _named(part.text))
        if part.operation == "mean":
            (inside,) = part.parts
            column = _named(inside.text) if inside.operation == "name" else means.get(inside)
            return word(f"AVERAGE({column or _formula(m, means, inside, row)})")
        return None

    return inline(tree.rewrite(cell), excel=True)


def _step(m: Model[FormulaDecision], means: dict[Formula, str], step: Step, row: int) -> str:
    return rounded(_formula(m, means, step.formula, row), step.places)
