"""A slow neural parser that labels raw text, for `train` to fit the valuations on.

A pretrained `encoder` gives each token a vector. The `network` decides amalgams, categories,
features and the tree from them, in the conventions of a named treebank. `fitting` fits both on
treebanks, and `labelling` runs them over text. The parser never imports this package.
"""
