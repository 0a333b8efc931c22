"""The ERA's method: a fixed risk-free rate, and a debt risk premium updated each year from a sample of bonds."""

from typing import Any

import pandas as pd

from ... import finance
from ...errors import InputError, within
from ...market.averaging import annual
from ...market.dates import add_years
from ...market.ratings import UNRATED, in_band
from ..building_blocks import add_revenue
from ..decision import Decision
from ..fields import EVERY_YEAR
from . import shared


def compose(decision: Decision) -> None:
    inputs, figures = decision.inputs, decision.figures
    shared.set_years(decision)
    return_on_equity = shared.given_or_capm(decision, shared.capm(decision))
    decision.workings |= {"bond_samples": {}, "asset_base": None}
    figures["debt_risk_premium"] = None
    return_on_debt = shared.given_return_on_debt(decision) if inputs.return_on_debt else _return_on_debt(decision)
    shared.vanilla_wacc(decision, return_on_equity, return_on_debt, shared.gamma(decision, "theta"))
    known = None not in (figures["payout_ratio"], figures["theta"])
    figures["gamma_range"] = (
        [finance.gamma(figures["payout_ratio"], t) for t in decision.range("theta")] if known else None
    )
    if inputs.asset_base:
        decision.workings["asset_base"] = bases = decision.for_each_year("asset_base", inputs.asset_base)
        figures["revenue_adjustment"] = [
            finance.revenue_adjustment(rate, return_on_debt[0], base * figures["gearing"])
            for rate, base in zip(return_on_debt, bases)
        ]
    add_revenue(decision)


def _return_on_debt(decision: Decision) -> list[float]:
    name, recipes, premiums = "debt_risk_premium", decision.inputs.debt_risk_premium, {}
    if recipes is None:
        raise InputError(f"{name}: there is none. Add it by year, or give return_on_debt.")
    if EVERY_YEAR in recipes and recipes[EVERY_YEAR].bonds:
        recipes = {decision["years"][0]: recipes[EVERY_YEAR]}
    for year, recipe in shared.observed_years(decision, name, recipes).items():
        premium, source = recipe.value, recipe.source
        if recipe.bonds:
            with within(f"{name}.{year}"):
                decision.workings["bond_samples"][year] = bonds = _bond_sample(decision, year, recipe)
            kept = bonds[bonds["excluded"] == ""]
            joint = recipe.weighting == "joint"
            weights = finance.joint_weights(kept["term_years"], kept["amount"]) if joint else [1.0] * len(kept)
            premium = finance.weighted_mean(kept["premium"], weights)
            origin = source or recipe.bonds.source or recipe.bonds.file
            source = "; ".join(filter(None, [origin, f"{len(kept)} bonds, {recipe.weighting} weighting"]))
        premiums[year] = decision.note(name, premium, source, year=year)
    held = shared.hold_latest(decision, premiums)
    decision.figures[name] = [held[year] for year in decision["years"]]
    costs = decision.take("debt_raising_costs"), decision.take("hedging_costs")
    return [
        finance.built_up_return_on_debt(decision["risk_free_rate"], premium, *costs) for premium in decision[name]
    ]


def _bond_sample(decision: Decision, year: int, recipe: Any) -> pd.DataFrame:
    """Every bond, with its term, its premium and the reason for any exclusion."""
    band, shortest = (
        decision[n] if n in decision.record else decision.take(n) for n in ("rating_band", "minimum_term_years")
    )
    if UNRATED in band:
        raise InputError("rating_band: both ends must be ratings, like [BBB-, BBB+].")
    start = decision.inputs.period.start
    as_at, rows = recipe.date or add_years(start, year - start.year), []
    for bond in decision.data.rows("bonds", recipe.bonds, distinct=("name", "maturity", "term_years")):
        with within(bond.name):
            if (bond.maturity is None) == (bond.term_years is None):
                raise InputError("give either maturity or term_years.")
            term = bond.term_years if bond.maturity is None else _years_between(as_at, bond.maturity)
            faults = {
                f"Rated {bond.rating}, outside {band[0]} to {band[1]}": not in_band(bond.rating, band),
                f"Under {shortest:g} years to maturity": term < shortest or term <= 0,
            }
            excluded = "; ".join(fault for fault, present in faults.items() if present)
            unpriced = excluded and bond.premium is None and bond.bond_yield is None
            pricing = {"premium": None} if unpriced else _premium(decision, year, recipe, bond)
        rows.append(
            {
                "name": bond.name,
                "rating": bond.rating,
                "amount": bond.amount,
                "term_years": term,
                "excluded": excluded,
            }
            | pricing
        )
    if all(row["excluded"] for row in rows):
        raise InputError("every bond is excluded by its rating or term. Add bonds, or check rating_band and date.")
    return pd.DataFrame(rows)


def _years_between(start: Any, end: Any) -> float:
    """Whole years by anniversary, then days, so that two years to the day is exactly 2."""
    whole = end.year - start.year - (end < add_years(start, end.year - start.year))
    last, following = add_years(start, whole), add_years(start, whole + 1)
    return whole + (end - last).days / (following - last).days


def _premium(decision: Decision, year: int, recipe: Any, bond: Any) -> dict[str, Any]:
    if (bond.premium is None) == (bond.bond_yield is None):
        raise InputError("give either premium or bond_yield.")
    if bond.premium is not None:
        return {"premium": bond.premium}
    if recipe.quoted is None:
        raise InputError("say how the yields compound. Add quoted: semi-annual or annual beside bonds.")
    if bond.government_yield is not None:
        base, basis = annual(bond.government_yield, recipe.quoted), "own"
    elif recipe.risk_free_rate is not None:
        base, basis = recipe.risk_free_rate, "year"
    elif year == decision["years"][0]:
        base, basis = decision["risk_free_rate"], "period"
    else:
        # Deducting the period's fixed rate would let later moves in government yields into the premium.
        raise InputError(
            "a later year needs that year's government yield. Add government_yield or risk_free_rate."
        )
    yields = {"bond_yield": bond.bond_yield, "government_yield": bond.government_yield, "base": basis}
    return {"premium": annual(bond.bond_yield, recipe.quoted) - base} | yields
