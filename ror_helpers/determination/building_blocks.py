"""The nominal post-tax revenue model, composed from the formulas in `finance.revenue`."""

from math import fsum
from typing import Any

from .. import finance
from ..errors import InputError
from .decision import Decision


def revenue_inputs(decision: Decision) -> dict[str, Any]:
    """The revenue section, with each yearly amount as a list."""
    keys = decision.inputs.revenue
    classes = [
        item.model_dump()
        | {"capex": decision.for_each_year(f"revenue: capex of {item.name}", item.capex or {0: 0.0})}
        for item in keys.asset_classes
    ]
    opex = decision.for_each_year("revenue.opex", keys.opex)
    return {"asset_classes": classes, "opex": opex, "opening_tax_loss": keys.opening_tax_loss}


def building_blocks(
    inputs: dict[str, Any],
    wacc: list[float],
    return_on_debt: list[float],
    gearing: float,
    tax_rate: float,
    gamma: float,
    inflation: float,
) -> dict[str, list[float]]:
    bases, depreciation, tax_depreciation = [], [], []
    for item in inputs["asset_classes"]:
        added = [finance.with_half_year_return(capex, rate) for capex, rate in zip(item["capex"], wacc)]
        opening = item["opening_asset_base"]
        depreciation.append(
            finance.straight_line_depreciation(
                opening, item["remaining_life"], added, item["standard_life"], inflation
            )
        )
        bases.append(finance.roll_forward(opening, added, depreciation[-1], inflation))
        tax_depreciation.append(
            finance.straight_line_depreciation(
                item["opening_tax_base"], item["tax_remaining_life"], item["capex"], item["tax_standard_life"]
            )
        )
    base = _total(bases)
    on_capital = [value * rate for value, rate in zip(base, wacc)]
    of_capital = [charge - value * inflation for charge, value in zip(_total(depreciation), base)]
    interest = [value * gearing * rate for value, rate in zip(base, return_on_debt)]
    incomes = [a + b - c - d for a, b, c, d in zip(on_capital, of_capital, _total(tax_depreciation), interest)]
    net_tax = [
        tax * (1 - gamma) for tax in finance.tax_payable(incomes, tax_rate, gamma, inputs["opening_tax_loss"])
    ]
    return {
        "opening_asset_base": base[:-1],
        "closing_asset_base": base[1:],
        "return_on_capital": on_capital,
        "regulatory_depreciation": of_capital,
        "opex": inputs["opex"],
        "net_tax": net_tax,
        "revenue": _total([on_capital, of_capital, inputs["opex"], net_tax]),
    }


def add_revenue(decision: Decision) -> None:
    keys = decision.inputs.revenue
    if keys is None:
        return
    inflation = decision["inflation"]
    if inflation is None:
        raise InputError("inflation: the revenue model needs it. Add it, like inflation: 2.5%.")
    decision.workings["revenue_inputs"] = inputs = revenue_inputs(decision)
    rates = {
        name: decision[name] for name in ("wacc", "return_on_debt", "gearing", "tax_rate", "gamma", "inflation")
    }
    blocks = building_blocks(inputs, **rates)
    try:
        smoothed = finance.smooth_revenue(blocks["revenue"], decision["wacc"], inflation, keys.x_factor)
    except ValueError as error:
        raise InputError(f"revenue: {error}. Give x_factor.") from None
    previous = [keys.current_revenue, *smoothed]
    x_factors = [
        finance.x_factor(now, before, inflation) if before else None for now, before in zip(smoothed, previous)
    ]
    decision.figures |= blocks | {"smoothed_revenue": smoothed, "x_factors": x_factors}


def _total(rows: list[list[float]]) -> list[float]:
    return [fsum(column) for column in zip(*rows)]
