"""The keys of a determination file, for each method. `json_schema` describes them to editors."""

from typing import Any, get_args

from .aer import Aer
from .others import Ccnco, Croatia, Era, Ur

METHODS: dict[str, Any] = {"aer": Aer, "era": Era, "ur": Ur, "croatia": Croatia, "ccnco": Ccnco}


def estimates(method: str) -> dict[str, Any]:
    """A method's single-valued inputs, which a regime may set, with their types."""
    types = {name: get_args(field.annotation)[:1] for name, field in METHODS[method].model_fields.items()}
    return {
        name: kind[0]
        for name, kind in types.items()
        if kind and "informed_by" in getattr(kind[0], "model_fields", ())
    }


def json_schema(regimes: dict[str, str]) -> dict[str, Any]:
    """The JSON Schema of a determination file, given each shipped regime's method."""
    from pydantic.json_schema import models_json_schema

    references, schema = models_json_schema([(model, "validation") for model in METHODS.values()])
    by_method = {method: references[model, "validation"] for method, model in METHODS.items()}
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Determination file",
        "type": "object",
        "required": ["version", "name", "regime"],
        "properties": {"regime": {"anyOf": [{"enum": list(regimes)}, {"type": "string", "pattern": r"\.ya?ml$"}]}},
        "anyOf": list(by_method.values()),
        "allOf": [
            {"if": {"properties": {"regime": {"const": name}}, "required": ["regime"]}, "then": by_method[method]}
            for name, method in regimes.items()
        ],
        **schema,
    }
