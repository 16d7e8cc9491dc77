"""Read files that hold many documents: JSON Lines, JSON arrays and CSV."""
