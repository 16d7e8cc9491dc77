"""Chooses idioms, amalgams and tags, a few tokens behind the text."""
