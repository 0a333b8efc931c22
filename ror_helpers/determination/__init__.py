"""The input file, the regimes' rules, and the lines that compose formulas into a decision."""
