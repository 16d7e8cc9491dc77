"""Finds the matches of a Grew request in a sentence of CoNLL-U.

`syntax` reads a request into the clauses of `request`, `plan` orders them, and `matcher` tries
them on a `graph`. Raw text is searched through the parser's own CoNLL-U, so it and a treebank
take the same path.
"""
