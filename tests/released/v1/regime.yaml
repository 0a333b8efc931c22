version: 1
name: fictional-2026
extends: aer-2013
title: A fictional regulator's method
citation: Fictional 2026
parameters:
  equity_beta: {value: 0.65, range: [0.5, 0.8], binding: range, clause: "4.10", basis: stated}
rules:
  trailing_years: {value: 5, clause: "6.1", basis: stated}
