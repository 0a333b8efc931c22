"""Measuring a business's returns and valuing its assets (CCNCO 1998, chapter 3)."""

from collections.abc import Sequence
from math import fsum

import numpy as np


def accounting_rate_of_return(ebit: float, opening_assets: float, closing_assets: float) -> float:
    """EBIT over average book assets (box 3.1)."""
    return ebit / ((opening_assets + closing_assets) / 2)


def net_investment(opening_assets: float, closing_assets: float, revaluation: float, depreciation: float) -> float:
    """Ae - Ab - the change in the revaluation reserve + depreciation (box 3.2)."""
    return closing_assets - opening_assets - revaluation + depreciation


def economic_rate_of_return(
    ebit: float,
    depreciation: float,
    adjustments: float,
    opening_assets: float,
    closing_assets: float,
    net_investment: float,
) -> float:
    """((EBIT + Da + NIBL + FL + CSO) + (Ae - Ab - NI)) / (Ab + NI/2) (box 3.2).

    `adjustments` is NIBL + FL + CSO.
    """
    income = ebit + depreciation + adjustments + closing_assets - opening_assets - net_investment
    return income / (opening_assets + net_investment / 2)


def npv(rate: float, cash_flows: Sequence[float]) -> float:
    """Net present value, with the first flow at time zero (box 3.3)."""
    return fsum(flow / (1 + rate) ** year for year, flow in enumerate(cash_flows))


def irr(cash_flows: Sequence[float]) -> list[float]:
    """Every real rate above -100% at which the NPV is zero, lowest first. There may be several, or none."""
    flows = np.trim_zeros(np.asarray(cash_flows, dtype=float))
    if len(flows) < 2:
        return []

    # NPV * (1 + r)^n is a polynomial in 1 + r. Rounding splits a repeated root into a cluster, often off the
    # real line, so a root counts as real if the polynomial vanishes at its real part, and a cluster counts once.
    def vanishes(x: float, tolerance: float) -> bool:
        return bool(abs(np.polyval(flows, x)) <= tolerance * np.polyval(abs(flows), x))

    clusters: list[list[float]] = []
    for root in sorted(np.roots(flows), key=lambda root: root.real):
        x = float(root.real)
        if x > 0 and (root.imag == 0 or (abs(root.imag) < 1e-2 * x and vanishes(x, 1e-14))):
            if clusters and vanishes((clusters[-1][-1] + x) / 2, 1e-14):
                clusters[-1].append(x)
            else:
                clusters.append([x])
    return [fsum(cluster) / len(cluster) - 1 for cluster in clusters]


def revenue_needed(rate: float, cash_flows: Sequence[float]) -> float:
    """The level sum to add to each flow after the first, so that the NPV at `rate` is zero (section 3.3)."""
    return -npv(rate, cash_flows) / npv(rate, [0] + [1] * (len(cash_flows) - 1))


def deprival_value(
    status: str,
    market_price: float | None = None,
    replacement_cost: float | None = None,
    reproduction_cost: float | None = None,
    present_value: float | None = None,
    net_selling_price: float | None = None,
) -> tuple[float, str]:
    """An asset's deprival value, and the measure that gave it (box 3.4). The first measure on hand applies."""
    measures = {
        "replace": {
            "market_price": market_price,
            "replacement_cost": replacement_cost,
            "reproduction_cost": reproduction_cost,
        },
        "not replace": {"present_value": present_value},
        "surplus": {"net_selling_price": net_selling_price},
    }[status]
    for measure, value in measures.items():
        if value is not None:
            return value, measure
    raise ValueError(f"an asset with status '{status}' needs {' or '.join(measures)}")
