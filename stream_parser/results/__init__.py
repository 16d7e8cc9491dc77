"""Records built from the chart, and what derives from a tree: structure and traces."""
