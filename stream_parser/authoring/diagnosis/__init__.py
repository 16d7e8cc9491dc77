"""Finds what stopped a rule on its example, by running the engine again with a witness."""
