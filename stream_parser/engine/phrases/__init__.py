"""Non-recursive phrases, their heads and inner links."""
