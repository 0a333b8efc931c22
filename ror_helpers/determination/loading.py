"""From a determination file to a decision."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError, suggest, within
from . import editions, evidence
from .data import Data
from .decision import IN_NOTEBOOK, Decision
from .document import Document, read_document
from .fields import validate
from .methods import COMPOSERS
from .regimes import Regime, load_regime, shipped_regimes
from .schema import METHODS, estimates

# Giving the first directly takes the place of the file's recipe for it, and the reverse.
_ALTERNATIVES = [
    ("return_on_debt", "prevailing_debt_rates"),
    ("return_on_debt", "debt_risk_premium"),
    ("return_on_debt", "liabilities"),
    ("equity_beta", "industry"),
]


def displaced_by(name: str) -> set[str]:
    """The inputs that cannot stand beside this one."""
    return {other for pair in _ALTERNATIVES if name in pair for other in pair} - {name}


def load(determination: str | Path | Mapping[str, Any], edition: str = "confidential", **changes: Any) -> Decision:
    """Read a determination, from its file or from a mapping of its keys, and work out its decision.

    `changes` replace inputs, with rates as decimals or as text like "6.2%". None changes nothing.
    """
    if edition not in ("confidential", "public"):
        raise InputError(f"edition: '{edition}' is not an edition. Choose confidential or public.")
    path = None if isinstance(determination, Mapping) else Path(determination)
    with within(path or "determination"):
        document = read_document(path) if path else Document(_plain(determination))
        document = with_changes(document, changes)
        folder = path.resolve().parent if path else Path.cwd()
        if not isinstance(document.content.get("regime"), str):
            hint = next(
                (f" Is '{key}' misspelt?" for key in document.content if "'regime'" in suggest(key, ["regime"])),
                "",
            )
            raise InputError(f"'regime' is missing. Add it, like regime: aer-2013.{hint}")
        with within("regime"):
            regime = load_regime(document.content["regime"], folder)
        decision = _compose(document, regime, folder, path)
        evidence.estimate(decision)
        for name in [name for name in decision.inputs.series if name not in decision.data.used]:
            decision.data.series(name, "rate" if decision.inputs.series[name].quoted else "figure")
        if edition == "public" and (redacted := editions.redact(decision)):
            full, decision = decision, _compose(redacted, regime, folder, path)
            evidence.estimate(decision)
            editions.finish(decision, full)
    decision.edition = edition
    if regime.own_files and regime.file.name in shipped_regimes():
        decision.warnings.append(
            f"The regime is a file of the user's own, though it is named {regime.file.name} like a shipped one."
        )
    decision.warnings += document.notes + list(dict.fromkeys(decision.data.notes))
    return decision


def _compose(
    document: Document, regime: Regime, folder: Path, path: Path | None, data: Data | None = None
) -> Decision:
    inputs = validate(METHODS[regime.file.method], document)
    for name in inputs.reasons:
        if name not in type(inputs).model_fields:
            raise InputError(f"reasons: '{name}' is not an input. {suggest(name, type(inputs).model_fields)}")
    for one, other in _ALTERNATIVES:
        if getattr(inputs, one, None) is not None and getattr(inputs, other, None) is not None:
            raise InputError(f"give {one} or {other}, not both: one of them would go unused.")
    reusable = data is not None and data.declared == inputs.series
    decision = Decision(document, inputs, regime, data if data and reusable else Data(folder, inputs.series), path)
    COMPOSERS[regime.file.method](decision)
    return decision


def vary(decision: Decision, changes: Mapping[str, Any]) -> Decision:
    moved = {k: v for k, v in changes.items() if k not in decision.record or v != decision.record[k].value}
    document = with_changes(decision.document, moved)
    varied = _compose(document, decision.regime, decision.data.folder, decision.path, decision.data)
    varied.edition, varied.withheld = decision.edition, decision.withheld
    return varied


def with_changes(document: Document, changes: Mapping[str, Any]) -> Document:
    """A changed input keeps its range, but not the source or reason that went with the old value."""
    changes = {name: _plain(value) for name, value in changes.items() if value is not None}
    content = dict(document.content)
    for name, value in changes.items():
        for other in displaced_by(name) - set(changes):
            content.pop(other, None)
        if any(name in estimates(method) for method in METHODS) and not isinstance(value, dict | list):
            old = content.get(name)
            kept = {"range": old["range"]} if isinstance(old, dict) and "range" in old else {}
            value = {"value": value, "source": IN_NOTEBOOK, **kept}
        if isinstance(content.get("reasons"), dict):
            content["reasons"] = {key: text for key, text in content["reasons"].items() if key != name}
        content[name] = value
    lines = {keys: line for keys, line in document.lines.items() if keys[0] not in changes}
    return replace(document, content=content, lines=lines)


def _plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray):
        return [_plain(item) for item in value]
    return value.item() if isinstance(value, np.generic) else str(value) if isinstance(value, Path) else value
