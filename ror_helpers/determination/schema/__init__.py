"""The keys of a determination file, for each method. The docstring under a key describes it in the JSON Schema."""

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
