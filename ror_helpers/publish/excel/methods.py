"""Each method's own calculations, in spreadsheet formulas. None of this calls `finance`."""

from typing import Any

from ...determination.curves import rating_weights
from ...market.ratings import SCALE
from . import steps
from .model import MONEY, NUMBER, RATE, WHOLE, Column, Model
from .revenue import add_revenue


def _australian_inputs(m: Model, factor: str) -> None:
    steps.return_on_equity(m)
    m.inputs("gearing", "tax_rate", *(["inflation"] if m.decision["inflation"] is not None else []))
    steps.gamma(m, factor)


def _given_debt(m: Model) -> list[Column]:
    held = steps.yearly_inputs(m, "return_on_debt", _debt_years(m, "return_on_debt"), {})
    return [Column("return_on_debt", _in_period(m, held, "return_on_debt"))]


def _debt_years(m: Model, name: str) -> list[int]:
    first = min(entry.year or 0 for entry in m.decision.record.values() if entry.name == name)
    return list(range(first, m.decision["years"][-1] + 1))


def _in_period(m: Model, held: Column, name: str, *more: Column) -> Any:
    """Lay out every year's rates, even before the period. Returns the last column's cells within it."""
    years, columns = _debt_years(m, name), [held, *more]
    m.table("Calculations", "Debt", "Year", [m.decision.year_label(year) for year in years], columns)
    return lambda row: m.at(columns[-1].name or "", row + years.index(m.decision["years"][0]))


def aer(m: Model) -> None:
    decision, name = m.decision, "prevailing_debt_rates"
    _australian_inputs(m, "utilisation_rate")
    if decision[name] is None:
        debt = _given_debt(m)
    else:
        term, years = decision.rule("trailing_years"), _debt_years(m, name)
        formulas = {
            year: steps.window(m, f"debt_{year}", f"Prevailing rate on debt, {decision.year_label(year)}", average)
            for year, average in decision["debt_averages"].items()
        }
        for year, recipe in decision.inputs.prevailing_debt_rates.items():
            if recipe.by_rating and year in years:
                weights = rating_weights(decision, recipe.by_rating)
                rates = Column(f"rating_rates_{year}", [recipe.by_rating[r] for r in weights], "Rate", RATE, True)
                shares = Column(f"rating_weights_{year}", list(weights.values()), "Weight", NUMBER, True)
                m.table(
                    "Inputs",
                    f"Debt by rating, {decision.year_label(year)}",
                    "Rating",
                    list(weights),
                    [rates, shares],
                )
                formulas[year] = f"SUMPRODUCT(rating_rates_{year},rating_weights_{year})"
        held = f"held_{name}"

        def trailing(row: int) -> str:
            if row >= term - 1:
                return f"AVERAGE({m.at(held, row - term + 1, row)})"
            return f"({term - row}*{m.at(held, 0)}+SUM({m.at(held, 1, row)}))/{term}" if row else m.at(held, 0)

        average = Column("trailing_average", trailing, None, RATE)
        debt = [
            Column("return_on_debt", _in_period(m, steps.yearly_inputs(m, name, years, formulas), name, average))
        ]
    steps.yearly_wacc(m, debt)
    if incomes := decision["taxable_income"]:
        m.table(
            "Inputs", "Tax", "Year", decision.year_labels, [Column("taxable_income", incomes, None, MONEY, True)]
        )
        allowance = Column("tax_allowance", m.each("{taxable_income}*tax_rate*(1-gamma)"), None, MONEY)
        m.table("Calculations", f"Tax ({decision.cite('tax')})", "Year", decision.year_labels, [allowance])
    add_revenue(m)


def _notch(rating: str) -> int:
    return SCALE.index(rating) + 1 if rating in SCALE else 99


def _bond_sample(m: Model, year: int, bonds: Any, recipe: Any) -> str:
    """Lay out a sample of bonds, and give the formula for its premium."""
    key, rows = f"bonds_{year}", bonds.to_dict("records")
    fields = {"notch": "Rating notch (AAA is 1)", "term_years": "Years to maturity", "amount": "Amount issued"}
    fields |= {"premium": "Premium, if given", "bond_yield": "Bond yield", "government_yield": "Government yield"}
    for row in rows:
        row |= {
            "notch": _notch(row["rating"]),
            "premium": None if isinstance(row.get("base"), str) else row["premium"],
        }
    looks = {"notch": WHOLE, "term_years": NUMBER, "amount": MONEY}
    columns = [
        Column(f"{key}_{n}", [row.get(n) for row in rows], text, looks.get(n, RATE), True)
        for n, text in fields.items()
    ]
    labels, title = (
        [f"{row['name']} ({row['rating']})" for row in rows],
        f"Bonds for {m.decision.year_label(year)}",
    )
    if recipe.risk_free_rate is not None:
        m.input(
            f"{key}_base",
            recipe.risk_free_rate,
            f"Government yield for {m.decision.year_label(year)}",
            number_format=RATE,
        )
    m.table("Inputs", title, "Bond", labels, columns)
    notch, term, amount, premium, bond, government = (f"{{{key}_{name}}}" for name in fields)
    common = "risk_free_rate" if recipe.risk_free_rate is None else f"{key}_base"
    base = f"IF(ISNUMBER({government}),{steps.annualised(government, recipe.quoted)},{common})"
    weight = f"{term}*{amount}" if recipe.weighting == "joint" else "1"
    kept = f"AND({notch}>=best_notch,{notch}<=worst_notch,{term}>=minimum_term_years,{term}>0)"
    columns = [
        Column(
            f"{key}_spread",
            m.each(
                f"IF(ISNUMBER({premium}),{premium},"
                f"IF(ISNUMBER({bond}),{steps.annualised(bond, recipe.quoted)}-{base},0))"
            ),
            "Premium",
            RATE,
        ),
        Column(f"{key}_weight", m.each(f"IF({kept},{weight},0)"), "Weight (0 if excluded)", MONEY),
    ]
    m.table("Calculations", title, "Bond", labels, columns)
    return f"SUMPRODUCT({key}_spread,{key}_weight)/SUM({key}_weight)"


def era(m: Model) -> None:
    decision, name = m.decision, "debt_risk_premium"
    _australian_inputs(m, "theta")
    if decision[name] is None:
        debt = _given_debt(m)
    else:
        m.inputs("debt_raising_costs", "hedging_costs")
        if samples := decision["bond_samples"]:
            m.inputs("minimum_term_years")
            for end, rating in zip(("best", "worst"), sorted(decision["rating_band"], key=_notch)):
                m.input(
                    f"{end}_notch",
                    _notch(rating),
                    f"{end.capitalize()} rating, as a notch",
                    f"{rating}; AAA is 1",
                    WHOLE,
                )
        recipes = decision.inputs.debt_risk_premium
        formulas = {
            year: _bond_sample(m, year, bonds, recipes.get(year) or recipes[0]) for year, bonds in samples.items()
        }
        debt = [
            Column(name, _in_period(m, steps.yearly_inputs(m, name, _debt_years(m, name), formulas), name)),
            Column(
                "return_on_debt", m.each("risk_free_rate+{debt_risk_premium}+debt_raising_costs+hedging_costs")
            ),
        ]
    steps.yearly_wacc(m, debt)
    if _asset_base(m):
        formula = m.each(f"({{return_on_debt}}-{m.at('return_on_debt', 0)})*gearing*{{asset_base}}")
        m.table(
            "Calculations",
            "Annual update",
            "Year",
            decision.year_labels,
            [Column("revenue_adjustment", formula, None, MONEY)],
        )
    add_revenue(m)


def _asset_base(m: Model) -> bool:
    if bases := m.decision["asset_base"]:
        m.table(
            "Inputs",
            f"Asset base ({m.decision.money})",
            "Year",
            m.decision.year_labels,
            [Column("asset_base", bases, None, MONEY, True)],
        )
    return bool(bases)


def ur(m: Model) -> None:
    decision, issues = m.decision, m.decision["debt_issues"]
    m.inputs(
        *(
            name
            for name, entry in decision.record.items()
            if isinstance(entry.value, float) and name != "total_new_debt"
        )
    )
    m.formula(
        "holding_assumption",
        "current_market_rate+forward_rate_adjustment",
        "current_market_rate",
        number_format=RATE,
    )
    market = "holding_assumption"
    if issues:
        total = decision.record.get("total_new_debt")
        m.input(
            "total_new_debt",
            total.value if total else None,
            note="If empty, the debt raised is all of it.",
            number_format=MONEY,
        )
        labels = [f"{issue.date:%Y-%m-%d}, {issue.tenor_years:g} years" for issue in issues]
        steps.row_inputs(m, "Issues of debt", labels, issues, {"amount": MONEY})
        readings = [
            steps.window(m, f"issue_{n + 1}", labels[n], average)
            for n, average in enumerate(decision["index_averages"])
        ]
        shared = m.each("holding_assumption+sharing*({index_readings}-holding_assumption)")
        columns = [
            Column("index_readings", readings.__getitem__, "Index reading", RATE),
            Column("shared_rates", shared, "After sharing", RATE),
        ]
        m.table("Calculations", f"Issues of debt ({decision.cite('sharing')})", "Issue", labels, columns)
        m.formula(
            "not_yet_raised",
            "IF(ISNUMBER(total_new_debt),MAX(0,total_new_debt-SUM(amount)),0)",
            number_format=MONEY,
        )
        market = "(SUMPRODUCT(shared_rates,amount)+not_yet_raised*holding_assumption)/(SUM(amount)+not_yet_raised)"

    def blended(new: str) -> str:
        embedded = "(embedded_interest_cost+embedded_transaction_costs)"
        return f"(embedded_weight*{embedded}+new_weight*{new})/(embedded_weight+new_weight)"

    m.formula("cost_of_new_debt", f"{market}+transaction_costs", "sharing")
    m.formula("nominal_cost_of_debt", blended("cost_of_new_debt"), "new_weight")
    m.formula("real_cost_of_debt", "(1+nominal_cost_of_debt)/(1+inflation)-1", "inflation")
    m.formula("wacc", "return_on_equity*(1-gearing)+real_cost_of_debt*gearing", "wacc")
    m.formula(
        "baseline_cost_of_debt",
        blended("(holding_assumption+transaction_costs)"),
        "new_weight",
        number_format=RATE,
    )
    m.formula(
        "baseline_wacc", "return_on_equity*(1-gearing)+((1+baseline_cost_of_debt)/(1+inflation)-1)*gearing", "wacc"
    )
    if _asset_base(m):
        true_up = Column("true_up", m.each("(wacc-baseline_wacc)*{asset_base}"), None, MONEY)
        m.table("Calculations", "True-up", "Year", decision.year_labels, [true_up])


def croatia(m: Model) -> None:
    decision = m.decision
    steps.return_on_equity(m)
    m.inputs("gearing", "tax_rate")
    if liabilities := decision["liabilities"]:
        steps.row_inputs(
            m,
            "Liabilities",
            [row.name for row in liabilities],
            liabilities,
            {"amount": MONEY, "rate": RATE},
            "liability_",
        )
        m.formula(
            "return_on_debt", "SUMPRODUCT(liability_amount,liability_rate)/SUM(liability_amount)", "return_on_debt"
        )
    else:
        m.inputs("return_on_debt")
    m.formula("wacc", "gearing*return_on_debt*(1-tax_rate)+(1-gearing)*return_on_equity", "wacc")
    m.formula("pre_tax_wacc", "wacc/(1-tax_rate)")
    if decision["costs"]:
        fields = dict.fromkeys(("opex", "opening_asset_base", "closing_asset_base", "depreciation"), MONEY)
        steps.row_inputs(m, f"Costs ({decision.money})", decision.year_labels, decision["costs"], fields)
        formula = m.each("{opex}+AVERAGE({opening_asset_base},{closing_asset_base})*wacc+{depreciation}")
        m.table(
            "Calculations",
            f"Revenue ({decision.cite('revenue')})",
            "Year",
            decision.year_labels,
            [Column("allowed_revenue", formula, None, MONEY)],
        )


def ccnco(m: Model) -> None:
    decision = m.decision
    steps.return_on_equity(m)
    m.inputs("gearing", "tax_rate", "gamma", "uniform_margin")
    band = decision["risk_band"]
    m.input(
        "risk_band_margin",
        decision.rule("risk_band_margins")[band],
        f"Margin for {band} risk",
        decision.cite("risk_band_margins"),
        RATE,
    )
    if "return_on_debt" in decision.record:
        m.inputs("return_on_debt")
    else:
        m.inputs("debt_margin")
        m.formula("return_on_debt", "risk_free_rate+debt_margin", "debt_margin")
    m.formula("wacc", "return_on_debt*gearing+return_on_equity/(1-tax_rate*(1-gamma))*(1-gearing)", "wacc")
    m.formula("uniform_target", "risk_free_rate+uniform_margin", "uniform_margin", number_format=RATE)
    m.formula("risk_band_target", "risk_free_rate+risk_band_margin", "risk_band_margins", number_format=RATE)
    if firms := decision["benchmarks"]:
        years = sorted({year for returns in firms.values() for year in returns})
        columns = [
            Column(f"benchmark_{n}", [r.get(year) for year in years], name, RATE, True)
            for n, (name, r) in enumerate(firms.items(), 1)
        ]
        m.table("Inputs", "Returns of benchmark firms", "Year", years, columns)
        means = "+".join(f"AVERAGE({column.name})" for column in columns)
        m.formula("benchmark_target", f"({means})/{len(columns)}", "benchmark_years", number_format=RATE)
    chosen = {
        "wacc": "wacc",
        "uniform": "uniform_target",
        "risk band": "risk_band_target",
        "benchmarking": "benchmark_target",
    }
    m.formula("target", chosen[decision["target_method"]], "target_method")
    _measured_returns(m)


def _measured_returns(m: Model) -> None:
    decision = m.decision
    if accounts := decision["accounts"]:
        fields = dict.fromkeys(list(type(accounts[0]).model_fields)[1:], MONEY)
        steps.row_inputs(m, f"Accounts ({decision.money})", decision.year_labels, accounts, fields)
        income = "({ebit}+{nibl}+{leases}+{cso}+{revaluation})"
        columns = [
            Column("accounting_rate_of_return", m.each("{ebit}/AVERAGE({opening_assets},{closing_assets})")),
            Column(
                "net_investment",
                m.each("{closing_assets}-{opening_assets}-{revaluation}+{depreciation}"),
                None,
                MONEY,
            ),
            Column("economic_rate_of_return", m.each(income + "/({opening_assets}+{net_investment}/2)")),
        ]
        m.table("Calculations", "Measured returns (boxes 3.1 and 3.2)", "Year", decision.year_labels, columns)
    if assets := decision["assets"]:
        fields = {"status": "General"} | dict.fromkeys(list(type(assets[0]).model_fields)[2:], MONEY)
        steps.row_inputs(
            m, f"Assets ({decision.money})", [asset.name for asset in assets], assets, fields, "asset_"
        )
        bought = (
            "IF(ISNUMBER({asset_market_price}),{asset_market_price},IF(ISNUMBER({asset_replacement_cost}),"
            "{asset_replacement_cost},{asset_reproduction_cost}))"
        )
        formula = (
            'IF({asset_status}="surplus",{asset_net_selling_price},IF({asset_status}="not '
            'replace",{asset_present_value},' + bought + "))"
        )
        m.table(
            "Calculations",
            "Deprival value (box 3.4)",
            "Asset",
            [a.name for a in assets],
            [Column("deprival_values", m.each(formula), "Value", MONEY)],
        )
        m.formula("deprival_value", "SUM(deprival_values)", number_format=MONEY)
    if flows := decision["cash_flows"]:
        m.table(
            "Inputs",
            f"Cash flows ({decision.money})",
            "Year",
            list(range(len(flows))),
            [Column("cash_flows", flows, None, MONEY, True)],
        )
        m.formula(
            "npv",
            f"{m.at('cash_flows', 0)}+NPV(target,{m.at('cash_flows', 1, len(flows) - 1)})",
            number_format=MONEY,
        )
        annuity = f"IF(target=0,{len(flows) - 1},(1-(1+target)^-{len(flows) - 1})/target)"
        m.formula("revenue_needed", f"-npv/{annuity}", text="Extra revenue needed each year", number_format=MONEY)
        if rates := decision["irr"]:
            search = Column("irr", lambda row: f'IFERROR(IRR(cash_flows,{rates[row]:.6f}),"Not found")')
            m.table(
                "Calculations",
                "Each IRR is sought from a guess beside it",
                "Root",
                list(range(1, len(rates) + 1)),
                [search],
            )
