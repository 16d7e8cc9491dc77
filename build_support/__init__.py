"""Build-time helpers; not installed."""
