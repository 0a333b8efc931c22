"""What each quantity is called on the page, and how it is written."""

import re
from datetime import date
from typing import Any

from .. import finance
from ..market.dates import long_date

RATES = {
    "risk_free_rate": "Risk-free rate",
    "market_risk_premium": "Market risk premium",
    "capm_return_on_equity": "CAPM return on equity",
    "return_on_equity": "Return on equity",
    "prevailing_debt_rates": "Prevailing rate on debt",
    "debt_risk_premium": "Debt risk premium",
    "debt_raising_costs": "Debt raising costs",
    "hedging_costs": "Hedging costs",
    "debt_margin": "Debt margin",
    "embedded_interest_cost": "Interest cost of embedded debt",
    "embedded_transaction_costs": "Transaction costs of embedded debt",
    "current_market_rate": "Current market rate",
    "forward_rate_adjustment": "Forward rate adjustment",
    "transaction_costs": "Transaction costs of new debt",
    "cost_of_new_debt": "Nominal cost of new debt",
    "nominal_cost_of_debt": "Nominal cost of debt",
    "real_cost_of_debt": "Real cost of debt",
    "return_on_debt": "Return on debt",
    "inflation": "Expected inflation",
    "wacc": "WACC",
    "baseline_wacc": "Baseline WACC",
    "real_wacc": "Real vanilla WACC",
    "pre_tax_wacc": "Nominal pre-tax WACC",
    "uniform_margin": "Uniform margin over the bond rate",
    "target": "Target rate of return",
    "irr": "Internal rate of return",
    "accounting_rate_of_return": "Accounting rate of return",
    "economic_rate_of_return": "Economic rate of return",
    "x_factors": "X factor",
}
SHARES = {"gearing": "Gearing", "tax_rate": "Tax rate", "sharing": "Sharing"}
OTHERS = {
    "npv": "Net present value",
    "embedded_weight": "Weight on embedded debt",
    "new_weight": "Weight on new debt",
    "minimum_term_years": "Shortest term of bonds (years)",
    "revenue": "Building block revenue",
    "revenue_inputs": "Asset base, capex and opex",
    "rounding": "Rounding of the return on equity",
    "true_up": "True-up",
    "debt_window_lead_months": "Timing of debt averaging periods",
    "risk_free_days": "Length of the risk-free averaging period",
    "trailing_years": "Length of the trailing average",
    "debt_term_years": "Term of debt",
}


def label(name: str) -> str:
    return (RATES | SHARES | OTHERS).get(name) or name.replace("_", " ").capitalize()


def number(value: float, places: int = 2) -> str:
    """A figure for the page: thousands marked, halves rounded away from zero."""
    return f"{finance.round_half_away(value, places):,.{places}f}"


def percent(rate: float, places: int = 2) -> str:
    return f"{number(rate * 100, places)}%"


def amount(value: float, money: str, places: int = 1) -> str:
    """A sum of money in prose: -$19.4m, or 19.4 HRK m where the unit has no symbol."""
    text, unit = number(value, places), re.fullmatch(r"(\w*[$£€])(m|bn|k)?", money)
    return f"{'-' * text.startswith('-')}{unit[1]}{text.lstrip('-')}{unit[2] or ''}" if unit else f"{text} {money}"


def written(name: str, value: Any) -> str:
    """An input or result with the digits that it needs, up to four places."""
    if value is None:
        return "none"
    if isinstance(value, tuple | list):
        return (" to " if isinstance(value, tuple) else ", ").join(written(name, item) for item in value) or "none"
    if isinstance(value, date):
        return long_date(value)
    if isinstance(value, str):
        return value
    as_percent = name in RATES or name in SHARES
    whole, _, decimals = number(value * 100 if as_percent else value, 4).partition(".")
    decimals = decimals.rstrip("0").ljust(2 if name in RATES else 0, "0")
    return f"{whole}.{decimals}".rstrip(".") + ("%" if as_percent else "")
