"""The critical strength of a portal or of any frame."""
