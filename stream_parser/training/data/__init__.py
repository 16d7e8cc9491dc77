"""The pinned public data: its manifest, its download and its splits."""
