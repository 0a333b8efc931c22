"""The scenarios that a user asks for: the rows of a table, and grids of values."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from decimal import Decimal, InvalidOperation
from itertools import product
from math import prod
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import InputError, within
from ..reading.sheets import is_blank, key, open_sheets, text_of
from ..reading.values import file_decimal_mark, is_error, parse_number, refuse_cell

MOST_SCENARIOS = 50_000


@dataclass(frozen=True)
class Scenario:
    name: str
    changes: dict[str, Any] = field(default_factory=dict)
    """By column, such as prevailing_debt_rates.2016, as a determination file or Python would give them."""
    place: str = ""


@dataclass(frozen=True)
class Scenarios:
    columns: list[str]
    rows: list[Scenario]
    notes: tuple[str, ...] = ()


def read_scenarios(table: str | Path | pd.DataFrame, names: Collection[str] = ()) -> Scenarios:
    """A heading may be in words, like Equity beta. A part of it that is among `names` is kept as written."""
    if isinstance(table, pd.DataFrame):
        return _from_rows([[*table], *table.astype(object).to_numpy().tolist()], 0, lambda cell: cell, names)
    with within(table):
        sheets = open_sheets(Path(table))[0]
        found = [(sheet, at) for sheet in sheets if (at := _header(sheet.head)) is not None]
        if len(found) != 1:
            raise InputError(
                "exactly one sheet must have a column headed name. Add that column, or remove a sheet."
            )
        ((sheet, header),) = found
        rows = sheet.all_rows()
        mark = file_decimal_mark(rows[header + 1 :]) or (None if sheet.delimiter == ";" else ".")
        scenarios = _from_rows(rows, header, lambda cell: _as_typed(cell, mark), names)
    notes = ["The table is not UTF-8, and was read as Windows-1252."] * sheet.assumed_encoding
    notes += ["The table has hidden rows, which were read."] * bool(sheet.hidden)
    return replace(scenarios, notes=tuple(notes))


def _header(rows: list[list[Any]]) -> int | None:
    return next((at for at, row in enumerate(rows) if "name" in map(key, row)), None)


def _as_typed(cell: Any, mark: str | None) -> str:
    """A cell as it would stand in a determination file, where a rate needs its % sign."""
    if isinstance(cell, date):
        return (cell.date() if isinstance(cell, datetime) else cell).isoformat()
    text = text_of(cell)
    if isinstance(cell, str) and mark != "." and (parts := re.fullmatch(r"([-+−]?[\d.,]*\d) ?(%|bps?)?", text)):
        readings = {parse_number(parts[1], each) for each in ([mark] if mark else ".,")} - {None}
        if len(readings) > 1:
            raise InputError(
                f"'{text}' could hold a decimal mark or mark thousands. Write it so that only one fits."
            )
        return f"{readings.pop():.15g}{parts[2] or ''}" if readings else text
    return text


def _from_rows(rows: list[list[Any]], header: int, read: Any, names: Collection[str]) -> Scenarios:
    def as_key(part: str) -> str:
        return part if part in names and part != "Name" else re.sub(r"[ -]+(?=[a-z])", "_", part.lower())

    headings = [".".join(map(as_key, text_of(cell).split("."))) for cell in rows[header]]
    if "name" not in headings:
        raise InputError("the table needs a column headed name.")
    if twice := next((heading for heading in headings if heading and headings.count(heading) > 1), None):
        raise InputError(f"two columns are headed {twice}. Keep one.")
    body = [(n, row) for n, row in enumerate(rows[header + 1 :], header + 2) if not all(map(_is_empty, row))]
    require_within_limit(len(body))
    scenarios: dict[str, Scenario] = {}
    for number, row in body:
        changes = {}
        for at, cell in ((at, cell) for at, cell in enumerate(row) if not _is_empty(cell)):
            heading = headings[at] if at < len(headings) else ""
            if not heading:
                raise InputError(f"row {number} holds '{text_of(cell)}' in a column with no heading. Give it one.")
            if is_error(cell):
                raise refuse_cell(number, cell, heading)
            with within(f"row {number}: {heading}"):
                changes[heading] = text_of(cell) if heading == "name" else read(cell)
        if (name := changes.pop("name", None)) is None or name in scenarios:
            fault = "no name" if name is None else "the name of an earlier row"
            raise InputError(f"row {number} has {fault}. Give it its own.")
        scenarios[name] = Scenario(name, changes, f"row {number}")
    if not scenarios:
        raise InputError("the table has no rows under its headings.")
    return Scenarios([heading for heading in headings if heading not in ("", "name")], list(scenarios.values()))


def _is_empty(cell: Any) -> bool:
    return cell is pd.NA or is_blank(cell)


def steps_of(text: str) -> tuple[str, list[str]]:
    """The input and its values for NAME=FROM:TO:STEP. They are worked in decimal, so that TO is not missed."""
    number = r"\s*([-+]?[\d.]+)\s*(%|bps?|)\s*"
    found = re.fullmatch(rf"\s*([\w.-]+)\s*={number}:{number}:{number}", text)
    try:
        parts = found.groups() if found else ()
        figures = zip(parts[1::2], parts[2::2])
        first, last, step = (Decimal(figure) / (100 if "b" in unit else 1) for figure, unit in figures)
    except (ValueError, InvalidOperation):
        raise InputError(f"--vary: write '{text}' like equity_beta=0.5:0.9:0.1, or gearing=50%:70%:5%.") from None
    if len({bool(unit) for unit in parts[2::2]}) > 1:
        raise InputError(f"--vary: in '{text}', give all three figures a % or bp sign, or none of them.")
    if not step or (last - first) / step < 0:
        raise InputError(f"--vary: in '{text}', the step never reaches the end. Check its sign.")
    require_within_limit(count := int((last - first) / step) + 1)
    return parts[0], [f"{(first + n * step).normalize():f}{'%' * bool(parts[2])}" for n in range(count)]


def crossed(table: Scenarios | None, grid: Mapping[str, Iterable[Any]]) -> Scenarios:
    """Each row of the table at each point of the grid."""
    table, values = table or Scenarios([], [Scenario("")]), {name: list(each) for name, each in grid.items()}
    if both := set(table.columns) & set(values):
        raise InputError(f"{min(both)} is both a column of the table and varied. Keep one.")
    require_within_limit(len(table.rows) * prod(map(len, values.values())))
    rows = []
    for row, point in product(table.rows, (dict(zip(values, point)) for point in product(*values.values()))):
        name = ", ".join(filter(None, [row.name, *(f"{key}={value}" for key, value in point.items())]))
        rows.append(Scenario(name, row.changes | point, row.place))
    return Scenarios([*table.columns, *values], rows, table.notes)


def require_within_limit(count: int) -> None:
    if count > MOST_SCENARIOS:
        raise InputError(f"{count:,} scenarios are over the limit of {MOST_SCENARIOS:,}. Ask for fewer.")
