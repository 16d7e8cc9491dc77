import sys

import pytest

from stream_parser.bench.processes import cost_of_parsing
from stream_parser.errors import StreamParserError


@pytest.mark.skipif(sys.platform != "linux", reason="other systems count memory differently")
def test_peak_memory_leaves_out_the_parent():
    ballast = b"x" * 400_000_000
    assert 5_000_000 < cost_of_parsing("fr", "Il pleut.").peak_bytes < len(ballast)


def test_a_failed_run_passes_its_message_on():
    with pytest.raises(StreamParserError, match=r"status 2.*klingon"):
        cost_of_parsing("klingon", "Il pleut.")
