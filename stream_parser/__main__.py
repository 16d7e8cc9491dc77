"""`python -m stream_parser` is the `stream-parser` command."""

import sys

from stream_parser.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
