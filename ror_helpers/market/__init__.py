"""Reading data files, business days, averaging and estimators."""
