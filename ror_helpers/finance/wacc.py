"""The weighted average cost of capital on each basis, and company tax."""

from collections.abc import Sequence
from itertools import accumulate


def vanilla_wacc(return_on_equity: float, return_on_debt: float, gearing: float) -> float:
    """ke * E/V + kd * D/V (AER 2013, section 4.3.2; ERA 2013, equation 1)."""
    return return_on_equity * (1 - gearing) + return_on_debt * gearing


def post_tax_wacc(return_on_equity: float, return_on_debt: float, gearing: float, tax_rate: float) -> float:
    """g * kd * (1 - T) + (1 - g) * ke (Štritof, Gelo and Krajcar 2009, equation 2)."""
    return vanilla_wacc(return_on_equity, return_on_debt * (1 - tax_rate), gearing)


def pre_tax_wacc(
    return_on_equity: float, return_on_debt: float, gearing: float, tax_rate: float, gamma: float = 0.0
) -> float:
    """kd * D/V + ke / (1 - t * (1 - gamma)) * E/V (CCNCO 1998, box 2.1)."""
    return vanilla_wacc(return_on_equity / (1 - tax_rate * (1 - gamma)), return_on_debt, gearing)


def gamma(payout_ratio: float, utilisation_rate: float) -> float:
    """The value of imputation credits (AER 2013, section 7.3). The ERA calls the second factor theta."""
    return payout_ratio * utilisation_rate


def cumulative_payout_ratio(credits_created: Sequence[float], credits_distributed: Sequence[float]) -> list[float]:
    """Credits distributed to date over credits created to date, for each year (AER 2013, section 7.3.1)."""
    return [paid / made for made, paid in zip(accumulate(credits_created), accumulate(credits_distributed))]


def tax_allowance(taxable_income: float, tax_rate: float, gamma: float) -> float:
    """ETI * r * (1 - gamma) (AER 2013, section 7.2)."""
    return taxable_income * tax_rate * (1 - gamma)
