"""A dated series, from a table with a column for each series or with rows of name and value."""

from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from ..errors import InputError, listing, suggest
from .columns import Column, NotHere, find_columns, matching, names_of, one_of
from .dates import long_date
from .files import Source
from .headers import Header, dated_header
from .options import Options
from .sheets import Sheet, key, text_of
from .tables import Body, Table, dated, locate, one_per_key
from .values import Kind

Filters = dict[Column, str]


def _stacked(header: Header, name: str) -> tuple[Column, Filters] | None:
    """In a table of date, name and value: the column of values, and the filter that picks this series."""
    figures = [column for column in header.values if column.holds == "figure"]
    texts = [column for column in header.values if column.holds == "text"]
    value = figures[0] if len(figures) == 1 else find_columns(figures, ["value"], {}).get("value")
    if value and len(texts) > 1:
        rows = header.sheet.all_rows()[header.rows.stop :]
        texts = [c for c in texts if key(name) in map(key, {row[c.at] for row in rows if len(row) > c.at})]
    if not value or not texts:
        return None
    # A misspelt heading is likelier than a long table, unless the name is among the first rows.
    listed = key(name) in {key(row[texts[0].at]) for row in header.sheet.head[header.rows.stop :]}
    return (value, {texts[0]: name}) if listed or "?" not in suggest(name, value.labels) else None


def _find(
    sheet: Sheet, name: str | None, where: Mapping[str, str], options: Options
) -> tuple[Header, Column, Filters]:
    header = dated_header(sheet, options)
    values, filters = header.values, {}
    for heading, wanted in where.items():
        if not (found := matching(values, heading)):
            raise NotHere(f"where: there is no column '{heading}'. {suggest(heading, names_of(values).values())}")
        filters[one_of(found, values, heading, f"where: {{{{}}: {wanted}}}")] = wanted
    values = [column for column in values if column not in filters]
    figures = [column for column in values if column.holds != "text"] or values
    if name is None:
        figures = [column for column in figures if column.labels] or figures
        if len(figures) != 1:
            raise NotHere(f"column: name the column to read, from {listing(map(names_of(values).get, figures))}.")
        return header, figures[0], filters
    if found := matching(values, name):
        return header, one_of(found, values, name, "column: {}"), filters
    if not where and (stacked := _stacked(header, name)):
        return header, *stacked
    names = names_of(values)
    near = suggest(name, [*(label[:80] for column in figures for label in column.labels), *names.values()])
    choices = listing((names[column] for column in figures), 40)
    raise NotHere(f"there is no column '{name}'. {near + ' It has' if '?' in near else 'Choose from:'} {choices}.")


def read_series(
    source: Source,
    column: str | None,
    options: Options,
    kind: Kind = "rate",
    where: Mapping[str, str] | None = None,
) -> Table:
    """One series as rows of date and value, oldest first and without its gaps."""
    (header, value, filters), digest = locate(source, options, lambda s: _find(s, column, where or {}, options))
    columns = dated({"value": value}, kind)
    columns |= {named.letter: (named, "text") for named in filters}

    def keep(raw: pd.DataFrame) -> pd.DataFrame:
        for named, wanted in filters.items():
            present = raw[named.letter].dropna().unique()
            if not (chosen := [cell for cell in present if key(cell) == key(wanted)]):
                raise InputError(
                    f"no row has '{wanted}' under '{named.heading}'. {suggest(wanted, map(text_of, present))}"
                    + ("" if where else f" Its column of figures is '{value.heading}'.")
                )
            raw = raw[raw[named.letter].isin(chosen)]
        return raw

    table = Body(header, columns.values(), options, digest).table(columns, keep)
    texts = [other.heading for other in header.values if other.holds == "text" and other not in filters]
    advice = f"; or, if the file stacks several series, add where: {{{texts[0]}: VALUE}}" if texts else ""
    if table.months and not texts:
        advice = "; or, if a date is spread over several columns, join them in one"
    frame = one_per_key(table.frame, ["date"], "value", advice)
    if frame.empty:
        raise InputError(f"column '{column or value.heading}' holds no figures.")
    # A publisher's code may be in the heading, or be the name that picked the rows of a long table.
    words = " ".join([value.heading, *filters.values()])
    headings = {"value": value.code or column or value.heading, "words": words}
    return replace(table, frame=frame[["date", "value"]].sort_values("date"), headings=headings)


def splice(parts: list[pd.Series], overlap: str | None) -> pd.Series:
    """Join series from several files. Where they disagree on a date, `overlap` says whose figure stands."""
    joined = pd.concat(parts)
    if overlap is None and len(parts) > 1:
        spread = joined.groupby(level=0).agg(["min", "max"])
        clashes = spread[spread["max"] - spread["min"] > 1e-12]
        if len(clashes):
            low, high = clashes.iloc[0]
            raise InputError(
                f"the files give two values for {long_date(clashes.index[0])}: {low:g} and {high:g}. "
                "Add overlap: first or overlap: last, to say which file stands."
            )
    return joined[~joined.index.duplicated(keep=overlap or "first")].sort_index().rename(parts[-1].name)
