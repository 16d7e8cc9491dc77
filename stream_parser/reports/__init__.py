"""Views over parsed sentences, as tables."""
