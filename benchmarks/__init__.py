"""Measures of speed. None of this is installed."""
