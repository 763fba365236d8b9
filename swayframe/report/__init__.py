"""The toolkit that every result is shown with: tables, figures, files and the HTML page."""
