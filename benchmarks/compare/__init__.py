"""The comparison with spaCy, as whole processes: `python -m benchmarks.compare --help`."""
