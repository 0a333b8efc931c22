"""A constant-term government yield, from the yields of single bonds."""

import re
from dataclasses import replace
from pathlib import Path

import pandas as pd

from .. import finance
from ..errors import InputError
from .dates import parse_date
from .series import RBA, rba_header, rba_id_row
from .sheets import Sheet, open_sheets
from .tables import Layout, NotHere, Options, Table, one_per_key, read, read_table


def read_bonds(path: Path, options: Options) -> Table:
    """Nominal bonds' yields as rows of date, maturity and yield: from RBA table F16, or a table in that form."""
    if all(rba_id_row(sheet) is None for sheet in open_sheets(path, options.sheet, options.encoding)[0]):
        table = read_table(path, {"date": "date", "maturity": "date", "yield": "rate"}, {}, options)
        return replace(table, frame=one_per_key(table.frame, ["date", "maturity"], "yield"))
    maturities = {}

    def locate(sheet: Sheet) -> Layout:
        id_row = rba_id_row(sheet)
        positions, headings = {"date": 0}, {"date": "date"}
        for at, header in (rba_header(sheet, id_row) if id_row is not None else {}).items():
            words = " ".join(str(header.get(name, "")) for name in ("id", "issue id", "title", "description"))
            if re.search(r"FCMIY|\bTI ?\d|[Ii]ndexed", words):
                continue
            written = re.search(r"\d\d?[- ][A-Za-z]{3,9}[- ]\d{4}", words)
            maturity = parse_date(header.get("maturity") or (written[0] if written else ""))
            if maturity:
                name = f"{header['id']} {at}"
                positions[name], maturities[name] = at, maturity
                headings[name] = f"{header['id']}\n{header['units']}"
        if id_row is None or len(positions) == 1:
            raise NotHere("the header gives no bond maturities. Use RBA table F16, or name a column.")
        return Layout(id_row + 1, positions, headings, "day first", publisher=RBA)

    table = read(path, options, locate, lambda name: "date" if name == "date" else "rate")
    rows = table.frame.melt("date", var_name="bond", value_name="yield", ignore_index=False)
    rows["maturity"] = pd.to_datetime(rows["bond"].map(maturities)).astype("datetime64[s]")
    rows = one_per_key(rows, ["date", "bond"], "yield")
    # Two bonds can share a maturity; the curve then passes through their mean.
    return replace(table, frame=rows.groupby(["date", "maturity"], as_index=False)["yield"].mean())


def interpolate_bonds(bonds: pd.DataFrame, term_years: int) -> pd.DataFrame:
    """For each date, the two bonds that straddle the term, and the yield between them by days to maturity."""
    target = bonds["date"] + pd.DateOffset(years=term_years)
    ordered = bonds.assign(target=target).sort_values("maturity")
    shorter = ordered[ordered["maturity"] <= ordered["target"]].groupby("date").last()
    longer = ordered[ordered["maturity"] >= ordered["target"]].groupby("date").first()
    pairs = shorter.add_prefix("shorter_").join(longer.add_prefix("longer_"), how="inner")
    if pairs.empty:
        raise InputError(f"on no date do two nominal bonds straddle {term_years} years. Check interpolate_years.")
    span = (pairs["longer_maturity"] - pairs["shorter_maturity"]).dt.days.clip(lower=1)
    along = (pairs["shorter_target"] - pairs["shorter_maturity"]).dt.days
    pairs["yield"] = finance.along_line(along, 0, pairs["shorter_yield"], span, pairs["longer_yield"])
    return pairs.drop(columns=["shorter_target", "longer_target"]).rename_axis(None)
