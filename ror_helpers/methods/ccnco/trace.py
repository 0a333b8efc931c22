"""Where each figure of a competitive neutrality determination came from."""

from ... import finance
from ..shared.capm_trace import PRE_TAX_WACC, return_on_equity
from ..shared.trace import Trace
from .keys import TARGETS, Accounts, CcncoDecision


def trace(t: Trace[CcncoDecision]) -> None:
    _target(t)
    _accounts(t)
    _assets(t)
    if flows := t.decision.workings.cash_flows:
        _cash_flows(t, flows)


def _target(t: Trace[CcncoDecision]) -> None:
    decision, band = t.decision, t.decision["risk_band"]
    return_on_equity(t)
    if "return_on_debt" not in decision.record:
        t.step("return_on_debt", "risk_free_rate + debt_margin", rule="debt_margin")
    t.step("wacc", PRE_TAX_WACC, rule="wacc")
    t.step("uniform_target", "risk_free_rate + uniform_margin", rule="uniform_margin")
    margin, source = decision.rule("risk_band_margins")[band], decision.cite("risk_band_margins")
    t.leaf("band_margin", margin, None, f"Margin for {band} risk", "rate", source=source)
    t.step("risk_band_target", "risk_free_rate + band_margin", rule="risk_band_margins")
    table, firms = decision.inputs.benchmarks, []
    rows = decision.data.rows("benchmarks", table)
    for firm in decision.workings.benchmarks:
        own = (row for row in rows if row.name == firm)
        returns = [t.cell(table, ["benchmarks"], row, "rate_of_return", year=row.year, kind="rate") for row in own]
        label = f"Mean return: {firm}"
        firms.append(t.step("firm", "mean(rate)", uses={"rate": returns}, label=label, kind="rate"))
    if firms:
        t.step("benchmark_target", "mean(firm)", rule="benchmark_years", uses={"firm": firms})
    t.step("target", TARGETS[decision["target_method"]], rule="target_method")


def _accounts(t: Trace[CcncoDecision]) -> None:
    for row in t.decision.workings.accounts:
        for name in (name for name in Accounts.model_fields if name != "year"):
            label = name.upper() if name in ("ebit", "nibl", "cso") else t.decision.regime.label(name)
            t.cell(t.decision.inputs.accounts, ["accounts"], row, name, year=row.year, label=label)
        t.step("net_investment", "closing_assets - opening_assets - revaluation + depreciation", row.year)
    t.yearly("accounting_rate_of_return", "ebit / ((opening_assets + closing_assets) / 2)")
    income = "ebit + depreciation + nibl + leases + cso + closing_assets - opening_assets - net_investment"
    t.yearly("economic_rate_of_return", f"({income}) / (opening_assets + net_investment / 2)")


def _assets(t: Trace[CcncoDecision]) -> None:
    values = []
    for asset in t.decision.workings.assets:
        _, measure = finance.deprival_value(**asset.model_dump(exclude={"name", "historical_cost"}))
        values.append(t.cell(t.decision.inputs.assets, ["assets"], asset, measure))
    if values:
        t.step("deprival_value", "sum(asset)", uses={"asset": values})


def _cash_flows(t: Trace[CcncoDecision], flows: list[float]) -> None:
    given = [t.keyed("flow", f, "cash_flows", at, label=f"Cash flow at time {at}") for at, f in enumerate(flows)]
    uses = {"flow": given, "time": [t.leaf("time", at, source="Count") for at in range(len(flows))]}
    t.step("npv", "sum(flow / (1 + target)^time)", uses=uses)
    t.step("revenue_needed", "-npv / sum(1 / (1 + target)^time)", uses={"time": uses["time"][1:]})
    roots = [t.step("irr", "sum(flow / (1 + irr)^time)", uses=uses, solution=root) for root in t.figures["irr"]]
    t.group("irr", roots)
