"""The competitive neutrality method, in spreadsheet formulas."""

from ..shared import sheet as steps
from ..shared.spreadsheet import MONEY, RATE, Column, Model
from .keys import TARGETS, Accounts, Asset, CcncoDecision


def lay_out(m: Model[CcncoDecision]) -> None:
    decision, band = m.decision, m.decision["risk_band"]
    steps.return_on_equity(m)
    m.inputs("gearing", "tax_rate", "gamma", "uniform_margin")
    margin, source = decision.rule("risk_band_margins")[band], decision.cite("risk_band_margins")
    m.input("risk_band_margin", margin, f"Margin for {band} risk", source, RATE)
    if "return_on_debt" in decision.record:
        m.inputs("return_on_debt")
    else:
        m.inputs("debt_margin")
        m.formula("return_on_debt", "risk_free_rate+debt_margin", "debt_margin")
    m.formula("wacc", "return_on_debt*gearing+return_on_equity/(1-tax_rate*(1-gamma))*(1-gearing)", "wacc")
    m.formula("uniform_target", "risk_free_rate+uniform_margin", "uniform_margin")
    m.formula("risk_band_target", "risk_free_rate+risk_band_margin", "risk_band_margins")
    if firms := decision.workings.benchmarks:
        years = sorted({year for returns in firms.values() for year in returns})
        columns = (Column(f"benchmark_{n}", [*map(firms[f].get, years)], f) for n, f in enumerate(firms, 1))
        m.table("Inputs", "Returns of benchmark firms", "Year", years, *columns, look=RATE)
        means = Column("benchmark_means", lambda row: f"AVERAGE(benchmark_{row + 1})", "Mean return", RATE)
        m.table("Calculations", "Benchmark firms", "Firm", list(firms), means)
        m.formula("benchmark_target", "AVERAGE(benchmark_means)", "benchmark_years")
    m.formula("target", TARGETS[decision["target_method"]], "target_method")
    if decision.workings.accounts:
        _accounts(m, decision.workings.accounts)
    if decision.workings.assets:
        _assets(m, decision.workings.assets)
    if decision.workings.cash_flows:
        _cash_flows(m, decision.workings.cash_flows)


def _accounts(m: Model[CcncoDecision], accounts: list[Accounts]) -> None:
    fields = list(Accounts.model_fields)[1:]
    steps.row_inputs(m, f"Accounts ({m.decision.money})", m.decision.year_labels, accounts, fields)
    income = "({ebit}+{nibl}+{leases}+{cso}+{revaluation})"
    columns = [
        Column("accounting_rate_of_return", "{ebit}/AVERAGE({opening_assets},{closing_assets})"),
        Column("net_investment", "{closing_assets}-{opening_assets}-{revaluation}+{depreciation}", None, MONEY),
        Column("economic_rate_of_return", income + "/({opening_assets}+{net_investment}/2)"),
    ]
    m.by_year("Calculations", "Measured returns (boxes 3.1 and 3.2)", *columns)


def _assets(m: Model[CcncoDecision], assets: list[Asset]) -> None:
    names, fields = [asset.name for asset in assets], list(Asset.model_fields)[1:]
    steps.row_inputs(m, f"Assets ({m.decision.money})", names, assets, fields, "asset_", status="General")
    formula = (
        'IF({asset_status}="surplus",{asset_net_selling_price},'
        'IF({asset_status}="not replace",{asset_present_value},'
        "IF(ISNUMBER({asset_market_price}),{asset_market_price},"
        "IF(ISNUMBER({asset_replacement_cost}),{asset_replacement_cost},{asset_reproduction_cost}))))"
    )
    values = Column("deprival_values", formula, "Value", MONEY)
    m.table("Calculations", "Deprival value (box 3.4)", "Asset", names, values)
    m.formula("deprival_value", "SUM(deprival_values)")


def _cash_flows(m: Model[CcncoDecision], flows: list[float]) -> None:
    last, column = len(flows) - 1, Column("cash_flows", flows, None, MONEY)
    m.table("Inputs", f"Cash flows ({m.decision.money})", "Year", range(len(flows)), column)
    m.formula("npv", f"{m.at('cash_flows', 0)}+NPV(target,{m.at('cash_flows', 1, last)})")
    annuity = f"IF(target=0,{last},(1-(1+target)^-{last})/target)"
    m.formula("revenue_needed", f"-npv/{annuity}", text="Extra revenue needed each year")
    if rates := m.decision["irr"]:
        search = Column("irr", lambda row: f'IFERROR(IRR(cash_flows,{rates[row]:.6f}),"Not found")')
        roots = range(1, len(rates) + 1)
        m.table("Calculations", "Each IRR is sought from a guess beside it", "Root", roots, search)
