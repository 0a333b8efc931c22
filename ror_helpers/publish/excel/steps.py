"""Spreadsheet formulas for the steps that several methods share."""

from typing import Any

from ...determination.vocabulary import label
from ...market.averaging import Average
from .model import MONEY, NUMBER, RATE, Column, Formula, Model


def annualised(cell: str, quoted: str | None) -> str:
    return f"((1+{cell}/2)^2-1)" if quoted == "semi-annual" else cell


def window(m: Model, name: str, title: str, average: Average) -> str:
    """Lay out a window's daily yields, and give the formula for their average."""
    columns, parts = [], []
    for at, term in enumerate(average.terms, 1):
        columns.append(
            Column(f"{name}_yield_{at}", term.yields.tolist(), f"{term.label} ({term.quoted})", RATE, True)
        )
        weighted = bool((term.weight != 1).any())
        if weighted:
            columns.append(Column(f"{name}_weight_{at}", term.weight.tolist(), "Weight", NUMBER, True))
        parts.append((at, term.quoted, weighted))

    def daily(row: int) -> str:
        return "+".join(
            (f"{m.at(f'{name}_weight_{at}', row)}*" if weighted else "")
            + annualised(m.at(f"{name}_yield_{at}", row), quoted)
            for at, quoted, weighted in parts
        )

    m.table(
        "Yields",
        title,
        "Business day",
        list(average.days.date),
        [*columns, Column(f"{name}_annual", daily, "Annual yield", RATE)],
    )
    return f"AVERAGE({name}_annual)"


def return_on_equity(m: Model) -> None:
    decision = m.decision
    if average := decision["risk_free_average"]:
        m.formula("risk_free_rate", window(m, "risk_free", "Risk-free rate", average), "risk_free_days")
    else:
        m.inputs("risk_free_rate")
    m.inputs("equity_beta", "market_risk_premium")
    given = decision.record.get("return_on_equity")
    note = "If filled in, this replaces the CAPM's estimate."
    m.input(
        "given_return_on_equity", given.value if given else None, "Return on equity, given directly", note, RATE
    )
    m.formula("capm_return_on_equity", "risk_free_rate+equity_beta*market_risk_premium", "capm")
    places, point = decision.rule("equity_decimal_places"), "capm_return_on_equity"
    rounds = places is not None and decision.regime.file.method == "aer"
    # The inner rounding clears binary noise, so that a half always rounds up.
    point = f"ROUND(ROUND({point},12),{places + 2})" if rounds else point
    formula = f"IF(ISNUMBER(given_return_on_equity),given_return_on_equity,{point})"
    m.formula("return_on_equity", formula, "equity_decimal_places" if rounds else "capm")


def gamma(m: Model, factor: str) -> None:
    decision = m.decision
    if decision["payout_ratio"] is None or decision[factor] is None:
        return m.inputs("gamma")
    m.inputs("payout_ratio", factor)
    if decision["gamma_is_product"]:
        return m.formula("gamma", f"payout_ratio*{factor}", "gamma")
    m.input(
        "adopted_gamma",
        decision["gamma"],
        "Gamma, as adopted",
        f"{decision.source('gamma')}. Clear it to use the product.",
    )
    m.formula("gamma_product", f"payout_ratio*{factor}", "gamma", "Product of gamma's factors")
    m.formula("gamma", "IF(ISNUMBER(adopted_gamma),adopted_gamma,gamma_product)", "gamma")


def yearly_inputs(m: Model, name: str, years: list[int], formulas: dict[int, str]) -> Column:
    """Lay out inputs by year. Returns the column `held_NAME`, in which an empty year holds the one before."""
    entries = [m.decision.record.get(f"{name}.{year}") for year in years]
    given = [
        Formula(formulas[year]) if year in formulas else entry and entry.value
        for year, entry in zip(years, entries)
    ]
    sources = [f" {entry.provenance}" if entry else " Forecast: fill it in when it is known" for entry in entries]
    labels = [m.decision.year_label(year) for year in years]
    m.table(
        "Inputs",
        "Rates by year",
        "Year",
        labels,
        [Column(f"given_{name}", given, label(name), RATE, True), Column(None, sources, "Source")],
    )

    def held(row: int) -> str:
        cell = m.at(f"given_{name}", row)
        return f"IF(ISNUMBER({cell}),{cell},{m.at(f'held_{name}', row - 1)})" if row else cell

    return Column(f"held_{name}", held, f"{label(name)}, with forecasts", RATE)


def yearly_wacc(m: Model, debt_columns: list[Column]) -> None:
    """`debt_columns` must end with return_on_debt."""
    columns = [
        *debt_columns,
        Column("wacc", m.each("return_on_equity*(1-gearing)+{return_on_debt}*gearing"), "Nominal vanilla WACC"),
        Column(
            "pre_tax_wacc", m.each("return_on_equity/(1-tax_rate*(1-gamma))*(1-gearing)+{return_on_debt}*gearing")
        ),
    ]
    if "inflation" in m.names:
        columns.append(Column("real_wacc", m.each("(1+{wacc})/(1+inflation)-1")))
    m.table("Calculations", f"Rate of return ({m.decision.cite('wacc')})", "Year", m.decision.year_labels, columns)


def row_inputs(
    m: Model, title: str, labels: list[Any], rows: list[Any], formats: dict[str, str], prefix: str = ""
) -> None:
    """A table of inputs from the determination's rows. Each column is named by its field."""
    columns = [
        Column(prefix + name, [getattr(row, name) for row in rows], label(name), look, True)
        for name, look in formats.items()
    ]
    m.table("Inputs", title, "", labels, columns)


def australian_inputs(m: Model, factor: str) -> None:
    return_on_equity(m)
    m.inputs("gearing", "tax_rate", *(["inflation"] if m.decision["inflation"] is not None else []))
    gamma(m, factor)


def given_debt(m: Model) -> list[Column]:
    held = yearly_inputs(m, "return_on_debt", debt_years(m, "return_on_debt"), {})
    return [Column("return_on_debt", in_period(m, held, "return_on_debt"))]


def debt_years(m: Model, name: str) -> list[int]:
    first = min(entry.year or 0 for entry in m.decision.record.values() if entry.name == name)
    return list(range(first, m.decision["years"][-1] + 1))


def in_period(m: Model, held: Column, name: str, *more: Column) -> Any:
    """Lay out every year's rates, even before the period. Returns the last column's cells within it."""
    years, columns = debt_years(m, name), [held, *more]
    m.table("Calculations", "Debt", "Year", [m.decision.year_label(year) for year in years], columns)
    return lambda row: m.at(columns[-1].name or "", row + years.index(m.decision["years"][0]))


def asset_base(m: Model) -> bool:
    if bases := m.decision["asset_base"]:
        m.table(
            "Inputs",
            f"Asset base ({m.decision.money})",
            "Year",
            m.decision.year_labels,
            [Column("asset_base", bases, None, MONEY, True)],
        )
    return bool(bases)
