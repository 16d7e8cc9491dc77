"""The language packs: data only."""
