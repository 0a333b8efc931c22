"""Keys that more than one method shares."""

import re
from typing import Annotated, Any, Generic, Literal

from pydantic import AfterValidator, Field, model_validator

from ..fields import (
    Amount,
    ByYear,
    Day,
    Estimate,
    Keyed,
    KeyProblem,
    Number,
    OneOrMore,
    Positive,
    Proportion,
    Rate,
    Rating,
    T,
    Text,
    Version,
    short_form,
)


def _below_one(tax_rate: float) -> float:
    if tax_rate == 1:
        raise ValueError("it must be below 100%.")
    return tax_rate


def _date_format(text: str) -> str:
    if "%" not in text and not re.fullmatch(r"(day|month) first|(d+\W?m+|m+\W?d+)\W?y+", text, re.IGNORECASE):
        raise ValueError(
            f"'{text}' is not a date format. Write day first, month first, or a pattern like %d/%m/%Y."
        )
    return text


Quoted = Literal["annual", "semi-annual"]
BelowOne = Annotated[Proportion, AfterValidator(_below_one)]
Beta = Annotated[Number, Field(ge=-5, le=10)]


class FileKeys(Keyed):
    sheet: Text | None = None
    unit: Literal["percent", "decimal", "basis points"] | None = None
    """The unit of rates that carry no % sign."""
    date_format: Annotated[str, AfterValidator(_date_format)] | None = None
    """'day first', 'month first', or a pattern such as '%d/%m/%Y'."""
    decimal: Literal["point", "comma"] | None = None
    encoding: Text | None = None
    columns: dict[str, str] = {}
    """The file's own headings, where they differ from ours."""
    source: Text | None = None


class File(FileKeys):
    model_config = short_form("file")

    file: str
    """A path, relative to the determination file."""

    @classmethod
    def from_short_form(cls, value: Any) -> dict[str, Any]:
        return {"file": value}


class SeriesFile(File):
    column: str | None = None


class Series(FileKeys):
    file: OneOrMore[SeriesFile]
    """One file, or several to splice."""
    column: str | None = None
    """A series ID, title or heading."""
    quoted: Quoted | None = None
    where: dict[str, str] = {}
    """For a long table: the value that each named column must hold."""
    overlap: Literal["first", "last"] | None = None
    """Which file stands, where spliced files disagree."""
    interpolate_years: Annotated[int, Field(ge=1, le=100)] | None = None
    """Interpolate to this term between single bonds."""


class Rows(FileKeys, Generic[T]):
    """A table: a list of rows, or a file."""

    model_config = short_form("rows", "file")

    file: str | None = None
    rows: Annotated[list[T], Field(min_length=1)] | None = None

    @classmethod
    def from_short_form(cls, value: Any) -> dict[str, Any]:
        return {"rows" if isinstance(value, list) else "file": value}

    @model_validator(mode="after")
    def _one_form(self) -> Any:
        if (self.file is None) == (self.rows is None):
            raise ValueError("give either file or rows.")
        return self


class Yield(Estimate[Rate]):
    """A rate, or the recipe for averaging one."""

    value: Rate | None = None  # type: ignore[assignment]
    average: Text | None = None
    """The name of a series or a debt curve."""
    start: Day | None = None
    end: Day | None = None
    days: Annotated[int, Field(ge=1, le=10_000)] | None = None
    """The number of business days up to `end`."""

    @model_validator(mode="after")
    def _one_form(self) -> Any:
        forms = [name for name in ("value", "average", "by_rating") if getattr(self, name, None) is not None]
        window = [name for name in ("start", "end", "days") if getattr(self, name) is not None]
        if len(forms) != 1:
            raise ValueError("give either a value, or average with a window.")
        if self.average is None and window:
            raise KeyProblem(window[0], "a window needs average: SERIES in place of a value.")
        if self.average and window not in (["start", "end"], ["end", "days"]):
            raise ValueError("give the window as start and end, or as end and days.")
        if self.start and self.end and self.start > self.end:
            raise KeyProblem("start", f"the window starts on {self.start}, after its end on {self.end}.")
        return self


class DebtYield(Yield):
    by_rating: Annotated[dict[Rating, Rate], Field(min_length=1)] | None = None
    """Annual rates by credit rating, to be weighted as the regime says."""
    pending: bool = False
    """The averaging period is nominated, but not yet observed."""
    nominated_on: Day | None = None

    @model_validator(mode="after")
    def _needs_window(self) -> Any:
        if self.average is None and (self.pending or self.nominated_on):
            raise ValueError("pending and nominated_on go with an averaging period.")
        return self


class Period(Keyed):
    start: Day
    years: Annotated[int, Field(ge=1, le=60)]


class CalendarKeys(Keyed):
    region: Text | None = None
    """Such as AU-NSW, AU-WA or GB-ENG; or none, for every weekday."""
    holidays: list[Day] = []
    business_days: list[Day] = []


Life = Annotated[Positive, Field(le=200)]


class AssetClass(Keyed):
    name: Text
    opening_asset_base: Amount
    opening_tax_base: Amount
    depreciates: bool = True
    """False for land and easements, which have no lives."""
    remaining_life: Life | None = None
    standard_life: Life | None = None
    tax_remaining_life: Life | None = None
    tax_standard_life: Life | None = None
    capex: ByYear[Amount] | None = None

    @model_validator(mode="after")
    def _lives(self) -> Any:
        for name in ("remaining_life", "standard_life", "tax_remaining_life", "tax_standard_life"):
            if (getattr(self, name) is not None) != self.depreciates:
                raise ValueError(f"check {name}: give all four lives, or none with depreciates: false.")
        return self


class Revenue(Keyed):
    """Amounts are nominal."""

    asset_classes: Annotated[list[AssetClass], Field(min_length=1, max_length=100)]
    opex: ByYear[Amount]
    inflation: Estimate[Rate] | None = None
    """Expected inflation, if it is not given at the top level."""
    opening_tax_loss: Amount = 0.0
    current_revenue: Positive | None = None
    """Revenue in the year before the period, for the first X factor."""
    x_factor: Rate | None = None
    """The X factor from the second year on. Without it, X is solved."""
    source: Text | None = None


class Determination(Keyed):
    version: Version
    name: Annotated[Text, Field(max_length=300)]
    regime: Text
    """A shipped regime, or the path of a regime file."""
    description: Text | None = None
    simulated: bool = False
    """Label every table and figure as resting on simulated data."""
    money: Annotated[Text, Field(max_length=20)] | None = None
    """The unit of amounts, such as $m."""
    calendar: CalendarKeys | None = None
    series: dict[str, Series] = {}
    reasons: dict[str, Text] = {}
    """Reasons for departures, by input."""
    gearing: Estimate[Proportion] | None = None


class CapmDetermination(Determination):
    risk_free_rate: Yield | None = None
    equity_beta: Estimate[Beta] | None = None
    market_risk_premium: Estimate[Rate] | None = None
    return_on_equity: Estimate[Rate] | None = None
    """Given directly, in place of the CAPM's estimate."""
    tax_rate: Estimate[BelowOne] | None = None
