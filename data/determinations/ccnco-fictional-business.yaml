# yaml-language-server: $schema=../determination.schema.json
version: 1
name: Lyrebird Laboratories (fictional)
regime: ccnco-1998
simulated: true

risk_free_rate: {value: 5%, source: "CCNCO 1998, table 2.1"}
industry: healthcare and biotechnology
risk_band: medium

benchmarks:
  - {name: Echidna Testing, year: 1995, rate_of_return: 8.9%}
  - {name: Echidna Testing, year: 1996, rate_of_return: 10.4%}
  - {name: Echidna Testing, year: 1997, rate_of_return: 9.8%}
  - {name: Platypus Analytics, year: 1995, rate_of_return: 11.2%}
  - {name: Platypus Analytics, year: 1996, rate_of_return: 7.6%}
  - {name: Platypus Analytics, year: 1997, rate_of_return: 9.1%}

accounts:
  - {year: 1993, ebit: 52, depreciation: 34, opening_assets: 880, closing_assets: 900, nibl: 2, leases: 2, cso: 4}
  - {year: 1994, ebit: 61, depreciation: 35, opening_assets: 900, closing_assets: 950, nibl: 2, leases: 2, cso: 4, revaluation: 20}
  - {year: 1995, ebit: 58, depreciation: 37, opening_assets: 950, closing_assets: 960, nibl: 3, leases: 2, cso: 5, revaluation: -15}
  - {year: 1996, ebit: 74, depreciation: 38, opening_assets: 960, closing_assets: 1000, nibl: 3, leases: 2, cso: 5, revaluation: 10}
  - {year: 1997, ebit: 80, depreciation: 40, opening_assets: 1000, closing_assets: 1100, nibl: 3, leases: 2, cso: 5, revaluation: 30}

assets:
  - {name: Laboratory building, status: replace, historical_cost: 520, market_price: 760}
  - {name: Instruments, status: replace, historical_cost: 310, replacement_cost: 350}
  - {name: Reference collection, status: replace, historical_cost: 40, reproduction_cost: 120}
  - {name: Old test rig, status: not replace, historical_cost: 130, present_value: 60}
  - {name: Vacant depot, status: surplus, historical_cost: 100, net_selling_price: 85}

cash_flows: [-1100, 110, 115, 120, 125, 1180]

assessment:
  valuation_methods: The accounts hold most assets at cost, and revalue only the building.
  cost_allocation: The parent agency charges for shared services at their avoidable cost.
  management: Earnings in the last two years met the corporate plan.
