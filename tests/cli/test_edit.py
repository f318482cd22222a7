"""What `feen edit` opens. Building the site and serving it have their own tests."""

import socket
import threading
from contextlib import closing
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

import feen
from feen._cli import web
from feen._site.server import SiteServer
from tests.cli.running import in_process
from tests.cli.test_reports import INI, saved
from tests.files.samples import MATE, ROOK


@pytest.fixture
def edit(capsys, tmp_path, monkeypatch):
    """Gives the status, the address, the files that would be served, and standard error."""
    served = {}
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("feen._site.build_site", lambda **_: {"index.html": b""})
    monkeypatch.setattr(SiteServer, "serve_forever", lambda server: served.update(server.files))
    monkeypatch.setattr(web, "USUAL_PORT", 0)

    def run(*arguments, browser=False):
        status, out, err = in_process(capsys, "edit", *arguments, *([] if browser else ["--no-browser"]))
        return status, out and out.split()[4], served, err

    return run


def test_a_position_or_a_file_of_one_goes_in_the_address(edit):
    status, address, files, _ = edit()
    assert (status, urlsplit(address)[2:], list(files)) == (0, ("/", "", ""), ["index.html"])
    for argument in (ROOK, saved(ROOK)):
        assert feen.to_fen(feen.read(edit(argument)[1])) == ROOK
    assert edit("8/7 / W/w")[:2] == (1, "")


@pytest.mark.parametrize("text", [f"{ROOK}\n{MATE}\n", f"fen\n{ROOK}\n", "1. e4 *"])
def test_a_list_a_table_or_a_game_is_served_with_its_options(edit, text):
    _, address, files, _ = edit(saved(text), "--ply", "0", "--game", "atomic")
    query = parse_qs(urlsplit(address).query)
    assert files[f"opened/{query.pop('open')[0]}"] == text.encode()
    assert query == {"name": ["a"], "game": ["atomic"], "ply": ["0"]}


def test_a_table_is_served_with_its_column_and_encoding(edit):
    address = edit(saved(f"a,b\n{ROOK},{MATE}\n"), "--column", "b", "--encoding", "cp1252")[1]
    query = parse_qs(urlsplit(address).query)
    assert (query["column"], query["encoding"]) == (["b"], ["cp1252"])


def test_only_the_chosen_entries_are_served_under_another_name(edit):
    name = saved(f"fen,n\n{ROOK},1\n{MATE},2\n{ROOK},3\n")
    _, address, files, _ = edit(name, "--where", "n>1", "--sort", "n", "--reverse")
    query = parse_qs(urlsplit(address).query)
    assert files[f"opened/{query['open'][0]}"].decode() == f"fen,n\n{ROOK},3\n{MATE},2\n"
    assert (query["name"], edit(name, "--where", "n>3")[0], edit("--limit", "1")[0]) == (["a-chosen"], 2, 2)


def test_a_file_that_is_too_large_is_refused(edit, monkeypatch):
    name = saved(f"{ROOK}\n{MATE}\n")
    for room, status in ((0, 0), (-1, 2)):
        monkeypatch.setattr("feen._editor.state.opened.LARGEST_FILE", Path(name).stat().st_size + room)
        assert edit(name)[0] == status


def test_a_game_of_ones_own_must_be_named_unless_the_position_does_that(edit):
    games = "--games", saved(INI, "a.ini")
    for more in (["--game", "mine"], [f"mine: {ROOK}"]):
        assert feen.read(edit(*games, *more)[1]).record.game.id == "mine"
    assert "say which with --game" in edit(*games, saved(f"{ROOK}\n{MATE}\n"))[3]


def test_a_port_in_use_is_refused_if_it_was_asked_for(edit, monkeypatch):
    with closing(socket.create_server(("127.0.0.1", 0))) as taken:
        port = taken.getsockname()[1]
        assert edit("--port", port)[3] == f"feen: port {port} is in use; choose another with --port\n"
        monkeypatch.setattr(web, "USUAL_PORT", port)
        assert urlsplit(edit()[1]).port not in (port, None)
    assert urlsplit(edit()[1]).port == port


def test_another_port_is_said_to_have_another_recent(edit, monkeypatch):
    warning = "and a browser keeps a separate Recent for each port\n"
    with closing(socket.create_server(("127.0.0.1", 0))) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(web, "USUAL_PORT", port)
        assert edit()[3] == f"feen: port {port} is in use, {warning}"
        assert edit("--port", 0)[3] == f"feen: this is not port {port}, {warning}"
    assert (edit()[3], edit("--port", port)[3]) == ("", "")


def test_the_browser_is_opened_at_the_address(edit, monkeypatch):
    opened, is_open = [], threading.Event()
    monkeypatch.setattr("webbrowser.open", lambda address: (opened.append(address), is_open.set()))
    edit()
    address = edit(browser=True)[1]
    assert (is_open.wait(30), opened) == (True, [address])
