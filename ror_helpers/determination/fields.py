"""The kinds of value that determination and regime files hold, and the messages for bad ones."""

import re
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from math import isfinite
from typing import Annotated, Any, ClassVar, Generic, TypeVar, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    WithJsonSchema,
    model_validator,
)

from ..errors import InputError, suggest
from ..market.ratings import standard
from ..reading.dates import parse_date
from ..reading.values import parse_number
from .document import FORMAT_VERSION, Document

T = TypeVar("T")
M = TypeVar("M", bound=BaseModel)
EVERY_YEAR = 0


def _number(value: Any) -> float:
    """Files give text; Python gives numbers."""
    if isinstance(value, str) and re.fullmatch(r"0\d\d(\.\d*)?", value):
        raise ValueError(
            f"'{value}' looks like the end of a number with a comma in it. Leave out thousands commas."
        )
    number = parse_number(value) if isinstance(value, str) and "%" not in value else value
    if isinstance(number, bool) or not isinstance(number, int | float) or not isfinite(number):
        raise ValueError(f"expected a number, such as 0.7, but found {_shown(value)}.")
    if abs(number) > 1e13:
        raise ValueError(f"{number:g} is too large. Give amounts in thousands or millions.")
    return float(number)


def _signed(value: Any) -> float | None:
    """The decimal for text such as '6.5%', '6,5 %' or '25bp'."""
    found = re.fullmatch(r"(.+?)\s*(%|per ?cent|bps?)", value.strip()) if isinstance(value, str) else None
    if not found:
        return None
    number = parse_number(found[1], "," if "," in found[1] and "." not in found[1] else ".")
    if number is None or "%" in found[1]:
        raise ValueError(f"'{value}' is not a percentage. Write it like 6.5%.")
    return float(Decimal(repr(number)).scaleb(-4 if found[2].startswith("bp") else -2))


def _rate(value: Any) -> float:
    rate = _signed(value)
    if rate is None and isinstance(value, str):
        bare = parse_number(value)
        if bare is None:
            raise ValueError(f"expected a rate, such as 6.5%, but found {_shown(value)}.")
        raise ValueError(f"{value} could mean {bare:g}% or {bare * 100:g}%. Write the rate with its % sign.")
    rate = _number(value) if rate is None else rate
    if not -1 < rate < 1:
        hint = "" if isinstance(value, str) else f" In Python a rate is a decimal: {rate:g}% is {rate / 100:g}."
        raise ValueError(f"{rate * 100:g}% is not a plausible rate; it must lie between -100% and 100%.{hint}")
    return rate


def _proportion(value: Any) -> float:
    if isinstance(value, str) and (fraction := re.fullmatch(r"(\d{1,6}) ?/ ?([1-9]\d{0,5})", value)):
        value = int(fraction[1]) / int(fraction[2])
    share = _signed(value)
    share = _number(value) if share is None else share
    if not 0 <= share <= 1:
        raise ValueError(f"{value} is outside 0% to 100%. Write a proportion like 60% or 0.6.")
    return share


def _day(value: Any) -> date:
    text = str(value)
    day = parse_date(value) if isinstance(value, date) or len(re.findall(r"\d+|[A-Za-z]+", text)) != 2 else None
    if day is None or re.fullmatch(r"\d{5}", text) or not 1900 <= day.year <= 2200:
        raise ValueError(f"{_shown(value)} is not a date. Write it like 2015-02-09, or day first like 9/2/2015.")
    return day


def _year(value: Any) -> int:
    found = re.fullmatch(r"((?:18|19|20|21)\d\d)(?:\.0|,0| ?[-/–] ?(\d\d|\d{4}))?", str(value).strip())
    if not found or (found[2] and not str(int(found[1]) + 1).endswith(found[2])):
        raise ValueError(f"{_shown(value)} is not a year. Write it like 2015 or 2015-16.")
    return int(found[1])


def _by_year(value: Any) -> Any:
    """Years as keys, or one value for every year."""
    if isinstance(value, list):
        raise ValueError("give each value its year, like {2015: ..., 2016: ...}.")
    if not isinstance(value, dict) or (value and not any(str(name)[:1].isdigit() for name in value)):
        return {EVERY_YEAR: value}
    years: dict[int, Any] = {}
    for name, item in value.items():
        if _year(name) in years:
            raise ValueError(f"'{name}' is repeated: another key also means {_year(name)}. Keep one.")
        years[_year(name)] = item
    if not years:
        raise ValueError("give at least one year.")
    return years


def _text(value: str) -> str:
    if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", value):
        raise ValueError("the text holds a control character. Remove it.")
    if not value.strip():
        raise ValueError("the text is empty. Fill it in, or remove the key.")
    return " ".join(value.split())


def _below_one(tax_rate: float) -> float:
    if tax_rate == 1:
        raise ValueError("it must be below 100%.")
    return tax_rate


def _version(value: int) -> int:
    if value != FORMAT_VERSION:
        raise ValueError(f"this release reads version {FORMAT_VERSION}, not {value}. Correct it, or upgrade.")
    return value


def _shown(value: Any) -> str:
    if value is None:
        return "nothing"
    return "a list" if isinstance(value, list) else "keys" if isinstance(value, dict) else f"'{str(value)[:60]}'"


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _with_short_forms(schema: dict[str, Any], keys: Any) -> None:
    """Let the JSON Schema accept a short form in place of the whole set of keys."""
    if keys.short_forms:
        full = dict(schema)
        schema.clear()
        schema["anyOf"] = [*(full["properties"][key] for key in keys.short_forms), full]


_PERCENT = {"type": "string", "pattern": r"^\s*[-+−]?[0-9.,]+\s*(%|per ?cent|bps?)\s*$"}
_SHARES = [_PERCENT, {"type": "number", "minimum": 0, "maximum": 1}, {"pattern": "/", "type": "string"}]
# The plain string in each type is the kind of column that the table reader should expect.
Rate = Annotated[float, BeforeValidator(_rate), WithJsonSchema(_PERCENT), "rate"]
Proportion = Annotated[float, BeforeValidator(_proportion), WithJsonSchema({"anyOf": _SHARES}), "proportion"]
Number = Annotated[float, BeforeValidator(_number), WithJsonSchema({"type": "number"}), "number"]
Positive = Annotated[Number, Field(gt=0)]
Amount = Annotated[Number, Field(ge=0)]
BelowOne = Annotated[Proportion, AfterValidator(_below_one)]
Count = Annotated[int, Field(ge=1, le=1000)]
Day = Annotated[date, BeforeValidator(_day), WithJsonSchema({"type": "string"}), "date"]
Year = Annotated[int, BeforeValidator(_year), WithJsonSchema({"type": ["integer", "string"]}), "text"]
Text = Annotated[str, Field(max_length=20_000), AfterValidator(_text), "text"]
Rating = Annotated[str, AfterValidator(standard), "text"]
Version = Annotated[int, AfterValidator(_version), WithJsonSchema({"const": FORMAT_VERSION})]


class _ByYearSchema:
    def __get_pydantic_json_schema__(self, core: Any, handler: Any) -> dict[str, Any]:
        item = handler(core)["additionalProperties"]
        by_year = {"type": "object", "patternProperties": {r"^\d{4}": item}, "additionalProperties": False}
        return {"anyOf": [by_year, item]}


class _OneOrMoreSchema:
    def __get_pydantic_json_schema__(self, core: Any, handler: Any) -> dict[str, Any]:
        return {"anyOf": [handler(core), handler(core)["items"]]}


ByYear = Annotated[dict[int, T], BeforeValidator(_by_year), _ByYearSchema()]
OneOrMore = Annotated[list[T], Field(min_length=1), BeforeValidator(_listed), _OneOrMoreSchema()]


class Keyed(BaseModel):
    """A set of keys, in which an unknown or empty key is an error."""

    model_config = ConfigDict(frozen=True, defer_build=True, extra="forbid", json_schema_extra=_with_short_forms)
    short_forms: ClassVar[tuple[str, ...]] = ()
    """The key whose value may stand for the whole set. If there are two, the first is for a list."""

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            if not cls.short_forms:
                raise ValueError(
                    f"expected keys ({', '.join([*cls.model_fields][:6])}) but found {_shown(value)}."
                )
            value = {cls.short_forms[0 if isinstance(value, list) else -1]: value}
        for name, item in value.items():
            if name not in cls.model_fields:
                hint = "Inside { }, put quotes around text that holds a comma. " * (item is None)
                raise KeyProblem(
                    name, f"'{name}' is not a known key. {hint}{suggest(str(name), cls.model_fields)}"
                )
            if item is None:
                raise KeyProblem(name, "it has no value. Fill it in, or remove the key.")
        return value


class KeyProblem(ValueError):
    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class Estimate(Keyed, Generic[T]):
    """A plain value, or a value with its range, source and reason."""

    short_forms = ("value",)

    value: T
    range: tuple[T, T] | None = None
    source: Text | None = None
    reason: Text | None = None
    """Why the value departs from the regime."""
    informed_by: list[Text] = []
    """The material that informed the value (AER 2013, tables 5.1 and 5.2)."""
    forecast: bool = False
    """For a yearly entry: it is not yet observed, and an annual update may replace it."""

    @model_validator(mode="after")
    def _ordered(self) -> Any:
        if self.range and list(self.range) != sorted(self.range):  # type: ignore[type-var]
            raise KeyProblem("range", "the range runs backwards. Put the lower bound first.")
        return self


class Yearly(Keyed, Generic[T]):
    """One year's amount."""

    short_forms = ("value",)

    value: T
    forecast: bool = False


def for_year(entries: Mapping[int, T], year: int | None) -> T:
    """A year's own entry, or the one that stands for every year."""
    return entries.get(year or EVERY_YEAR) or entries[EVERY_YEAR]


def as_year(value: Any) -> int:
    """A year from outside any set of keys."""
    try:
        return _year(value)
    except ValueError as error:
        raise InputError(f"year: {error}") from None


def has_years(given: Any) -> bool:
    """Whether an input, as it is written, goes by year."""
    return isinstance(given, dict) and any(str(key)[:4].isdigit() for key in given)


def column_kind(annotation: Any) -> Any:
    """The table reader's name for a field's type."""
    if get_origin(annotation) is Annotated:
        return next((item for item in annotation.__metadata__ if isinstance(item, str)), "text")
    return next((column_kind(item) for item in get_args(annotation) if get_origin(item) is Annotated), "text")


def validate(model: type[M], document: Document) -> M:
    """The document as `model`, or an error that gives each problem's line, key and fix."""
    try:
        return model.model_validate(document.content)
    except ValidationError as error:
        problems = list(dict.fromkeys(_explain(problem, document) for problem in error.errors()))
        more = [f"and {len(problems) - 10} more problems."] if len(problems) > 10 else []
        raise InputError("\n  ".join(problems[:10] + more)) from None


def _explain(problem: Any, document: Document) -> str:
    cause = problem.get("ctx", {}).get("error")
    place = [*problem["loc"], *([cause.key] if isinstance(cause, KeyProblem) else [])]
    keys = document.as_written(place)
    if cause:
        message = str(cause)
    elif problem["type"] == "missing":
        is_key = isinstance(place[-1], str)
        message = f"'{place[-1]}' is missing. Add it." if is_key else "give two values, like [a, b]."
    else:
        message = f"{problem['msg'].replace('Input', 'it', 1)}, but found {_shown(problem['input'])}."
    name = "".join(f" item {part + 1}" if isinstance(part, int) and part < 1800 else f".{part}" for part in keys)
    line = f"line {document.lines[keys]}: " if keys in document.lines else ""
    return f"{line}{name[1:]}: {message}" if name else message
