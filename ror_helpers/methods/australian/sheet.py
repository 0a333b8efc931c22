"""Spreadsheet formulas for the steps that the two Australian methods share."""

from ..shared.sheet import in_period, return_on_equity, yearly_inputs
from ..shared.spreadsheet import RATE, Column, Model
from .keys import AustralianDecision, Inflation


def gamma(m: Model[AustralianDecision], factor: str) -> None:
    decision = m.decision
    if decision["payout_ratio"] is None or decision[factor] is None:
        return m.inputs("gamma")
    m.inputs("payout_ratio", factor)
    if decision.workings.gamma_is_product:
        return m.formula("gamma", f"payout_ratio*{factor}", "gamma")
    note = f"{decision.source('gamma')}. Clear it to use the product."
    m.input("adopted_gamma", decision["gamma"], "Gamma, as adopted", note)
    m.formula("gamma_product", f"payout_ratio*{factor}", "gamma", "Product of gamma's factors")
    m.formula("gamma", "IF(ISNUMBER(adopted_gamma),adopted_gamma,gamma_product)", "gamma")


def yearly_wacc(m: Model[AustralianDecision], debt_columns: list[Column]) -> None:
    """`debt_columns` must end with return_on_debt."""
    columns = [
        Column("wacc", "return_on_equity*(1-gearing)+{return_on_debt}*gearing", "Nominal vanilla WACC"),
        Column("pre_tax_wacc", "return_on_equity/(1-tax_rate*(1-gamma))*(1-gearing)+{return_on_debt}*gearing"),
    ]
    if "inflation" in m.names:
        columns.append(Column("real_wacc", "(1+{wacc})/(1+inflation)-1"))
    m.by_year("Calculations", f"Rate of return ({m.decision.cite('wacc')})", *debt_columns, *columns)


def _expected_inflation(m: Model[AustralianDecision], recipe: Inflation) -> None:
    forecasts, glides = recipe.forecasts or [], recipe.method == "glide path"
    known, years = len(forecasts), range(1, 6 if glides else 11)
    m.input("inflation_target", recipe.target, note=m.decision.source("inflation"), look=RATE)
    m.table("Inputs", "Inflation", "Year", years[:known], Column("inflation_forecasts", forecasts), look=RATE)

    def rate(row: int) -> str:
        forecast = m.at("inflation_forecasts", min(row, known - 1))
        gliding = f"{forecast}+(inflation_target-{forecast})*{row + 1 - known}/{5 - known}"
        return forecast if row < known else gliding if glides else "inflation_target"

    path = Column("inflation_path", rate, "Inflation", RATE)
    factors = Column("inflation_factors", "1+{inflation_path}", "Factor")
    m.table("Calculations", f"Expected inflation, by the {recipe.method}", "Year", years, path, factors)
    m.formula("inflation", f"PRODUCT(inflation_factors)^(1/{len(years)})-1")


def fixed_inputs(m: Model[AustralianDecision], factor: str) -> None:
    return_on_equity(m)
    m.inputs("gearing", "tax_rate")
    if recipe := m.decision.workings.inflation_recipe:
        _expected_inflation(m, recipe)
    elif m.decision["inflation"] is not None:
        m.inputs("inflation")
    gamma(m, factor)


def given_debt(m: Model[AustralianDecision]) -> list[Column]:
    return [Column("return_on_debt", in_period(m, "return_on_debt", yearly_inputs(m, "return_on_debt", {})))]
