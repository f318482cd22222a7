"""The server that `feen edit` starts."""

import http.client
import socket
import threading

import pytest

from feen._site.server import SiteServer
from tests.cli.running import feen


def test_a_port_in_use_is_one_line():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert feen("edit", "--port", port) == (
            2,
            "",
            f"feen: port {port} is in use; choose another with --port\n",
        )


def test_the_server_listens_on_loopback_only():
    with SiteServer(0) as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"


def test_the_server_sends_each_file_with_its_type_and_only_wheels_to_other_origins(capsys):
    with SiteServer(0) as server:
        server.files = {"index.html": b"1", "a.mjs": b"22", "simple/index.html": b"3", "wheels/a.whl": b"4"}
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        connection = http.client.HTTPConnection(*server.server_address, timeout=3)

        def get(path, method="GET"):
            connection.request(method, path)
            response = connection.getresponse()
            return response.status, response.read(), dict(response.headers)

        try:
            status, body, headers = get("/a.mjs", "HEAD")
            answers = [get(path) for path in ("/?open=1", "/a.mjs", "/simple/", "/wheels/a.whl", "/simple")]
        finally:
            connection.close()
            server.shutdown()
    assert (status, body, headers["Content-Length"]) == (200, b"", "2")
    assert (headers["Cache-Control"], headers["X-Content-Type-Options"]) == ("no-cache", "nosniff")
    assert [
        (body, each["Content-Type"], each.get("Access-Control-Allow-Origin")) for _, body, each in answers[:4]
    ] == [
        (b"1", "text/html; charset=utf-8", None),
        (b"22", "text/javascript; charset=utf-8", None),
        (b"3", "text/html; charset=utf-8", "*"),
        (b"4", "application/octet-stream", "*"),
    ]
    assert (answers[4][0], capsys.readouterr().err) == (404, "")


@pytest.mark.parametrize(
    ("error", "said"),
    [(ConnectionResetError(), ""), (KeyError("a"), "feen: a request failed: KeyError('a')\n")],
)
def test_a_dropped_connection_is_not_reported(error, said, capsys):
    with SiteServer(0) as server:
        try:
            raise error
        except Exception:
            server.handle_error(None, None)
    assert capsys.readouterr().err == said
