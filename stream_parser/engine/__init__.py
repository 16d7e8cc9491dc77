"""Turns tokens into a tree, on a chart of integers. It knows no file and no record.

`lexicon` finds what a spelling can be, `tagging` chooses among those readings, `phrases` groups the
words, and `linking` runs the grammar's rules on each phrase. `analyser` joins them. Each choice
goes to the `scorer`, which sums the weights of named features.
"""
