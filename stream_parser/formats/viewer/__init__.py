"""The page that shows parses in a browser."""
