"""Downloads from a server on loopback that fails in a given way at each request."""

import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from stream_parser.errors import InputError
from stream_parser.training.data import fetch

BODY = b"0123456789"
ANSWERS = {
    "whole": b"HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\n" + BODY,
    "cut": b"HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\n0123",
    "cut, with no length": b"HTTP/1.0 200 OK\r\n\r\n0123",
    "cut in a chunk": b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\na\r\n0123",
    "another file": b"HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n0123",
    "dropped": b"",
    "429": b"HTTP/1.1 429 Too Many Requests\r\nRetry-After: 7\r\n\r\n",
    "503": b"HTTP/1.1 503 Service Unavailable\r\nRetry-After: 86400\r\n\r\n",
    "404": b"HTTP/1.1 404 Not Found\r\n\r\n",
}


@pytest.fixture
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(fetch, "sleep", taken.append)
    return taken


@pytest.fixture
def download(monkeypatch, pauses):
    script = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            self.wfile.write(ANSWERS[script.pop(0)])

    def run(*answers):
        script.extend(answers)
        return fetch._download(f"http://127.0.0.1:{server.server_port}/a", len(BODY))

    monkeypatch.setenv("no_proxy", "*")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield run
        server.shutdown()


def test_a_passing_fault_is_tried_again_after_the_pause_asked_for(download, pauses):
    assert download("429", "dropped", "503", "whole") == BODY
    assert pauses == [7, 4, 60]


@pytest.mark.parametrize("answer", ["cut", "cut, with no length", "cut in a chunk"])
def test_a_cut_answer_is_tried_again_and_then_called_so(download, answer):
    assert download(answer, "whole") == BODY
    with pytest.raises(InputError, match=r"the answer was cut.*after 4 tries"):
        download(*[answer] * 4)


def test_a_lasting_fault_is_not_tried_again(download, pauses):
    with pytest.raises(InputError, match="404"):
        download("404")
    assert download("another file") == b"0123"
    assert not pauses
