"""Record what the engine does, and tell it."""
