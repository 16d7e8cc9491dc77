"""The rule language: read, check, compile to tables."""
