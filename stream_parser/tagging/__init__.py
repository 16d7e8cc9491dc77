"""Category, features and lemma of each word."""
