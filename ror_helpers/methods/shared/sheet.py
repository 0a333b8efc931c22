"""Spreadsheet formulas for the steps that several methods share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ...market.averaging import Average
from .keys import CapmDecision
from .spreadsheet import MONEY, NUMBER, RATE, Column, Formula, Model, require_room

MOST_TERMS = 200


def annualised(cell: str, quoted: str | None) -> str:
    return {"semi-annual": f"((1+{cell}/2)^2-1)", "continuous": f"(EXP({cell})-1)"}.get(quoted or "", cell)


def rounded(formula: str, places: int | None) -> str:
    """The inner rounding clears binary noise, so that a half always rounds away from zero."""
    return formula if places is None else f"ROUND(ROUND({formula},12),{places})"


def years_of(m: Model, name: str) -> list[int]:
    return list(range(min(m.decision.entries(name)), m.decision["years"][-1] + 1))


def window(m: Model, name: str, title: str, average: Average) -> str:
    """Lay out a window's daily yields, and give the formula for their average."""
    require_room("series in one average", len(average.terms), MOST_TERMS)
    columns, parts = [], []
    for at, term in enumerate(average.terms, 1):
        yields, weight = f"{name}_yield_{at}", f"{name}_weight_{at}"
        columns.append(Column(yields, term.yields.tolist(), f"{term.label} ({term.quoted})"))
        parts.append(annualised(f"{{{yields}}}", term.quoted))
        if (term.weight != 1).any():
            columns.append(Column(weight, term.weight.tolist(), "Weight", NUMBER))
            parts[-1] = f"{{{weight}}}*{parts[-1]}"
    annual = Column(f"{name}_annual", "+".join(parts), "Annual yield")
    m.table("Yields", title, "Business day", list(average.days.date), *columns, annual, look=RATE)
    return f"AVERAGE({name}_annual)"


def return_on_equity(m: Model[CapmDecision]) -> None:
    if average := m.decision.workings.risk_free_average:
        m.formula("risk_free_rate", window(m, "risk_free", "Risk-free rate", average), "risk_free_days")
    else:
        m.inputs("risk_free_rate")
    m.inputs("equity_beta", "market_risk_premium")
    given, places = m.decision.record.get("return_on_equity"), m.decision.rule("equity_decimal_places")
    note = "If filled in, this replaces the CAPM's estimate."
    m.input("given_return_on_equity", given and given.value, "Return on equity, given directly", note, RATE)
    m.formula("capm_return_on_equity", "risk_free_rate+equity_beta*market_risk_premium", "capm")
    point = rounded("capm_return_on_equity", None if places is None else places + 2)
    formula = f"IF(ISNUMBER(given_return_on_equity),given_return_on_equity,{point})"
    m.formula("return_on_equity", formula, "capm" if places is None else "equity_decimal_places")


def yearly_inputs(m: Model, name: str, formulas: Mapping[int, str], held: str = "") -> Column:
    """Lay out inputs by year. Returns a column, by default `held_NAME`, in which an empty year holds the last."""
    entries, years = m.decision.entries(name), years_of(m, name)
    given, held, look = f"{'_' * bool(held)}given_{name}", held or f"held_{name}", m.look(name)
    cells = {year: entry.value for year, entry in entries.items()} | {y: Formula(f) for y, f in formulas.items()}
    sources = [
        f" {entries[y].provenance if y in entries else 'Forecast: fill it in when it is known'}" for y in years
    ]
    columns = Column(given, list(map(cells.get, years)), m.label(name), look), Column(None, sources, "Source")
    m.by_year("Inputs", m.label(name), *columns, years=years)

    def holding(row: int) -> str:
        cell = m.at(given, row)
        return f"IF(ISNUMBER({cell}),{cell},{m.at(held, row - 1)})" if row else cell

    return Column(held, holding, f"{m.label(name)}, with forecasts", look)


def row_inputs(
    m: Model, title: str, labels: list[Any], rows: list[Any], names: Iterable[str], prefix: str = "", **looks: str
) -> None:
    """A table of inputs from the determination's rows, with a column for each field. Most are amounts."""
    columns = (Column(prefix + n, [getattr(row, n) for row in rows], m.label(n), looks.get(n)) for n in names)
    m.table("Inputs", title, "", labels, *columns, look=MONEY)


def in_period(m: Model, name: str, *columns: Column) -> Callable[[int], str]:
    """Lay out an input's rates in every year, even before the period. Gives the last column's cells within it."""
    years = years_of(m, name)
    m.by_year("Calculations", "Debt", *columns, years=years, look=RATE)
    return lambda row: m.at(columns[-1].name or "", row + years.index(m.decision["years"][0]))


def asset_base(m: Model) -> bool:
    if bases := m.decision["asset_base"]:
        m.by_year("Inputs", f"Asset base ({m.decision.money})", Column("asset_base", bases))
    return bool(bases)
