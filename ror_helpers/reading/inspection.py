"""What the reader sees in a data file, before any determination names it."""

import re
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

import pandas as pd

from ..errors import InputError, within
from .columns import Column, find_columns, matching, names_of
from .dates import spacing
from .headers import Header, dated_header
from .options import Options
from .series import read_series
from .sheets import Sheet, filled, key, open_sheets, text_of
from .tables import Body, ColumnKind, dated, one_per_key

MOST_SERIES = 500
CHOICES = {
    "date_format": ("day first", "month first"),
    "decimal": ("point", "comma"),
    "unit": ("percent", "decimal", "basis points"),
    "quoted": ("annual", "semi-annual", "continuous"),
}
_QUOTED = {"FCMY": "semi-annual", "FNFY": "semi-annual", "FZCY": "continuous"}


@dataclass
class ColumnView:
    """One dated series."""

    name: str
    title: str
    keys: dict[str, object]
    """The keys that read it, to put beside `file`."""
    needs: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """The keys that the user has to choose before it can be averaged as a yield, each with its choices."""
    first: date | None = None
    last: date | None = None
    count: int = 0
    frequency: str = ""
    unit: str | None = None
    """The unit of rates, if the file states it. If not, and `needs` has no unit, a rate is read as per cent."""
    gaps: int = 0
    """The weekdays, weeks, months, quarters or years from first to last that have no figure."""
    notes: list[str] = field(default_factory=list)
    problem: str | None = None
    column: Column | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class SheetView:
    name: str
    """Empty for a text file."""
    header_rows: list[int]
    """The first and last rows of headings."""
    headings: list[str]
    columns: list[ColumnView] = field(default_factory=list)
    across: bool = False
    """Whether its dates run along a row."""
    problem: str | None = None
    """Why no series was found."""


def inspect_file(path: Path | str, options: Options | None = None) -> list[SheetView]:
    """Each sheet of a data file, with its dated series. `options` are the keys that a determination would give."""
    options = options or Options()
    with within(path):
        sheets, digest = open_sheets(Path(path), options.sheet, options.encoding)
    views = [_sheet(sheet, options, digest) for sheet in sheets]
    if sum(bool(view.columns) for view in views) > 1 or options.sheet:
        for view in views:
            for column in view.columns:
                column.keys["sheet"] = view.name
    return views


def pick_series(views: list[SheetView], name: str, path: Path, options: Options) -> ColumnView:
    """The series that the key `column` would read. If it would read none, the error is the one that it gives."""
    for view in views:
        fits = matching(list(dict.fromkeys(series.column for series in view.columns if series.column)), name)
        found = [series for series in view.columns if key(series.name) == key(name)]
        if found := found or [series for series in view.columns if [series.column] == fits]:
            return found[0]
    with within(path):
        read_series(path, name, options, "figure")
    return ColumnView(name, name, {"column": name}, {"quoted": CHOICES["quoted"]})


def _sheet(sheet: Sheet, options: Options, digest: str) -> SheetView:
    try:
        header = dated_header(sheet, options)
        figures = [column for column in header.values if column.holds != "text"]
        figures = ([column for column in figures if column.labels] or figures)[:MOST_SERIES]
        texts = [column for column in header.values if column.holds == "text"]
        dates = {column.dates for column in figures if column.dates}
        wanted: list[tuple[Column, ColumnKind]] = [(column, "figure") for column in figures]
        body = Body(header, [*wanted, *((c, "text") for c in [*texts, *dates])], options, digest)
    except InputError as error:
        head = sheet.cut(options.cells, options.header_row)
        widths = [len(filled(row)) for row in head.head[:30]]
        top = [widths.index(max(widths))] if any(widths) else []
        headings = [text for at in top for cell in head.head[at] if (text := text_of(cell))]
        return SheetView(sheet.name, [head.number(at) for at in top], headings, problem=str(error))
    names, named = names_of(header.values), _column_of_names(header, body)
    if named:
        figures = [*find_columns(figures, ["close", "value"], {}).values()] or figures
    views = [view for column in figures for view in _series(body, column, names, named)]
    headings = [column.heading for column in header.columns if column.labels]
    return SheetView(sheet.name, header.row_numbers, headings, views[:MOST_SERIES], bool(header.sheet.across))


def _column_of_names(header: Header, body: Body) -> Column | None:
    """In a long table, the column that says which series a row belongs to."""
    for column in header.values:
        if column.holds == "text" and column.dates:
            rows = body.cells[[column.dates.at, column.at]]
            if rows[column.dates.at].duplicated().mean() > 0.2 > rows.duplicated().mean():
                return column
    return None


def _series(body: Body, column: Column, names: dict[Column, str], named: Column | None) -> list[ColumnView]:
    title, unit = text_of(column.facts.get("title", column.heading)), body.options.unit or column.unit
    view = ColumnView(names[column], title, {"column": names[column]}, unit=unit, column=column)
    if quoted := _QUOTED.get((column.code or "")[:4].upper()):
        view.keys["quoted"] = quoted
    else:
        view.needs["quoted"] = CHOICES["quoted"]
    columns = dated({"value": column}, "figure")
    if named:
        columns["series"] = named, "text"
    try:
        table = body.table(columns)
        frame = one_per_key(table.frame, [name for name in columns if name != "value"], "value")
    except InputError as error:
        asked = _asked(error)
        return [replace(view, needs=asked | view.needs, problem=None if asked else str(error))]
    try:
        body.table(columns | {"value": (column, "rate")})
    except InputError as error:
        view.needs = _asked(error) | view.needs
    view.notes = table.notes
    if len(table.swapped):
        view.notes.append(f"{len(table.swapped)} of its dates seem to have day and month swapped.")
    if not named:
        return [_spanning(view, frame)]
    units, views = body.row_units(column, dict(columns.values())), []
    for name, rows in list(frame.groupby("series", observed=True))[:MOST_SERIES]:
        keys, own_unit = view.keys | {"where": {names[named]: name}}, units[rows.index[0]] or unit
        views.append(_spanning(replace(view, name=name, title=name, keys=keys, unit=own_unit), rows))
    return views


def _asked(error: InputError) -> dict[str, tuple[str, ...]]:
    """The key that an error asks for, if any, with its choices."""
    asked = re.search(r"Add (date_format|decimal|unit): ", str(error))
    return {asked[1]: CHOICES[asked[1]]} if asked else {}


def _spanning(view: ColumnView, frame: pd.DataFrame) -> ColumnView:
    days = pd.DatetimeIndex(frame["date"]).sort_values()
    if days.empty:
        return replace(view, problem="it holds no figures.")
    view.first, view.last, view.count, view.frequency = days[0].date(), days[-1].date(), len(days), spacing(days)
    step = {"daily": "D", "weekly": "W", "monthly": "M", "quarterly": "Q"}.get(view.frequency, "Y")
    lacking = pd.period_range(days[0], days[-1], freq=step).difference(days.to_period(step))
    view.gaps = int((lacking.day_of_week < 5).sum()) if step == "D" else len(lacking)
    return view
