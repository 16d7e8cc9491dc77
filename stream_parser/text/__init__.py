"""Decode, cut tokens and sentences, keep offsets."""
