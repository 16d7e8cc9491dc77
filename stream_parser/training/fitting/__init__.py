"""Fits the weights: the engine parses each sample, and an oracle says what was right."""
