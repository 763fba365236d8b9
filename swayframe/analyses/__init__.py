"""One folder for each analysis: its run, summary, figures and command."""
