"""Build a pack from treebanks and a base of forms."""
