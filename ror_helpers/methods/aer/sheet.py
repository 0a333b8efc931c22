"""The AER's method, in spreadsheet formulas."""

from functools import partial

from ..australian import sheet as australian
from ..australian.revenue_sheet import add_revenue
from ..shared import sheet as steps
from ..shared.spreadsheet import MONEY, RATE, Column, Model
from .curves import rating_weights
from .keys import RATES, AerDecision


def lay_out(m: Model[AerDecision]) -> None:
    australian.fixed_inputs(m, "utilisation_rate")
    australian.yearly_wacc(m, _trailing(m) if m.decision[RATES] else australian.given_debt(m))
    if incomes := m.decision.workings.taxable_income:
        m.by_year("Inputs", "Tax", Column("taxable_income", incomes))
        allowance = Column("tax_allowance", "{taxable_income}*tax_rate*(1-gamma)")
        m.by_year("Calculations", f"Tax ({m.decision.cite('tax')})", allowance)
    add_revenue(m)


def _trailing(m: Model[AerDecision]) -> list[Column]:
    decision, years = m.decision, steps.years_of(m, RATES)
    formulas = {
        year: steps.window(m, f"debt_{year}", f"Prevailing rate on debt, {decision.year_label(year)}", average)
        for year, average in decision.workings.debt_averages.items()
    }
    for year, recipe in (decision.inputs.prevailing_debt_rates or {}).items():
        if recipe.by_rating and year in years:
            weights = rating_weights(decision, recipe.by_rating)
            rates = Column(f"rating_rates_{year}", [recipe.by_rating[rating] for rating in weights], "Rate", RATE)
            shares = Column(f"rating_weights_{year}", list(weights.values()), "Weight")
            m.table("Inputs", f"Debt by rating, {decision.year_label(year)}", "Rating", [*weights], rates, shares)
            formulas[year] = f"SUMPRODUCT(rating_rates_{year},rating_weights_{year})"
    held, simple = steps.yearly_inputs(m, RATES, formulas), Column("trailing_average", partial(_average, m, 0))
    return [Column("return_on_debt", steps.in_period(m, RATES, held, simple, *_weighted(m, years)))]


def _average(m: Model[AerDecision], start: int, row: int) -> str:
    """The trailing average in a row, for a transition that starts in the row `start`."""
    held, term, age = "held_prevailing_debt_rates", m.decision.rule("trailing_years"), row - start
    if age >= term - 1:
        return f"AVERAGE({m.at(held, row - term + 1, row)})"
    first = m.at(held, start)
    return f"({term - age}*{first}+SUM({m.at(held, start + 1, row)}))/{term}" if age else first


def _weighted(m: Model[AerDecision], years: list[int]) -> list[Column]:
    """Each change in the balance is on its own transition. Debt a whole term old pays the usual average."""
    if not (balances := m.decision.workings.debt_balances):
        return []
    given = Column("given_debt_balances", list(balances.values()), "Balance", MONEY)
    m.by_year("Inputs", f"Debt ({m.decision.money})", given, years=years)
    term, balance = m.decision.rule("trailing_years"), partial(m.at, "given_debt_balances")

    def weighted(row: int) -> str:
        oldest = max(0, row - term + 1)
        interest = [f"({balance(n)}-{balance(n - 1)})*{_average(m, n, row)}" for n in range(oldest + 1, row + 1)]
        return f"({'+'.join([f'{balance(oldest)}*' + m.at('trailing_average', row), *interest])})/{balance(row)}"

    return [Column("weighted_trailing_average", weighted)]
