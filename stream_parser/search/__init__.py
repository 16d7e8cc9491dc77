"""The `search` and `view` commands: matches of a request as lines, trees, a page or counts."""
