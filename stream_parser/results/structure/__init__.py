"""Sequences, blocks, chains and patterns: views of a finished tree."""
