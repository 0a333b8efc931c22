"""Revenue, comparison and the annual update."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import aer, daily_file, keys, ror, write

from ror_helpers import InputError, compare, example, load, update


def asset_class(base=100, life=2, tax_base=100, capex=0):
    lives = dict.fromkeys(["remaining_life", "standard_life", "tax_remaining_life", "tax_standard_life"], life)
    return {"name": "Wires", "opening_asset_base": base, "opening_tax_base": tax_base, "capex": capex, **lives}


def small(**revenue):
    """All equity at 10%, for two years, with no inflation."""
    section = {"opex": 7, "asset_classes": [asset_class()]} | revenue
    return load(
        aer(
            period={"start": "2015-07-01", "years": 2},
            gearing=0,
            return_on_equity="10%",
            inflation="0%",
            revenue=section,
        )
    )


def test_building_blocks_by_hand():
    decision = small()
    assert decision["net_tax"] == approx([10 * 0.15 / 0.85, 5 * 0.15 / 0.85])
    assert decision["revenue"] == approx([10 + 50 + 7 + 1.5 / 0.85, 5 + 50 + 7 + 0.75 / 0.85])


def test_a_loss_is_carried_forward():
    assert small(opening_tax_loss=12)["net_tax"] == approx([0, (5 - 2) * 0.15 / 0.85])


def test_capex_earns_half_a_year_and_depreciates_from_the_next():
    decision = small(asset_classes=[asset_class(capex={2015: 20, 2016: 0})])
    assert decision["closing_asset_base"] == approx([50 + 20 * 1.1**0.5, 10 * 1.1**0.5])


@given(st.integers(0, 10**6))
def test_investors_recover_exactly_the_opening_base(seed):
    random = np.random.RandomState(seed)
    years = range(2015, 2015 + random.randint(1, 13))

    def yearly(low, high):
        return {year: random.uniform(low, high) for year in years}

    classes = [
        asset_class(random.uniform(100, 9000), random.uniform(0.5, 50), random.uniform(0, 9000), yearly(0, 500))
        for _ in range(3)
    ]
    section = {"asset_classes": classes, "opex": yearly(200, 500), "opening_tax_loss": random.uniform(0, 300)}
    section |= {"x_factor": random.uniform(-0.05, 0.05)} if seed % 2 else {}
    inputs = {
        "gearing": random.rand(),
        "gamma": random.rand(),
        "inflation": random.uniform(-0.01, 0.04),
        "prevailing_debt_rates": yearly(0.04, 0.1),
    }
    found = load(aer(period={"start": "2015-07-01", "years": len(years)}, revenue=section, **inputs)).results
    wacc, revenue = np.array(found["wacc"]), np.array(found["revenue"])
    factors = 1 / np.cumprod(1 + wacc)
    capex = sum(np.array(list(item["capex"].values())) for item in classes)
    # Capex is spent at mid-year, and everything else at year end.
    value = (revenue - found["opex"] - found["net_tax"]) @ factors - capex @ (factors * np.sqrt(1 + wacc))
    assert value + found["closing_asset_base"][-1] * factors[-1] == approx(
        sum(item["opening_asset_base"] for item in classes), rel=1e-11
    )
    assert np.array(found["smoothed_revenue"]) @ factors == approx(revenue @ factors, rel=1e-11)
    assert found["x_factors"][1:] == approx(found["x_factors"][1:2] * (len(years) - 1))


def test_the_tax_allowance_is_the_tax_on_the_revenue_that_includes_it():
    decision = load(aer(inflation="2%", revenue={"opex": 7, "asset_classes": [asset_class(1000, 20, 400)]}))
    taxable = decision["revenue"][0] - 7 - 400 / 20 - 1000 * 0.6 * 0.05
    assert decision["net_tax"][0] == approx(taxable * 0.3 * 0.5)


def test_parts_average_over_both_orders_and_rounding_stands_apart():
    results = compare(load(aer()), load(aer(equity_beta=0.8, market_risk_premium="7%"))).results
    parts = {name: part for name, part in results["parts"].items() if abs(part) > 1e-15}
    assert parts == approx(
        {"equity_beta": 0.4 * 0.1 * 0.0675, "market_risk_premium": 0.4 * 0.75 * 0.005, "rounding": 0.4 * -0.0005}
    )
    assert (
        results["total"] == approx(0.4 * (0.081 - 0.071))
        and "neither determination has a revenue" in results["notes"][0]
    )


def test_judgement_is_not_called_rounding():
    parts = compare(
        load(aer(risk_free_rate="2.45%")), load(aer(risk_free_rate="2.45%", return_on_equity="6.5%"))
    ).results["parts"]
    assert (parts["return_on_equity"], parts["rounding"]) == approx((0.4 * -0.005, 0))


@pytest.mark.parametrize(
    ("regime", "vanilla"),
    [
        ("croatia-2009", 0.4 * 0.0783582 + 0.6 * 0.055),
        ("ccnco-1998", 0.5 * 0.115 + 0.5 * 0.06),
        ("ur-rp6", 0.55 * (1.0445 * 1.032 - 1) + 0.45 * (4 * 0.066 + 5 * 0.0395) / 9),
    ],
)
def test_another_basis_is_converted_first(regime, vanilla):
    results = compare(load(aer()), load(keys(regime))).results
    assert results["total"] == approx(vanilla - 0.0584) and sum(results["parts"].values()) == approx(
        results["total"]
    )
    assert "converted to nominal vanilla" in results["notes"][0]


def test_one_regime_is_compared_on_its_own_basis():
    results = compare(load(keys("croatia-2009")), load(keys("croatia-2009", tax_rate="30%"))).results
    assert results["parts"]["tax_rate"] == approx(-0.6 * 0.055 * 0.1)


def test_the_shipped_proposal_and_decision(tmp_path):
    files = example("aer-fictional-proposal"), example("aer-fictional-network")
    results = json.loads(ror("compare", *files, "--json", "--out", tmp_path).stdout)
    a, b = map(load, files)
    assert results["total"] == approx(np.mean(b["wacc"]) - np.mean(a["wacc"]))
    assert results["revenue_b"] == approx(sum(b["revenue"]))
    assert (
        sum(results["revenue_parts"].values()) == approx(results["revenue_total"])
        and results["revenue_parts"]["gamma"] < 0
    )
    ror("verify", tmp_path / "aer-fictional-proposal-vs-aer-fictional-network")


def test_an_annual_update_and_a_revision_of_history(tmp_path):
    def determination(*years):
        rates = {year: {"average": "y", "start": f"{year}-02-02", "end": f"{year}-02-27"} for year in years}
        section = {"opex": 0, "asset_classes": [asset_class(1000, 20)]}
        return write(
            tmp_path / "x.yaml", aer(series=series, prevailing_debt_rates=rates, inflation="0%", revenue=section)
        )

    series = daily_file(tmp_path / "y.csv", y=lambda day: day.year - 2010)
    earlier = write(tmp_path / "earlier/results.json", json.dumps(load(determination(2015)).results)).parent
    file = determination(2015, 2016)
    results = update(file, earlier).results
    assert results["updated_years"] == [2016] and results["settled_changes"] == []
    assert results["wacc_change"] == approx([0, 0.0006, 0.0012, 0.0018, 0.0024])
    assert results["revenue_change"][1] == approx(
        950 * 0.0006
    )  # The extra interest is deductible, so tax holds still.
    daily_file(tmp_path / "y.csv", y=lambda day: day.year - 2009.99)
    assert (
        "settled figure would move: Return on debt for 2015-16"
        in ror("update", file, earlier, "--out", tmp_path).stderr
    )
    assert "Settled figures that would move" in (tmp_path / "x-update/annex.html").read_text(encoding="utf-8")
    ror("verify", tmp_path / "x-update")
    ror("update", file, earlier, "--out", tmp_path, "--strict", status=1)
    with pytest.raises(InputError, match="has regime aer-2013"):
        update(load(keys("era-2013")), earlier)
