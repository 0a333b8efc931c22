"""The Croatian method, in spreadsheet formulas."""

from ..shared import sheet as steps
from ..shared.spreadsheet import RATE, Column, Model
from .keys import Costs, CroatiaDecision


def lay_out(m: Model[CroatiaDecision]) -> None:
    decision = m.decision
    steps.return_on_equity(m)
    m.inputs("gearing", "tax_rate")
    if rows := decision.workings.liabilities:
        names = [row.name for row in rows]
        steps.row_inputs(m, "Liabilities", names, rows, ["amount", "rate"], "liability_", rate=RATE)
        weighted = "SUMPRODUCT(liability_amount,liability_rate)/SUM(liability_amount)"
        m.formula("return_on_debt", weighted, "return_on_debt")
    else:
        m.inputs("return_on_debt")
    m.formula("wacc", "gearing*return_on_debt*(1-tax_rate)+(1-gearing)*return_on_equity", "wacc")
    m.formula("pre_tax_wacc", "wacc/(1-tax_rate)")
    if costs := decision.workings.costs:
        steps.row_inputs(m, f"Costs ({decision.money})", decision.year_labels, costs, list(Costs.model_fields)[1:])
        formula = "{opex}+AVERAGE({opening_asset_base},{closing_asset_base})*wacc+{depreciation}"
        m.by_year("Calculations", f"Revenue ({decision.cite('revenue')})", Column("allowed_revenue", formula))
