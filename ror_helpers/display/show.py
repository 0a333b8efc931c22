"""A notebook's outputs. Each carries its own content in metadata, from which the annex is assembled."""

from base64 import b64encode
from collections.abc import Mapping
from typing import Any

from IPython.display import display

from ..determination.agreement import differences
from ..determination.decision import Decision
from ..determination.vocabulary import label
from ..errors import RunError
from . import charts, tables


def emit(text: str, html: str, content: Mapping[str, Any]) -> None:
    display({"text/plain": text, "text/html": html}, raw=True, metadata={"ror": dict(content)})


class Show:
    """Text is always shown literally, so a user's words can go into any argument."""

    axes = staticmethod(charts.axes)

    def __init__(
        self, *decisions: Decision, results: Mapping[str, Any] | None = None, simulated: bool = False
    ) -> None:
        self._decisions = decisions
        self._results = results or (decisions[0].results if decisions else {})
        self._simulated = simulated or any(decision.simulated for decision in decisions)

    def _source(self, source: str, published: bool) -> str:
        simulated = " Simulated data." if self._simulated and not published else ""
        return f"Source: {source.removesuffix('.')}.{simulated}"

    def text(self, *sentences: str | None) -> None:
        """One paragraph. Empty sentences are skipped."""
        if text := " ".join(filter(None, sentences)):
            emit(text, tables.literal(text), {"kind": "text", "text": text})

    def table(
        self, caption: str, columns: Any, source: str, places: int | Mapping[str, int] = 2, published: bool = False
    ) -> None:
        """A table from a mapping of heading to values. Headings that end in (%) or (bp) scale decimal rates.

        `published` marks a table that holds only published figures, and so is never labelled as simulated.
        """
        for part, cells in enumerate(tables.tabulate(columns, places)):
            table = {"kind": "table", "caption": caption + (" (continued)" if part else ""), **cells}
            table["source"] = self._source(source, published)
            emit(tables.as_text(table), tables.as_html(table), table)

    def rows(self, caption: str, headings: list[str], rows: Any, source: str, **options: Any) -> None:
        """A table from its headings and rows."""
        rows = list(rows)
        self.table(
            caption, {name: [row[at] for row in rows] for at, name in enumerate(headings)}, source, **options
        )

    def figure(self, caption: str, ax: Any, alt: str, source: str, published: bool = False) -> None:
        source = self._source(source, published)
        emit(caption, tables.literal(caption, style="font-weight:600;margin:0.6em 0 0"), {"kind": "aside"})
        content = {"kind": "figure", "caption": caption, "alt": alt, "source": source}
        display(
            {"image/png": b64encode(charts.png(ax)).decode(), "text/plain": "\n".join([alt, *charts.digest(ax)])},
            raw=True,
            metadata={"ror": content, "image/png": {"width": 680, "alt": alt}},
        )
        emit(source, tables.literal(source, style="font-size:0.85em"), {"kind": "aside"})

    def absent(self, what: str) -> None:
        """Say in a line that the determination leaves something out."""
        self.text(f"The determination gives no {what}.")

    def departures(self, *inputs: str) -> None:
        """The departures that concern these inputs, or all of them."""
        decision = self._decisions[0]
        found = [item for item in decision.departures if not inputs or item.input in inputs]
        if not found:
            return self.text(
                "No input to this chapter departs from the regime."
                if inputs
                else "The determination makes no departure from its regime."
            )
        rows = [(label(d.input), d.clause, d.message, d.reason or "No reason given") for d in found]
        self.rows(
            "Departures",
            ["Input", "Clause", "Departure", "Reason"],
            rows,
            f"determination file, against {decision.regime.file.citation}",
        )

    def agree(self, **figures: Any) -> None:
        """Stop if a figure worked in the notebook differs from the decision's. A build checks it again."""
        figures = {name: value.tolist() if hasattr(value, "tolist") else value for name, value in figures.items()}
        if found := differences(figures, self._results):
            raise RunError(f"the notebook's figures disagree with the decision: {'; '.join(found)}")
        text = f"✓ Agrees with the decision: {', '.join(figures)}."
        emit(
            text,
            tables.literal(text, style="font-size:0.85em;opacity:0.7"),
            {"kind": "agreement", "figures": figures},
        )

    def seed(self, name: str, seed: int) -> None:
        """Note a random seed, for the report's manifest."""
        text = f"Seed for {name}: {seed}."
        emit(
            text,
            tables.literal(text, style="font-size:0.85em;opacity:0.7"),
            {"kind": "seed", "name": name, "seed": seed},
        )
