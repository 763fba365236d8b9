"""One module for each analysis, with `figures(result)`."""
