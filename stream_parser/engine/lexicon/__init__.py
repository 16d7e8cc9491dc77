"""What a spelling can be: its readings, from word lists, verb roots and endings."""
