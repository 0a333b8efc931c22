"""The market risk premium and the market's real return, from annual history."""

from math import sqrt
from typing import NamedTuple

import pandas as pd

from .. import finance
from ..errors import InputError, listing


class Premium(NamedTuple):
    arithmetic: float
    geometric: float
    standard_error: float


def sample_period(history: pd.DataFrame, first: int, last: int, columns: list[str]) -> pd.DataFrame:
    """The rows from `first` to `last`. Every year must be there, with a figure in each of `columns`."""
    rows = history.reindex(range(first, last + 1))
    if len(rows) < 2:
        raise InputError(f"the period {first} to {last} needs at least two years, earlier year first.")
    for column in columns:
        absent = rows.index[rows[column].isna()] if column in rows else rows.index
        if len(absent):
            raise InputError(f"the history has no {column} for {listing(absent)}. Add it, or change the period.")
    return rows


def historical_premium(excess_returns: pd.Series) -> Premium:
    """The two means of yearly excess returns, and the standard error of the arithmetic one."""
    values = excess_returns.tolist()
    return Premium(finance.mean(values), finance.geometric_mean(values), excess_returns.std() / sqrt(len(values)))
