version: 1
name: A fictional network
regime: regime.yaml
simulated: true
period: {start: 2015-07-01, years: 3}
inflation: 2.5%
risk_free_rate: {value: 2.5%, source: Illustrative}
market_risk_premium: {value: 6.5%, range: [5%, 7.5%]}
prevailing_debt_rates: {2014-15: 6%, 2015-16: 5%}
revenue:
  opex: 40
  asset_classes:
    - {name: Land, opening_asset_base: 1000, opening_tax_base: 600, depreciates: false}
