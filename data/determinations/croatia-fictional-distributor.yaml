# yaml-language-server: $schema=../determination.schema.json
version: 1
name: Čaplja Distribucija (fictional)
regime: croatia-2009
simulated: true
gearing: 50%

liabilities:
  - {name: Long-term bank loans, amount: 1800, rate: 5.8%}
  - {name: Bonds, amount: 1200, rate: 5.0%}
  - {name: Short-term loans, amount: 400, rate: 6.9%}
costs:
  - {year: 2009, opex: 1400, opening_asset_base: 6600, closing_asset_base: 7000, depreciation: 420}
  - {year: 2010, opex: 1450, opening_asset_base: 7000, closing_asset_base: 7350, depreciation: 445}
