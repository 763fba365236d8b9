"""One module for each analysis, with `as_json(result)` and `summarise(result)`."""
