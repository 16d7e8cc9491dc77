"""The project's own gold sentences and the manifest of treebanks: data only."""
