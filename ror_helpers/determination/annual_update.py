"""A determination beside an earlier report of it."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import finance
from ..errors import InputError, within
from ..market.files import read_bytes
from .decision import Decision
from .document import FORMAT_VERSION
from .loading import load
from .vocabulary import label, written

_FIXED = ("risk_free_rate", "equity_beta", "market_risk_premium", "return_on_equity", "gearing", "gamma")
_YEARLY = ("prevailing_debt_rates", "debt_risk_premium", "return_on_debt", "wacc", "revenue")


@dataclass(frozen=True)
class Update:
    decision: Decision
    earlier: dict[str, Any]
    results: dict[str, Any]


def results_file(report: str | Path) -> Path:
    return Path(report) / "results.json" if Path(report).is_dir() else Path(report)


def read_results(path: Path) -> dict[str, Any]:
    with within(path):
        content = read_bytes(path, 50)
        try:
            results = json.loads(content)
            version, _ = results["version"], [results[name] for name in ("regime", "years", "wacc", *_FIXED)]
        except (ValueError, KeyError, TypeError, RecursionError):
            raise InputError("this is not the results.json of a report. Name the report's folder.") from None
        if version != FORMAT_VERSION:
            raise InputError(f"it is in format version {version}, which this release does not read. Upgrade.")
    return results


def _moved(before: Any, after: Any) -> bool:
    return before is not None and after is not None and abs(before - after) > 1e-12 * max(1, abs(before))


def update(
    determination: str | Path | Decision, earlier_report: str | Path, edition: str = "confidential"
) -> Update:
    """What has changed since an earlier report, and whether anything that it had settled would move."""
    decision = determination if isinstance(determination, Decision) else load(determination, edition)
    earlier, now = read_results(results_file(earlier_report)), decision.results
    with within(earlier_report):
        if "forecast_years" not in now:
            raise InputError(f"the regime {now['regime']} has no annual update. Use ror compare.")
        for name in ("regime", "years"):
            if earlier[name] != now[name]:
                raise InputError(
                    f"it has {name} {earlier[name]}, but the determination has {now[name]}. Use ror compare."
                )
        for name in _YEARLY:
            rates = earlier.get(name)
            whole = (
                isinstance(rates, list)
                and len(rates) == len(now["years"])
                and all(type(r) in (int, float) for r in rates)
            )
            if not whole and (rates is not None or name in ("wacc", "return_on_debt")):
                raise InputError(f"its {name} is not one figure for each year. Build the earlier report again.")
    years, forecasts = now["years"], earlier.get("forecast_years", [])
    moved = [{"input": name, "year": None, "earlier": earlier[name], "now": now[name]} for name in _FIXED]
    for name in _YEARLY:
        if earlier.get(name) and now.get(name):
            pairs = zip(years, earlier[name], now[name])
            moved += [
                {"input": name, "year": y, "earlier": a, "now": b} for y, a, b in pairs if y not in forecasts
            ]
    moved = [item for item in moved if _moved(item["earlier"], item["now"])]
    for item in moved:
        when = f" for {decision.year_label(item['year'])}" if item["year"] else ""
        change = f"{written(item['input'], item['earlier'])} to {written(item['input'], item['now'])}"
        decision.warnings.append(f"A settled figure would move: {label(item['input'])}{when}, from {change}.")
    revenue_change = None
    if earlier.get("revenue") and now.get("revenue"):
        revenue_change = [new - old for new, old in zip(now["revenue"], earlier["revenue"])]
    elif bases := decision.workings.get("asset_base") or now.get("opening_asset_base"):
        revenue_change = [finance.revenue_adjustment(*row) for row in zip(now["wacc"], earlier["wacc"], bases)]
    results = {
        "updated_years": [year for year in forecasts if year not in now["forecast_years"]],
        "wacc_change": [new - old for new, old in zip(now["wacc"], earlier["wacc"])],
        "revenue_change": revenue_change,
        "settled_changes": moved,
    }
    return Update(decision, earlier, results)
