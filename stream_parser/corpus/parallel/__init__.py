"""`parse --jobs`: a reader cuts tokens, workers parse them, and the parent writes in order."""
