"""A streaming dependency parser."""
