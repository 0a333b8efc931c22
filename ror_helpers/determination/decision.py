"""A determination's inputs, and everything that has been worked out from them."""

from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..errors import InputError, listing, suggest
from ..locations import relative
from ..market.business_days import Calendar
from .data import Data, DataFile
from .document import FORMAT_VERSION, Document
from .fields import EVERY_YEAR
from .regimes import Regime
from .vocabulary import RATES, label, written

IN_NOTEBOOK = "Set in the notebook"


@dataclass(frozen=True)
class Departure:
    input: str
    clause: str | None
    message: str
    reason: str | None


@dataclass(frozen=True)
class Entry:
    """One input as it was used, with where it came from."""

    name: str
    value: Any
    source: str
    range: Any = None
    year: int | None = None
    reason: str | None = None

    @property
    def provenance(self) -> str:
        return f"{self.source}. Reason: {self.reason}" if self.reason else self.source


@dataclass(repr=False)
class Decision:
    """`decision[name]` gives a result, an input as used, or a working."""

    document: Document
    inputs: Any
    regime: Regime
    data: Data
    path: Path | None = None
    edition: str = "confidential"
    figures: dict[str, Any] = field(default_factory=dict)
    workings: dict[str, Any] = field(default_factory=dict)
    record: dict[str, Entry] = field(default_factory=dict)
    departures: list[Departure] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    withheld: bool = False
    """Whether this is a public edition from which something was taken out."""

    def __repr__(self) -> str:
        return f"<Decision {self.name!r} under {self.regime.file.name}>"

    def __getitem__(self, name: str) -> Any:
        known = self.workings | {key: entry.value for key, entry in self.record.items()} | self.figures
        if name not in known:
            raise InputError(
                f"'{self.name}' (regime {self.regime.file.name}) has no '{name}'. "
                f"Is this the notebook for its regime? {suggest(name, known)}"
            )
        return known[name]

    @property
    def name(self) -> str:
        return self.inputs.name

    @property
    def money(self) -> str:
        return self.inputs.money or self.regime.file.money

    @property
    def simulated(self) -> bool:
        return self.inputs.simulated or any(file.simulated for file in self.data.files.values())

    @property
    def confidential(self) -> bool:
        return bool(self.figures.get("debt_averaging_periods"))

    @property
    def files(self) -> list[DataFile]:
        """The data and regime files that were read."""
        own = self.regime.own_files.items()
        regimes = [DataFile(relative(path, self.data.folder), path, digest) for path, digest in own]
        return [*self.data.files.values(), *regimes]

    @property
    def calendar(self) -> Calendar:
        keys = self.inputs.calendar
        if keys is None:
            return Calendar(self.regime.file.calendar)
        region = keys.region or self.regime.file.calendar
        return Calendar(region, frozenset(keys.holidays), frozenset(keys.business_days))

    @property
    def year_labels(self) -> list[str]:
        return [self.year_label(year) for year in self["years"]]

    @property
    def results(self) -> dict[str, Any]:
        """What results.json holds."""
        head = {"version": FORMAT_VERSION, "name": self.name, "regime": self.regime.file.name}
        common = dict.fromkeys(
            [
                "years",
                "risk_free_rate",
                "equity_beta",
                "market_risk_premium",
                "return_on_equity",
                "return_on_debt",
                "gearing",
                "gamma",
            ]
        )
        tail = {"simulated": self.simulated, "departures": [asdict(item) for item in self.departures]}
        return head | common | self.figures | tail

    def year_label(self, year: int) -> str:
        period = getattr(self.inputs, "period", None)
        start = (
            (period.start.month, period.start.day) if period else (getattr(self.inputs, "year_start_month", 1), 1)
        )
        return str(year) if start == (1, 1) else f"{year}-{(year + 1) % 100:02d}"

    def vary(self, **changes: Any) -> "Decision":
        """The decision with some inputs changed. Market evidence is not estimated again."""
        from .loading import vary

        return vary(self, changes)

    def gives(self, key: str) -> bool:
        """Whether the determination has a key, such as "evidence.beta"."""
        found = self.inputs
        for part in key.split("."):
            found = getattr(found, part, None)
        return bool(found)

    def require(self, key: str) -> None:
        if not self.gives(key):
            raise InputError(f"'{self.name}' has no {key} section, which this notebook works from. Add one.")

    def rule(self, name: str) -> Any:
        """A rule's value, or None where the regime has no such rule."""
        return getattr(getattr(self.regime.file.rules, name), "value", None)

    def clause(self, name: str) -> str | None:
        return getattr(self.regime.provenance(name), "clause", None)

    def cite(self, name: str) -> str:
        """The authority for a rule or parameter, and how we know it if it is not stated there."""
        file, found = self.regime.file, self.regime.provenance(name)
        clause = self.clause(name) or ""
        citation = ", ".join(
            filter(None, [file.citation, f"{file.clause_word} {clause}" if clause[:1].isdigit() else clause])
        )
        return citation if not found or found.basis == "stated" else f"{citation} ({found.basis})"

    def depart(self, name: str, rule: str, message: str, reason: str | None = None) -> None:
        reason = reason or self.inputs.reasons.get(name)
        self.departures.append(Departure(name, self.clause(rule), message, reason))

    def note(self, name: str, value: Any, source: str | None, bounds: Any = None, year: int | None = None) -> Any:
        """Record an input as used, and give its value back."""
        key = name if year is None else f"{name}.{year}"
        given = getattr(self.inputs, name)
        given = given.get(year, given.get(EVERY_YEAR)) if isinstance(given, dict) else given
        reason = getattr(given, "reason", None) or self.inputs.reasons.get(name)
        self.record[key] = Entry(name, value, source or "Determination file", bounds, year, reason)
        if name in RATES and value is not None and abs(value) > 0.25:
            self.warnings.append(f"{key} is {written(name, value)}, which is unusually large. Check its units.")
        return value

    def take(self, name: str, required: bool = True, value: Any = None, source: str | None = None) -> Any:
        """The determination's value for an input (or `value`, if computed), or else the regime's.

        The value is recorded, and checked against the regime for a departure.
        """
        given = getattr(self.inputs, name)
        default: Any = self.regime.defaults.get(name)
        bounds = (given.range if given else None) or (default.range if default else None)
        if value is None and given is not None:
            value, source = given.value, given.source
        if value is None:
            if default is None or default.value is None:
                if required:
                    raise InputError(f"{name}: the regime {self.regime.file.name} gives no figure for it. Add it.")
                return None
            return self.note(name, default.value, self.cite(name), bounds)
        shown, reason = f"{label(name)} is {written(name, value)}", given.reason if given else None
        binding = self.regime.file.parameters[name].binding if default else "none"
        if binding == "value" and default.value is not None and not _same(value, default.value):
            self.depart(name, name, f"{shown}, where the regime sets {written(name, default.value)}.", reason)
        elif binding != "none" and default.range and not _within(value, default.range):
            self.depart(
                name, name, f"{shown}, outside the regime's range of {written(name, default.range)}.", reason
            )
        elif given and given.range and not _within(value, given.range):
            self.depart(name, name, f"{shown}, outside its own range of {written(name, given.range)}.", reason)
        elif binding != "none" and default.range and bounds != default.range:
            ranges = f"{written(name, bounds)}, where the regime sets {written(name, default.range)}"
            self.depart(name, name, f"The range for {label(name).lower()} is {ranges}.", reason)
        return self.note(name, value, source, bounds)

    def range(self, name: str) -> tuple[float, float]:
        """An input's range; where it has none, its value at both ends."""
        entry = self.record[name]
        return entry.range or (entry.value, entry.value)

    def source(self, name: str) -> str:
        return self.record[name].source

    def for_each_year(self, name: str, values: dict[int, Any]) -> list[Any]:
        """One value for each year of the period, with none missing and none to spare."""
        years = self["years"]
        if EVERY_YEAR in values:
            return [values[EVERY_YEAR]] * len(years)
        if odd := sorted(set(years) ^ set(values)):
            raise InputError(
                f"{name}: give one figure for each year from {years[0]} to {years[-1]}. Check {listing(odd)}."
            )
        return [values[year] for year in years]


def _same(one: Any, other: Any) -> bool:
    return abs(one - other) < 1e-12 if isinstance(one, float) else one == other


def _within(value: float, bounds: tuple[float, float]) -> bool:
    return bounds[0] - 1e-12 <= value <= bounds[1] + 1e-12
