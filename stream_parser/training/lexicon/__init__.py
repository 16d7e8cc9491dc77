"""Builds the lexicon of a pack from its word lists and a base of forms."""
