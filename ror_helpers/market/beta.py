"""Equity betas from share prices."""

import warnings
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..errors import InputError, listing, suggest

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")
FEWEST_RETURNS = 10


class Beta(NamedTuple):
    beta: float
    standard_error: float
    observations: int


def period_returns(
    closes: pd.DataFrame,
    firm: str,
    market: str,
    frequency: str = "weekly",
    weekday: str = "Friday",
    dividends: Mapping[str, pd.Series] | None = None,
) -> pd.DataFrame:
    """Log returns of a firm and the market, from each period's last day on which both have a price.

    Only the firm's and the market's dates count. A return never spans a period that has no price.
    """
    if weekday not in WEEKDAYS:
        raise InputError(f"weekday: '{weekday}' is not a weekday. {suggest(str(weekday), WEEKDAYS)}")
    pair = closes[[firm, market]].dropna(how="all")
    if frequency == "daily":
        period = np.arange(len(pair))
    else:
        period = pair.index.to_period("M" if frequency == "monthly" else f"W-{weekday[:3].upper()}").asi8
    priced = (pair > 0).all(axis=1).to_numpy()
    pair, period = pair[priced], period[priced]
    last = np.diff(period, append=np.iinfo(np.int64).max // 2) > 0
    pair, period = pair[last], period[last]
    paid = pd.DataFrame(0.0, pair.index, pair.columns)
    for code in pair:
        if dividends and code in dividends:
            events = dividends[code].sort_index()
            to_date = np.append(0, events.cumsum())[events.index.searchsorted(pair.index, side="right")]
            paid[code] = np.diff(to_date, prepend=0)
    returns = np.log((pair + paid) / pair.shift()).set_axis(["firm", "market"], axis=1).assign(period=period)
    if frequency == "daily":  # Positions differ from firm to firm; dates line up across a portfolio.
        returns["period"] = returns.index.asi8
    return returns.iloc[1:][np.diff(period) == 1]


def portfolio_returns(members: Sequence[pd.DataFrame], weights: Sequence[float]) -> pd.DataFrame:
    """Log returns of a portfolio rebalanced each period, over the periods in which every member has a return."""
    tables = [member.rename_axis("date").reset_index().set_index("period") for member in members]
    shared = pd.concat(tables, axis=1, join="inner").index
    simple = sum(np.expm1(table.loc[shared, ["firm", "market"]]) * w for table, w in zip(tables, weights))
    returns = np.log1p(simple / sum(weights)).assign(period=shared)
    return returns.set_axis(pd.DatetimeIndex(tables[0].loc[shared, "date"]).rename(None))


def _columns(returns: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    if len(returns) < FEWEST_RETURNS:
        raise InputError(
            f"there are {len(returns)} returns, and a beta needs {FEWEST_RETURNS}. Widen start and end."
        )
    if returns["market"].std() < 1e-12:
        raise InputError("the market's return never varies. Check the market's code and prices.")
    return returns["firm"].to_numpy(), returns["market"].to_numpy()


def ols_beta(returns: pd.DataFrame) -> Beta:
    """cov(firm, market) / var(market), with the classical standard error."""
    firm, market = (column - column.mean() for column in _columns(returns))
    beta = firm @ market / (market @ market)
    residual = firm - beta * market
    return Beta(float(beta), float(np.sqrt(residual @ residual / (len(firm) - 2) / (market @ market))), len(firm))


def lad_beta(returns: pd.DataFrame) -> Beta:
    """The least absolute deviations slope, with statsmodels' kernel-based robust standard error."""
    from statsmodels.regression.quantile_regression import QuantReg

    firm, market = _columns(returns)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # A thinly traded share's residual density can be degenerate: NaN says so.
        fit = QuantReg(firm, np.column_stack([np.ones(len(firm)), market])).fit(q=0.5, p_tol=1e-9, max_iter=5000)
    return Beta(float(fit.params[1]), float(fit.bse[1]), len(firm))


def rolling_beta(returns: pd.DataFrame, window: int) -> pd.Series:
    """The OLS beta over each run of `window` returns, dated by its last."""
    return (
        returns["firm"].rolling(window).cov(returns["market"]) / returns["market"].rolling(window).var()
    ).dropna()


def price_problems(closes: pd.DataFrame, code: str, market: str) -> list[str]:
    """Zero prices, gaps, and a late start or early end, for a firm against the market's dates."""
    prices, trading = closes[code].dropna(), closes[market].dropna().index
    problems = []
    if (prices <= 0).any():
        problems.append(
            f"Zero or negative price on {listing(f'{day:%Y-%m-%d}' for day in prices.index[prices <= 0])}"
        )
    if prices.empty or trading.empty:
        return [*problems, "No prices in the sample"]
    first, last = prices.index[0], prices.index[-1]
    gaps = trading[(trading > first) & (trading < last)].difference(prices.index)
    if len(gaps):
        problems.append(f"No price on {len(gaps)} trading day(s): {listing((f'{d:%Y-%m-%d}' for d in gaps), 15)}")
    if len(unmatched := prices.index.difference(trading)):
        problems.append(f"No market price on {listing(f'{day:%Y-%m-%d}' for day in unmatched)}")
    if first > trading[0]:
        problems.append(f"Prices start on {first:%Y-%m-%d}")
    if last < trading[-1]:
        problems.append(f"Prices end on {last:%Y-%m-%d}")
    return problems
