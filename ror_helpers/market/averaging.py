"""Averages of daily yields over a window of business days."""

from dataclasses import dataclass
from functools import cached_property
from math import expm1
from typing import Any

import numpy as np
import pandas as pd

from .. import finance
from ..errors import InputError, counted, listing
from ..reading.dates import long_date, spacing
from .business_days import Calendar
from .nature import Nature


@dataclass(frozen=True)
class Term:
    """One ingredient of a daily yield: figures as quoted, and the weight that they carry on each day."""

    label: str
    yields: pd.Series
    quoted: str
    weight: pd.Series
    nature: Nature = Nature()
    key: str = ""
    """The series or curve that it is, as the determination names it."""
    extension: bool = False
    """Whether it only lengthens the term of another."""

    @property
    def annual(self) -> pd.Series:
        return annual(self.yields, self.quoted)


@dataclass(frozen=True)
class Average:
    """A window's business days, and the terms whose weighted sum is the annual yield on each."""

    series: str
    days: pd.DatetimeIndex
    terms: list[Term]

    @property
    def daily(self) -> pd.Series:
        return sum((term.annual * term.weight).fillna(0) for term in self.terms)

    @cached_property
    def value(self) -> float:
        return finance.mean(self.daily.tolist())


def annual(yields: Any, quoted: str) -> Any:
    """The effective annual yield, from one that is quoted as annual, semi-annual or continuous."""
    if quoted == "continuous":
        return np.expm1(yields) if np.ndim(yields) else expm1(yields)
    return finance.annualise(yields) if quoted == "semi-annual" else yields


def require_daily(series: pd.Series, name: str) -> None:
    if len(series) > 2 and (frequency := spacing(series.index)) != "daily":
        raise InputError(
            f"'{name}' is {frequency}, but an average needs daily data. Name a daily file or column; "
            "or add holds: true, if each figure stands until the next; "
            "or, for month-end debt yields, make a debt curve with month_end."
        )


def on_days(series: pd.Series, days: pd.DatetimeIndex, name: str) -> pd.Series:
    """The series on exactly these days. A day with no figure is an error, never a shorter average."""
    found = series.reindex(days)
    missing = days[found.isna()]
    if not len(missing):
        return found
    require_daily(series, name)
    first, last = series.index[0], series.index[-1]
    if missing[0] < first or missing[-1] > last:
        raise InputError(
            f"the window {days[0]:%Y-%m-%d} to {days[-1]:%Y-%m-%d} runs past the data: '{name}' runs from "
            f"{long_date(first)} to {long_date(last)} ({first:%Y-%m-%d} to {last:%Y-%m-%d}). "
            "Move the window, or get a file that covers it."
        )
    raise InputError(
        f"'{name}' has no yield on {counted(len(missing), 'business day')}: "
        f"{listing((f'{day:%Y-%m-%d}' for day in missing), 30)}. "
        "Add the figures or, if the market was closed, list the dates under calendar: {holidays: [...]}."
    )


def on_business_days(series: pd.Series, calendar: Calendar) -> pd.Series:
    """The series on every business day that it spans, with NaN where it has no figure."""
    return series.reindex(calendar.between(series.index[0].date(), series.index[-1].date()))


def window_averages(daily: pd.Series, days: int) -> pd.Series:
    """The mean of every run of `days` consecutive entries, dated by its last. A run with a gap is NaN."""
    return daily.rolling(days).mean()


def last_in_each_year(averages: pd.Series) -> pd.Series:
    """Each calendar year's last whole window, over the latest unbroken run of years."""
    yearly = averages.dropna().groupby(lambda day: day.year).last()
    run = yearly.index - np.arange(len(yearly))
    return yearly[run == run[-1]]
