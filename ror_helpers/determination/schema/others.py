"""The keys of a determination under the ERA, UR, Croatian and CCNCO methods."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from ..fields import Amount, ByYear, Day, Estimate, Keyed, Number, Positive, Proportion, Rate, Rating, Text, Year
from .common import CapmDetermination, Determination, File, Period, Quoted, Revenue, Rows
from .evidence import MarketEvidence

_lower = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)


class Bond(Keyed):
    name: Text
    rating: Rating
    amount: Positive
    maturity: Day | None = None
    term_years: Number | None = None
    premium: Rate | None = None
    bond_yield: Rate | None = None
    government_yield: Rate | None = None
    """The government yield at the bond's own term."""


class Premium(Estimate[Rate]):
    """A debt risk premium, or a sample of bonds to estimate it from."""

    value: Rate | None = None  # type: ignore[assignment]
    bonds: Rows[Bond] | None = None
    date: Day | None = None
    """The date from which terms are measured. By default, the start of the year."""
    weighting: Literal["joint", "simple"] = "joint"
    quoted: Quoted | None = None
    risk_free_rate: Rate | None = None
    """The annual government yield at that date, for bonds that have none of their own."""

    @model_validator(mode="after")
    def _one_form(self) -> Any:
        if (self.value is None) == (self.bonds is None):
            raise ValueError("give either a value or bonds.")
        return self


class Era(CapmDetermination):
    period: Period
    debt_risk_premium: ByYear[Premium] | None = None
    return_on_debt: ByYear[Estimate[Rate]] | None = None
    rating_band: Estimate[tuple[Rating, Rating]] | None = None
    minimum_term_years: Estimate[Amount] | None = None
    debt_raising_costs: Estimate[Rate] | None = None
    hedging_costs: Estimate[Rate] | None = None
    gamma: Estimate[Proportion] | None = None
    payout_ratio: Estimate[Proportion] | None = None
    theta: Estimate[Proportion] | None = None
    inflation: Estimate[Rate] | None = None
    asset_base: ByYear[Amount] | None = None
    evidence: MarketEvidence | None = None
    revenue: Revenue | None = None


class DebtIssue(Keyed):
    date: Day
    """The date of issue, or of one drawdown of a facility."""
    tenor_years: Annotated[Number, Field(ge=1)]
    amount: Positive
    name: Text | None = None


class IndexFile(File):
    quoted: Quoted = "annual"


class Ur(Determination):
    embedded_interest_cost: Estimate[Rate] | None = None
    embedded_transaction_costs: Estimate[Rate] | None = None
    current_market_rate: Estimate[Rate] | None = None
    forward_rate_adjustment: Estimate[Rate] | None = None
    transaction_costs: Estimate[Rate] | None = None
    embedded_weight: Estimate[Amount] | None = None
    new_weight: Estimate[Positive] | None = None
    sharing: Estimate[Proportion] | None = None
    index_window: Estimate[Literal["month", "ten days", "ten business days"]] | None = None
    inflation: Estimate[Rate] | None = None
    return_on_equity: Estimate[Rate] | None = None
    """Real, like this method's WACC."""
    index_yields: IndexFile | None = None
    debt_issues: Rows[DebtIssue] | None = None
    total_new_debt: Estimate[Positive] | None = None
    asset_base: ByYear[Amount] | None = None
    year_start_month: Annotated[int, Field(ge=1, le=12)] = 1
    """The month in which each year of asset_base starts."""


class Liability(Keyed):
    name: Text
    amount: Positive
    rate: Rate


class Costs(Keyed):
    year: Year
    opex: Amount
    opening_asset_base: Amount
    closing_asset_base: Amount
    depreciation: Amount


class Investment(Keyed):
    year: Year
    connections: Amount
    total: Positive


class Croatia(CapmDetermination):
    return_on_debt: Estimate[Rate] | None = None
    liabilities: Rows[Liability] | None = None
    costs: Rows[Costs] | None = None
    investments: Rows[Investment] | None = None


class Benchmark(Keyed):
    name: Text
    year: Year
    rate_of_return: Rate


class Accounts(Keyed):
    year: Year
    ebit: Number
    """After abnormal and extraordinary items."""
    depreciation: Amount
    opening_assets: Positive
    closing_assets: Positive
    nibl: Number = 0.0
    """The implicit interest on non-interest-bearing liabilities."""
    leases: Number = 0.0
    """The interest on assets under finance leases."""
    cso: Number = 0.0
    """The net cost of community service obligations."""
    revaluation: Number = 0.0
    """The year's change in the asset revaluation reserve."""


class Asset(Keyed):
    name: Text
    status: Annotated[Literal["replace", "not replace", "surplus"], _lower]
    historical_cost: Amount
    """Book value: cost less accumulated depreciation."""
    market_price: Amount | None = None
    replacement_cost: Amount | None = None
    reproduction_cost: Amount | None = None
    present_value: Amount | None = None
    net_selling_price: Amount | None = None


Factor = Literal["trend", "valuation_methods", "asset_value_changes", "cost_allocation", "industry", "management"]


class Ccnco(CapmDetermination):
    industry: Text | None = None
    """An industry of table 2.2, whose beta applies in place of equity_beta."""
    debt_margin: Estimate[Rate] | None = None
    return_on_debt: Estimate[Rate] | None = None
    gamma: Estimate[Proportion] | None = None
    uniform_margin: Estimate[Rate] | None = None
    risk_band: Estimate[Literal["low", "medium", "high"]] | None = None
    target_method: Estimate[Literal["wacc", "uniform", "risk band", "benchmarking"]] | None = None
    benchmarks: Rows[Benchmark] | None = None
    accounts: Rows[Accounts] | None = None
    assets: Rows[Asset] | None = None
    cash_flows: Annotated[list[Number], Field(min_length=2, max_length=200)] | None = None
    """Yearly, with the first at time zero."""
    assessment: dict[Factor, Text] = {}
