"""The measures of a force-displacement curve."""
