"""The ERA's method, in spreadsheet formulas."""

import pandas as pd

from ...market.ratings import SCALE
from ..australian import sheet as australian
from ..australian.revenue_sheet import add_revenue
from ..shared import sheet as steps
from ..shared.spreadsheet import MONEY, NUMBER, RATE, WHOLE, Column, Model
from .keys import PREMIUM, EraDecision, Premium

_FIELDS = {
    "notch": ("Rating notch (AAA is 1)", WHOLE),
    "term_years": ("Years to maturity", NUMBER),
    "amount": ("Amount issued", MONEY),
    "premium": ("Premium, if given", RATE),
    "bond_yield": ("Bond yield", RATE),
    "government_yield": ("Government yield", RATE),
}


def lay_out(m: Model[EraDecision]) -> None:
    australian.fixed_inputs(m, "theta")
    australian.yearly_wacc(m, _built_up(m) if m.decision[PREMIUM] else australian.given_debt(m))
    if steps.asset_base(m):
        formula = f"({{return_on_debt}}-{m.at('return_on_debt', 0)})*gearing*{{asset_base}}"
        m.by_year("Calculations", "Annual update", Column("revenue_adjustment", formula))
    add_revenue(m)


def _built_up(m: Model[EraDecision]) -> list[Column]:
    m.inputs("debt_raising_costs", "hedging_costs")
    if samples := m.decision.workings.samples:
        m.inputs("minimum_term_years")
        for end, rating in zip(("Best", "Worst"), sorted(m.decision["rating_band"], key=_notch)):
            text, note = f"{end} rating, as a notch", f"{rating}; AAA is 1"
            m.input(f"{end.lower()}_notch", _notch(rating), text, note, WHOLE)
    formulas = {year: _bond_sample(m, year, sample.bonds, sample.recipe) for year, sample in samples.items()}
    premiums = Column(PREMIUM, steps.in_period(m, PREMIUM, steps.yearly_inputs(m, PREMIUM, formulas)))
    return [premiums, Column("return_on_debt", f"risk_free_rate+{{{PREMIUM}}}+debt_raising_costs+hedging_costs")]


def _notch(rating: str) -> int:
    return SCALE.index(rating) + 1 if rating in SCALE else 99


def _bond_sample(m: Model[EraDecision], year: int, bonds: pd.DataFrame, recipe: Premium) -> str:
    """Lay out a sample of bonds, and give the formula for its premium."""
    key, when = f"bonds_{year}", m.decision.year_label(year)
    labels = list(bonds["name"] + " (" + bonds["rating"] + ")")
    bonds = bonds.assign(notch=bonds["rating"].map(_notch)).reindex(columns=[*_FIELDS, "base"])
    bonds["premium"] = bonds["premium"].where(bonds["base"].isna())  # Any other is worked from its yield.
    if recipe.risk_free_rate is not None:
        m.input(f"{key}_base", recipe.risk_free_rate, f"Government yield for {when}", look=RATE)
    inputs = (Column(f"{key}_{name}", bonds[name].tolist(), *shown) for name, shown in _FIELDS.items())
    m.table("Inputs", f"Bonds for {when}", "Bond", labels, *inputs)
    notch, term, amount, premium, bond, government = (f"{{{key}_{name}}}" for name in _FIELDS)
    common = "risk_free_rate" if recipe.risk_free_rate is None else f"{key}_base"
    base = f"IF(ISNUMBER({government}),{steps.annualised(government, recipe.quoted)},{common})"
    worked = f"IF(ISNUMBER({bond}),{steps.annualised(bond, recipe.quoted)}-{base},0)"
    size = f"{term}*{amount}" if recipe.weighting == "joint" else "1"
    kept = f"AND({notch}>=best_notch,{notch}<=worst_notch,{term}>=minimum_term_years,{term}>0)"
    spread = Column(f"{key}_spread", f"IF(ISNUMBER({premium}),{premium},{worked})", "Premium", RATE)
    weight = Column(f"{key}_weight", f"IF({kept},{size},0)", "Weight (0 if excluded)", MONEY)
    m.table("Calculations", f"Bonds for {when}", "Bond", labels, spread, weight)
    return f"SUMPRODUCT({key}_spread,{key}_weight)/SUM({key}_weight)"
