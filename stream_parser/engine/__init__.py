"""Turns tokens into a tree, on a chart of integers. It knows no file and no record.

The `analyser` takes tokens. `lexicon` finds what each spelling can be, and that goes on a card
into the `queue`. From there on, the `core` touches no Python object: `tagging` chooses among the
readings, `phrases` groups the words, and `linking` runs the grammar's rules on each phrase. Each
choice goes to the `scorer`, which sums the weights of named features.
"""
