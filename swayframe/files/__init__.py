"""Text decoding, tables, records and safe writing."""
