"""Checks for people who write rules: idle rules and memories, and failed examples."""
