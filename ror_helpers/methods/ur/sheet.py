"""The Utility Regulator's method, in spreadsheet formulas."""

from ..shared import sheet as steps
from ..shared.spreadsheet import MONEY, RATE, Column, Model
from .keys import UrDecision
from .steps import PARAMETERS


def lay_out(m: Model[UrDecision]) -> None:
    m.inputs(*(name for name in PARAMETERS if name != "index_window"))
    holding = "current_market_rate+forward_rate_adjustment"
    m.formula("holding_assumption", holding, "current_market_rate", look=RATE)
    market = _issues(m) if m.decision.workings.debt_issues else "holding_assumption"

    def blended(new: str) -> str:
        embedded = "(embedded_interest_cost+embedded_transaction_costs)"
        return f"(embedded_weight*{embedded}+new_weight*{new})/(embedded_weight+new_weight)"

    m.formula("cost_of_new_debt", f"{market}+transaction_costs", "sharing")
    m.formula("nominal_cost_of_debt", blended("cost_of_new_debt"), "new_weight")
    m.formula("real_cost_of_debt", "(1+nominal_cost_of_debt)/(1+inflation)-1", "inflation")
    m.formula("wacc", "return_on_equity*(1-gearing)+real_cost_of_debt*gearing", "wacc")
    m.formula("baseline_cost_of_debt", blended("(holding_assumption+transaction_costs)"), "new_weight")
    real = "((1+baseline_cost_of_debt)/(1+inflation)-1)"
    m.formula("baseline_wacc", f"return_on_equity*(1-gearing)+{real}*gearing", "wacc")
    if steps.asset_base(m):
        m.by_year("Calculations", "True-up", Column("true_up", "(wacc-baseline_wacc)*{asset_base}"))


def _issues(m: Model[UrDecision]) -> str:
    """Lay out the issues of debt, and give the formula for the rate on new debt before its costs."""
    issues, total = m.decision.workings.debt_issues, m.decision.record.get("total_new_debt")
    m.input("total_new_debt", total and total.value, note="If empty, the debt raised is all of it.")
    labels = [f"{issue.date:%Y-%m-%d}, {issue.tenor_years:g} years" for issue in issues]
    steps.row_inputs(m, "Issues of debt", labels, issues, ["amount"])
    averages = enumerate(m.decision.workings.index_averages)
    means = [steps.window(m, f"issue_{at + 1}", labels[at], average) for at, average in averages]
    readings = Column("index_readings", means.__getitem__, "Index reading", RATE)
    formula = "holding_assumption+sharing*({index_readings}-holding_assumption)"
    shared = Column("shared_rates", formula, "After sharing", RATE)
    m.table("Calculations", f"Issues of debt ({m.decision.cite('sharing')})", "Issue", labels, readings, shared)
    m.formula("not_yet_raised", "IF(ISNUMBER(total_new_debt),MAX(0,total_new_debt-SUM(amount)),0)", look=MONEY)
    return "(SUMPRODUCT(shared_rates,amount)+not_yet_raised*holding_assumption)/(SUM(amount)+not_yet_raised)"
