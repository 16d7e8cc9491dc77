"""Find, load and store language packs."""
