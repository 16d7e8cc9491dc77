"""Memories, barriers, rule execution and revision."""
