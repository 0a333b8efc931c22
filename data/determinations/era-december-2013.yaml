# yaml-language-server: $schema=../determination.schema.json
version: 1
name: The ERA's indicative estimate, December 2013
regime: era-2013
period: {start: 2014-01-01, years: 5}

risk_free_rate: {value: 3.44%, source: "ERA 2013, return on debt"}
debt_risk_premium:
  2014: {value: 2.03%, source: "ERA 2013, return on debt"}
