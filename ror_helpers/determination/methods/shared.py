"""Steps that several methods take in the same way."""

from datetime import timedelta
from typing import Any

from ... import finance
from ...errors import InputError, listing, within
from .. import curves
from ..decision import IN_NOTEBOOK, Decision
from ..fields import EVERY_YEAR
from ..vocabulary import percent


def set_years(decision: Decision) -> None:
    period = decision.inputs.period
    decision.figures["years"] = list(range(period.start.year, period.start.year + period.years))


def risk_free_rate(decision: Decision) -> float:
    recipe = decision.inputs.risk_free_rate
    decision.workings["risk_free_average"] = None
    if recipe is None or recipe.average is None:
        return decision.take("risk_free_rate")
    with within("risk_free_rate"):
        if recipe.average in getattr(decision.inputs, "debt_curves", {}):
            raise InputError(f"'{recipe.average}' is a debt curve. Name a series of government yields.")
        decision.workings["risk_free_average"] = average = curves.average(decision, recipe)
    days, term = decision.rule("risk_free_days"), decision.rule("risk_free_term_years")
    if days and len(average.days) != days:
        message = (
            f"The risk-free rate is averaged over {len(average.days)} business days, where the regime sets {days}."
        )
        decision.depart("risk_free_rate", "risk_free_days", message, recipe.reason)
    found = curves.series_term(decision, recipe.average)
    if term and found and found != str(term):
        kind = "indexed" if found == "indexed" else f"{found}-year"
        message = f"The risk-free rate uses {kind} yields, where the regime sets nominal {term}-year yields."
        decision.depart("risk_free_rate", "risk_free_term_years", message, recipe.reason)
    period = getattr(decision.inputs, "period", None)
    if period and days and not period.start - timedelta(366) <= recipe.end < period.start:
        decision.warnings.append(
            "The risk-free averaging period does not end in the year before the regulatory period starts. "
            "The regime asks for one as close to that start as is practical."
        )
    source = [recipe.source, decision.data.describe(recipe.average), curves.describe_window(average.days)]
    return decision.take("risk_free_rate", value=average.value, source="; ".join(filter(None, source)))


def capm(decision: Decision, equity_beta: float | None = None) -> float:
    """Set the CAPM's inputs, point and range, and give its point."""
    rate = risk_free_rate(decision)
    beta = decision.take("equity_beta") if equity_beta is None else equity_beta
    premium = decision.take("market_risk_premium")
    point = finance.capm(rate, beta, premium)
    bounds = finance.capm_range(rate, decision.range("equity_beta"), decision.range("market_risk_premium"))
    decision.figures |= {"risk_free_rate": rate, "equity_beta": beta, "market_risk_premium": premium}
    decision.figures |= {"capm_return_on_equity": point, "return_on_equity_range": list(bounds)}
    return point


def given_or_capm(decision: Decision, point: float) -> float:
    """The return on equity where the regime has no room for judgement: any other figure is a departure."""
    given = decision.take("return_on_equity", required=False)
    if given is not None and abs(given - point) > 1e-12:
        message = f"The return on equity is given as {percent(given)}, where the CAPM gives {percent(point)}."
        decision.depart("return_on_equity", "capm", message, decision.record["return_on_equity"].reason)
    return point if given is None else given


def gamma(decision: Decision, factor: str) -> float:
    """A given gamma; or the product of its factors, if the user has moved one; or else the regime's."""
    factors = {name: decision.take(name, required=False) for name in ("payout_ratio", factor)}
    decision.figures |= factors
    defaults = {name: getattr(decision.regime.defaults.get(name), "value", None) for name in factors}
    moved = [name for name in factors if factors[name] != defaults[name]]
    adopted = getattr(decision.regime.defaults.get("gamma"), "value", None)
    computed = decision.inputs.gamma is None and bool(moved or (adopted is None and None not in factors.values()))
    decision.workings["gamma_is_product"] = computed
    if not computed:
        return decision.take("gamma")
    if None in factors.values():
        raise InputError(f"{moved[0]}: gamma needs both payout_ratio and {factor}. Give both, or give gamma.")
    product, source = finance.gamma(*factors.values()), "Product of its two factors"
    if any(departure.input in moved for departure in decision.departures):  # One cause is one departure.
        return decision.note("gamma", product, source)
    return decision.take("gamma", value=product, source=source)


def inflation(decision: Decision) -> float | None:
    inside = decision.inputs.revenue.inflation if decision.inputs.revenue else None
    if inside is None or getattr(decision.inputs.inflation, "source", None) == IN_NOTEBOOK:
        return decision.take("inflation", required=False)
    if decision.inputs.inflation:
        raise InputError("inflation is given at the top level and under revenue. Keep one.")
    return decision.take("inflation", value=inside.value, source=inside.source)


def observed_years(decision: Decision, name: str, entries: dict[int, Any]) -> dict[int, Any]:
    """The entries in order of year. They must start by the first year, and leave no hole."""
    years = decision["years"]
    if EVERY_YEAR in entries:
        return dict.fromkeys(years, entries[EVERY_YEAR])
    if not entries or min(entries) > years[0]:
        raise InputError(f"{name}: there is no figure for {years[0]}, the first year. Add one.")
    if holes := [year for year in range(min(entries), max(entries)) if year not in entries]:
        raise InputError(f"{name}: there is no figure for {listing(holes)}, between years that have one. Add it.")
    if later := [year for year in entries if year > years[-1]]:
        decision.warnings.append(
            f"{name}: the figures for {listing(sorted(later))} fall after the period, and go unused."
        )
    return {year: entries[year] for year in sorted(entries) if year <= years[-1]}


def hold_latest(decision: Decision, rates: dict[int, float]) -> dict[int, float]:
    """Carry the latest rate to the end of the period, and mark those years as forecasts."""
    latest, last = max(rates), decision["years"][-1]
    decision.figures["forecast_years"] = [year for year in decision["years"] if year > latest]
    return rates | dict.fromkeys(range(latest + 1, last + 1), rates[latest])


def given_return_on_debt(decision: Decision) -> list[float]:
    entries = observed_years(decision, "return_on_debt", decision.inputs.return_on_debt)
    rates = {y: decision.note("return_on_debt", e.value, e.source, year=y) for y, e in entries.items()}
    held = hold_latest(decision, rates)
    return [held[year] for year in decision["years"]]


def vanilla_wacc(decision: Decision, return_on_equity: float, return_on_debt: list[float], gamma: float) -> None:
    """Set each year's nominal vanilla WACC, and its real and pre-tax equivalents."""
    gearing, tax_rate, expected = decision.take("gearing"), decision.take("tax_rate"), inflation(decision)
    wacc = [finance.vanilla_wacc(return_on_equity, rate, gearing) for rate in return_on_debt]
    decision.figures |= {
        "return_on_equity": return_on_equity,
        "return_on_debt": return_on_debt,
        "gearing": gearing,
        "gamma": gamma,
        "wacc": wacc,
        "wacc_basis": "nominal vanilla",
        "tax_rate": tax_rate,
        "inflation": expected,
        "real_wacc": None if expected is None else [finance.real_rate(rate, expected) for rate in wacc],
        "pre_tax_wacc": [
            finance.pre_tax_wacc(return_on_equity, r, gearing, tax_rate, gamma) for r in return_on_debt
        ],
    }
