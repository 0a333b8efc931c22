"""Regime files: a regulator's parameters and rules, each with its clause and how we know it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, Generic, Literal

from pydantic import Field

from ..errors import InputError, suggest, within
from ..locations import SHIPPED
from .document import Document, read_document
from .fields import Keyed, Proportion, Rate, Rating, T, Text, Version, validate
from .schema import estimates

FOLDER = SHIPPED / "data/regimes"
Count = Annotated[int, Field(ge=1, le=1000)]


class Provenance(Keyed):
    clause: Text | None = None
    basis: Literal["stated", "inferred", "reported", "assumed"]
    note: Text | None = None
    """How it was inferred, or where it was reported."""


class Parameter(Provenance):
    value: Any = None
    range: Any = None
    binding: Literal["value", "range", "none"] = "value"
    """What a determination must keep to, if it is not to depart."""


class Rule(Provenance, Generic[T]):
    value: T


class Material(Keyed):
    label: Text
    role: Literal[
        "foundation model", "risk_free_rate", "equity_beta", "market_risk_premium", "return_on_equity", "none"
    ]
    form: list[Literal["point in time", "directional", "relative"]] = []


class UtilisationEvidence(Keyed):
    label: Text
    range: tuple[Proportion, Proportion]
    regard: Text


class Rules(Keyed):
    """A rule that a regime leaves out is not applied, and the annex says so where it matters."""

    wacc: Provenance | None = None
    capm: Provenance | None = None
    tax: Provenance | None = None
    revenue: Provenance | None = None
    risk_free_term_years: Rule[Count] | None = None
    risk_free_days: Rule[Count] | None = None
    equity_decimal_places: Rule[Annotated[int, Field(ge=0, le=6)]] | None = None
    judgement_step: Rule[Annotated[Rate, Field(gt=0)]] | None = None
    materials: Rule[dict[str, Material]] | None = None
    trailing_years: Rule[Count] | None = None
    debt_term_years: Rule[Count] | None = None
    credit_rating: Rule[Rating] | None = None
    rating_weights: Rule[dict[Rating, Proportion]] | None = None
    debt_window_days: Rule[Count] | None = None
    debt_window_months: Rule[Count] | None = None
    debt_window_lead_months: Rule[Count] | None = None
    debt_window_nomination: Provenance | None = None
    utilisation_evidence: Rule[dict[str, UtilisationEvidence]] | None = None
    bond_weighting: Provenance | None = None
    tenor_bands: Rule[Annotated[list[Count], Field(min_length=1)]] | None = None
    benchmark_years: Rule[tuple[Count, Count]] | None = None
    risk_band_margins: Rule[dict[Literal["low", "medium", "high"], Rate]] | None = None
    industry_betas: Rule[dict[str, float]] | None = None


class RegimeFile(Keyed):
    version: Version
    name: Text
    title: Text
    citation: Text
    """The short name by which clauses are cited."""
    method: Literal["aer", "era", "ur", "croatia", "ccnco"]
    notebooks: list[Annotated[str, Field(pattern=r"^[\w -]+$")]]
    clause_word: Text = "section"
    guideline_text: bool = False
    """Whether the annex carries the passages that describe the AER's 2013 guideline."""
    calendar: Text = "AU-NSW"
    money: Text = "$m"
    note: Text | None = None
    parameters: dict[str, Parameter] = {}
    rules: Rules


@dataclass(frozen=True)
class Regime:
    file: RegimeFile
    defaults: dict[str, Any]
    own_files: dict[Path, str]
    """The hash of each file of the user's that went into it."""

    def provenance(self, name: str) -> Provenance | None:
        return self.file.parameters.get(name) or getattr(self.file.rules, name, None)


_NEEDED = {"aer": ["trailing_years"], "ur": ["tenor_bands"], "ccnco": ["risk_band_margins", "industry_betas"]}


_USED_BY = {
    **{rule: ["aer"] for rule in Rules.model_fields if rule not in ("wacc", "capm", "tax", "revenue")},
    **{rule: ["aer", "era", "croatia", "ccnco"] for rule in ("risk_free_term_years", "risk_free_days")},
    **{rule: ["ccnco"] for rule in ("benchmark_years", "risk_band_margins", "industry_betas")},
    "bond_weighting": ["era"],
    "tenor_bands": ["ur"],
}


def shipped_regimes() -> list[str]:
    return sorted(path.stem for path in FOLDER.glob("*.yaml"))


def _content(name: str, folder: Path, own_files: dict[Path, str]) -> Document:
    """A regime's keys, laid over those of the regime that it extends. `null` removes an inherited entry."""
    shipped = name in shipped_regimes()
    path = FOLDER / f"{name}.yaml" if shipped else folder / name.replace("\\", "/")
    if not shipped and path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"'{name}' is not a regime or a .yaml file. {suggest(name, shipped_regimes())}")
    if path.resolve() in own_files:
        raise InputError(f"{name} extends itself. Break the circle.")
    with within(name):
        document = read_document(path)
        own = document.content
        if not shipped:
            own_files[path.resolve()] = document.sha256 or ""
        if "extends" in own:
            inherited = _content(str(own.pop("extends")), path.parent, own_files).content
            own = {key: inherited[key] for key in inherited if key not in ("version", "name", "title")} | own
            for section in ("parameters", "rules"):
                if isinstance(own.get(section), dict):
                    merged = inherited.get(section, {}) | own[section]
                    own[section] = {key: entry for key, entry in merged.items() if entry is not None}
    return Document(own, document.lines)


def load_regime(name: str, folder: Path) -> Regime:
    own_files: dict[Path, str] = {}
    document = _content(name, folder, own_files)
    with within(name):
        file = validate(RegimeFile, document)
        for rule in sorted(file.rules.model_fields_set):
            if file.method not in _USED_BY.get(rule, [file.method]):
                raise InputError(f"rules.{rule}: the method '{file.method}' would not apply it. Remove it.")
        for rule in _NEEDED.get(file.method, []):
            if getattr(file.rules, rule) is None:
                raise InputError(f"rules: the method '{file.method}' needs the rule {rule}. Add it.")
        if file.rules.rating_weights and abs(sum(file.rules.rating_weights.value.values()) - 1) > 1e-9:
            raise InputError("rules.rating_weights: the weights must sum to one. Fractions like 1/3 work.")
        types = estimates(file.method)
        defaults = {}
        for key, parameter in file.parameters.items():
            with within(f"parameters.{key}"):
                if key not in types:
                    raise InputError(f"it is not a parameter of the method '{file.method}'. {suggest(key, types)}")
                given = parameter.model_dump(include={"value", "range"}, exclude_none=True)
                if "range" in given and "value" not in given:
                    bounds = given | {"value": given["range"][0] if given["range"] else None}
                    defaults[key] = validate(types[key], Document(bounds)).model_copy(update={"value": None})
                elif given:
                    defaults[key] = validate(types[key], Document(given))
    return Regime(file, defaults, own_files)
