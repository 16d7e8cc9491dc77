"""A user's own words, or those of a text, laid over a pack."""
