"""A determination's averaging recipes: a series or debt curve, over a window."""

import re
from dataclasses import replace
from typing import Any

import pandas as pd

from ..errors import InputError, listing, suggest, within
from ..market import curves
from ..market.averaging import Average, Term, on_days
from ..market.dates import long_date
from ..market.ratings import UNRATED, nearest_rating
from .decision import Decision


def window_days(decision: Decision, recipe: Any) -> pd.DatetimeIndex:
    calendar = decision.calendar
    days = calendar.between(recipe.start, recipe.end) if recipe.start else calendar.ending(recipe.end, recipe.days)
    if not len(days):
        raise InputError(f"there is no business day from {recipe.start} to {recipe.end}. Widen the window.")
    return days


def describe_window(days: pd.DatetimeIndex) -> str:
    return f"{long_date(days[0])} to {long_date(days[-1])}"


def average(decision: Decision, recipe: Any) -> Average:
    days = window_days(decision, recipe)
    terms = _terms(decision, recipe.average, days, ())
    whole = [
        replace(t, yields=t.yields.reindex(days), weight=t.weight.reindex(days, fill_value=0.0)) for t in terms
    ]
    return Average(recipe.average, days, whole)


def rating_weights(decision: Decision, ratings: Any) -> dict[str, float]:
    """The regime's blend of ratings, or else all the weight on the one nearest its benchmark."""
    if weights := decision.rule("rating_weights"):
        if set(weights) != set(ratings):
            raise InputError(f"the regime blends the ratings {listing(weights)}. Give exactly those.")
        return weights
    if not decision.rule("credit_rating") or UNRATED in ratings:
        raise InputError("there is no benchmark rating to choose among these by. Use a blend.")
    return {nearest_rating(ratings, decision.rule("credit_rating")): 1.0}


def series_term(decision: Decision, name: str) -> str | None:
    """The term of a government series where it can be told: its years, or 'indexed'."""
    years = decision.inputs.series[name].interpolate_years
    found = re.fullmatch(r"FCMYGBAG(\d+|I)D?", str(decision.data.series(name).name))
    return str(years) if years else found[1].replace("I", "indexed") if found else None


def check_name(decision: Decision, name: str) -> None:
    known = [*decision.inputs.series, *getattr(decision.inputs, "debt_curves", {})]
    if known.count(name) > 1:
        raise InputError(f"'{name}' is both a series and a debt curve. Rename one.")
    if name not in known:
        raise InputError(f"'{name}' is not defined under series or debt_curves. {suggest(name, known)}")


def _parts(decision: Decision, curve: Any) -> dict[str, float]:
    if curve.blend:
        return curve.blend
    parts: dict[str, float] = {}
    for rating, weight in rating_weights(decision, curve.ratings).items():
        parts[curve.ratings[rating]] = parts.get(curve.ratings[rating], 0) + weight
    return parts


def _curve(decision: Decision, name: str, trail: tuple[str, ...]) -> Any:
    check_name(decision, name)
    if name in trail or len(trail) > 8:
        raise InputError(f"the curves {' > '.join((*trail, name))} run in a circle or too deep. Break the chain.")
    return getattr(decision.inputs, "debt_curves", {}).get(name)


def _last_day(decision: Decision, name: str, trail: tuple[str, ...], own: bool = False) -> pd.Timestamp:
    """The last day that a curve can give, counting its fallback unless `own`."""
    curve = _curve(decision, name, trail)
    if curve is None:
        return decision.data.series(name).index[-1]
    if curve.yields:
        last = decision.data.series(curve.yields).index[-1]
        last += pd.offsets.MonthEnd(0) if curve.month_end else pd.Timedelta(0)
    else:
        last = min(_last_day(decision, part, (*trail, name)) for part in _parts(decision, curve))
    return last if own or not curve.fallback else max(last, _last_day(decision, curve.fallback, (*trail, name)))


def _terms(decision: Decision, name: str, days: pd.DatetimeIndex, trail: tuple[str, ...]) -> list[Term]:
    curve = _curve(decision, name, trail)
    if curve is None:
        return [_term(decision, name, days)]
    with within(f"debt_curves.{name}"):
        terms: list[Term] = []
        # A fallback covers only the days after a provider stops. A hole before then is still an error.
        stopped = days[days > _last_day(decision, name, trail, own=True)] if curve.fallback else days[:0]
        if len(days := days.difference(stopped)):
            if curve.yields:
                terms += _published_terms(decision, name, curve, days)
            else:
                for part, share in _parts(decision, curve).items():
                    terms += [
                        replace(t, weight=t.weight * share) for t in _terms(decision, part, days, (*trail, name))
                    ]
        if len(stopped):
            standing_in = _terms(decision, curve.fallback, stopped, (*trail, name))
            terms += [replace(term, label=f"{term.label} (fallback for {name})") for term in standing_in]
    return terms


def _term(decision: Decision, name: str, days: pd.DatetimeIndex, weight: float = 1.0) -> Term:
    yields = on_days(decision.data.series(name), days, name)
    return Term(name, yields, decision.data.quoted(name), pd.Series(weight, days))


def _published_terms(decision: Decision, name: str, curve: Any, days: pd.DatetimeIndex) -> list[Term]:
    data, extend, term = decision.data, curve.extend, decision.rule("debt_term_years")
    yields, quoted, method = (
        data.series(curve.yields),
        data.quoted(curve.yields),
        extend.method if extend else None,
    )

    def alike(other: str) -> pd.Series:
        series = data.series(other)
        if data.quoted(other) != quoted:
            raise InputError(f"'{other}' and '{curve.yields}' are quoted differently. Convert one of them.")
        return series

    if method in ("slope", "paired bonds") and term is None:
        raise InputError("the regime has no rule debt_term_years to extend to. Add it to the regime.")
    if method == "slope":
        tenors = [data.series(series, "number") for series in (extend.tenor, extend.shorter_tenor)]
        yields = curves.extend_along_slope(yields, tenors[0], alike(extend.shorter_yields), tenors[1], term)
        if yields.empty:
            raise InputError("the yields and tenors share no date. Check the four series.")
    if curve.month_end:
        daily = curves.month_end_to_daily(yields, alike(curve.month_end), days, decision.calendar, curve.month_end)
        if len(daily) < len(days):
            raise InputError(
                "the window runs past the data: it needs a month-end on each "
                f"side, and '{curve.yields}' runs from "
                f"{long_date(yields.index[0])} to {long_date(yields.index[-1])}. "
                "Get a later file, or add a fallback."
            )
        yields = daily
    yields = on_days(yields, days, curve.yields)
    if method == "paired bonds":
        slopes = [
            curves.paired_bond_slope(
                on_days(alike(pair.shorter), days, pair.shorter),
                on_days(alike(pair.longer), days, pair.longer),
                pair.shorter_maturity,
                pair.longer_maturity,
            )
            for pair in extend.pairs
        ]
        yields = yields + sum(slopes) / len(slopes) * (term - extend.term_years)
    terms = [Term(name, yields, quoted, pd.Series(1.0, days))]
    if method == "government":
        terms += [_term(decision, extend.government, days), _term(decision, extend.shorter_government, days, -1.0)]
    return terms


def describe_curve(decision: Decision, name: str) -> str:
    """A debt curve's recipe, in words."""
    curve = decision.inputs.debt_curves[name]
    if curve.yields:
        steps = [f"Yields from {curve.yields}"]
    else:
        steps = [" + ".join(f"{share:.1%} of {part}" for part, share in _parts(decision, curve).items())]
        if curve.ratings:
            steps.append(f"chosen from ratings {listing(curve.ratings)} as the regime directs")
    if extend := curve.extend:
        steps.append(
            {
                "government": f"extended by the gap between {extend.government} and {extend.shorter_government}",
                "paired bonds": f"extended along the mean slope of {len(extend.pairs or [])} pair(s) of bonds",
                "slope": f"extended along the slope from {extend.shorter_yields}, between effective tenors",
            }[extend.method]
        )
    if curve.month_end:
        steps.append(f"made daily by interpolating the month-end spread to {curve.month_end}")
    steps.append(f"falls back to {curve.fallback} if it stops" if curve.fallback else "no fallback is stated")
    return "; ".join(steps) + "."
