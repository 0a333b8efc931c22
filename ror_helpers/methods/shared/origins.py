"""Where an input stands: its file and line, or its file, column and days."""

from collections.abc import Iterator, Sequence
from typing import Any

from ...determination.decision import AnyDecision, Entry
from ...locations import user_path
from ...market.averaging import Term

Facts = dict[str, Any]


def line(decision: AnyDecision, *keys: str | int) -> Facts:
    """The line of the deepest of these keys that is written. A public edition that withholds has no lines."""
    at = decision.document.lines.get(decision.document.as_written(keys))
    return {"file": decision.path.name, "line": at} if at and decision.path else {}


def of_input(decision: AnyDecision, entry: Entry) -> Facts:
    if entry.is_default:
        return dict(zip(("file", "line"), decision.regime.places.get(entry.name, ())))
    facts = {"clause": decision.cite(entry.name)} if decision.clause(entry.name) else {}
    if entry.name in decision.document.content:
        return facts | line(decision, entry.name, entry.year or "value")
    # Inflation may stand under revenue, and a beta may come from the industry that is named.
    return facts | line(decision, *(["industry"] if entry.name == "equity_beta" else ["revenue", entry.name]))


def of_row(decision: AnyDecision, table: Any, keys: Sequence[str | int], row: Any) -> Facts:
    if table.file:
        return {"source": table.source or "Data file", "file": user_path(table.file).name}
    return {"source": table.source or "Determination file"} | line(decision, *keys, "rows", table.rows.index(row))


def texts(content: Any) -> Iterator[str]:
    """Every piece of text in a set of keys."""
    if isinstance(content, str):
        yield content
    elif isinstance(content, dict | list | tuple):
        for item in content.values() if isinstance(content, dict) else content:
            yield from texts(item)


def of_term(decision: AnyDecision, term: Term) -> Facts:
    """One ingredient of a window, with what it adds to the annual yield on each day."""
    series, names = decision.inputs.series, [term.key]
    if curve := getattr(decision.inputs, "debt_curves", {}).get(term.key):
        # A fallback and the government legs of an extension are ingredients of their own.
        apart = {"fallback": True, "label": True, "extend": {"method", "government", "shorter_government"}}
        names = list(texts(curve.model_dump(exclude=apart)))
    used = [series[part] for name in names if name in series for part in decision.data.behind(name)]
    places = [(part.file, part.column or keys.column) for keys in used for part in keys.file]
    places = places or [(decision.inputs.index_yields.file, term.label)]
    daily = (term.annual * term.weight).fillna(0)
    return {
        "file": ", ".join(dict.fromkeys(user_path(file).name for file, _ in places)),
        "line": None,
        "column": ", ".join(dict.fromkeys(column for _, column in places if column)),
        "quoted": term.quoted,
        "start": f"{daily.index[0]:%Y-%m-%d}",
        "end": f"{daily.index[-1]:%Y-%m-%d}",
        "days": len(daily),
        "daily": dict(zip(daily.index.strftime("%Y-%m-%d"), daily.tolist())),
    }
