"""What must hold for any input at all. The property tests and the fuzzers share these."""

import io
import json
from xml.etree import ElementTree

import feen
from feen import FeenError
from feen._editor import Editor
from feen._formats.fen.dialects import FAIRY, own_dialect
from tests.editor.driver import state_of


def check_refusal(error, text):
    assert error.text is text
    assert 0 <= error.offset <= error.end <= len(text)
    assert all(line.isprintable() for line in str(error).split("\n"))


def check_parse(text):
    try:
        position = feen.parse(text)
    except FeenError as error:
        assert not feen.is_valid(text)
        check_refusal(error, text)
        return None
    assert feen.is_valid(text)
    rebuilt = feen.Position(
        position.shape,
        position.squares,
        first_hand=position.first_hand,
        second_hand=position.second_hand,
        first_style=position.first_style,
        second_style=position.second_style,
        active_side=position.active_side,
    )
    assert str(rebuilt) == (text.decode() if isinstance(text, bytes) else text)
    assert rebuilt.piece_count == position.piece_count
    return position


def check_read(text, format=None):
    try:
        reading = feen.read(text, format)
    except FeenError as error:
        assert format not in (None, "feen") or not feen.is_valid(text)
        check_refusal(error, text)
        return
    assert check_parse(str(reading.position)) == reading.position
    assert all(note.message.isprintable() for note in reading.notes)
    record = reading.record
    assert feen.Record.from_dict(json.loads(json.dumps(record.to_dict()))) == record
    written = feen.write(record, reading.format).text
    assert feen.read(written, reading.format, record.game).position == reading.position


def check_exporters(position):
    """A text reads back as the position that it was written from, unless a note says that it does not."""
    game = feen.Record(position).game
    for format in ("feen", "fen", "sfen", "xiangqi", "epd", "fairy"):
        try:
            writing = feen.write(position, format)
        except FeenError as error:
            assert error.code in ("UnsupportedShape", "UnsupportedPiece")
            continue
        is_variant_epd = format == "epd" and own_dialect(game) is FAIRY and FAIRY.holds(game)
        names_game = format == "fairy" or (is_variant_epd and game.family != "shogi")
        reading = feen.read(writing.text, format, game.id if names_game else None)
        losses = [note for note in writing.notes if "empty pocket" not in note.message]
        assert (reading.position == position) == (not losses), (format, writing)
    if position.square_count < 2000:
        assert ElementTree.fromstring(feen.to_svg(position)).tag.endswith("svg")
        assert feen.to_text(position).isascii()


def check_file(data, format=None):
    """Only FeenError comes out of a file, and whatever is read can be written in any format or is refused."""
    errors = []
    ply = [None, "last", "all", 1][len(data) % 4]
    readings = list(feen.read_all(io.BytesIO(data), format, ply=ply, on_error=errors.append))
    for error in errors:
        assert error.line >= 1
        assert all(line.isprintable() for line in str(error).split("\n"))
    for reading in readings[:2]:
        check_tree(reading)
    for reading in readings[-2:]:
        for to in ("epd", "pgn", "kif", "csa", "csv"):
            try:
                text = feen.write(reading.record, to).text
            except FeenError:
                continue
            if reading.record.game.id in ("chess", "shogi") and reading.format != "feen":
                assert feen.read(text, to).position == reading.position, (to, text)


def check_tree(reading):
    """A tree is stored whole, and in each format that takes it, its main line reads back."""
    try:
        tree = reading.tree
    except FeenError as error:
        assert error.line >= 1
        return
    assert feen.MoveTree.from_dict(json.loads(json.dumps(tree.to_dict()))) == tree
    own = {"chess": ["pgn"], "shogi": ["kif", "jkf", "csa"], "xiangqi": ["pgn", "wxf", "dhtmlxq"]}
    own |= {"go9": ["sgf"], "draughts": ["pdn"], "checkers": ["pdn"]}
    for to in ("pgn", "csv", "kif", "ki2", "jkf", "csa", "wxf", "dhtmlxq", "sgf", "pdn"):
        try:
            text = feen.write(tree, to).text
        except FeenError:
            continue
        if to in own.get(tree.record.game.id, ()) and (moves := legal_line(tree)):
            assert [node.move for node in feen.read(text, to, ply=0).tree.main_line()] == moves, text


def legal_line(tree):
    """The main line, or nothing if any line of the tree cannot be played."""
    nodes = [tree]
    try:
        for node in nodes:
            for child in node.children:
                node.record.play(child.move, notation=node.record.game.notations[0])
                nodes.append(child)
    except FeenError:
        return []
    return [node.move for node in tree.main_line()]


def check_moves(game, texts):
    """Only FeenError comes of a move, and one that is taken gives what one of the legal moves gives."""
    record = feen.read("startpos", game=game).record
    for text in texts:
        try:
            after = record.play(text)
        except FeenError as error:
            assert error.code == "InvalidMove"
            check_refusal(error, text)
            try:
                check_parse(
                    str(feen.read(f"{feen.write(record, 'fairy').text} moves {text}", "fairy", game).position)
                )
            except FeenError:
                continue
        else:
            assert any(record.play(move, notation="uci") == after for move in record.legal_moves("uci"))
            record = after


def check_move(record, text, notation):
    """The same for one move in any notation."""
    try:
        after = record.play(text, notation=notation)
    except FeenError as error:
        assert error.code == "InvalidMove"
        check_refusal(error, text)
    else:
        own = record.game.notations[0]
        assert any(record.play(move, notation=own) == after for move in record.legal_moves())


def check_games(data):
    """A variants.ini is refused with its line, or its last game can be stored, drawn, written and played."""
    try:
        games = feen.load_games(io.BytesIO(data))
    except FeenError as error:
        assert error.line or b"=" not in data, "only a file with no game in it has no line to blame"
        return
    for game in games[-1:]:
        record = feen.Record(game.start, game)
        assert feen.Record.from_dict(json.loads(json.dumps(record.to_dict()))) == record
        ElementTree.fromstring(feen.to_svg(record))
        for turn in range(6 if game.notations else 0):
            notation = game.notations[turn % len(game.notations)]
            if moves := record.legal_moves(notation):
                record = record.play(moves[len(data) * (turn + 1) % len(moves)], notation=notation)
        feen.problems(record)
        assert feen.read(feen.write(record, "fairy").text, "fairy", game).position == record.position


def check_action(editor, action):
    """Send one action, check what holds for all of them, and return the view."""
    before = json.loads(json.dumps(editor.respond({"type": "view"})))
    view = json.loads(json.dumps(editor.respond(action)))
    assert feen.is_valid(view["feen"])
    assert set(view["squares"].values()) <= set(view["pieces"])
    if error := view["error"]:
        typed = view["text"] if error["box"] == "feen" else view["own"]["text"]
        assert typed.startswith(error["before"] + error["marked"])
        assert not error["offer"] or feen.read(error["offer"]["action"]["text"])
    else:
        assert str(feen.read(view["text"]).position) == view["feen"]
    if view["message"]["refused"] and action["type"] != "open":
        assert view["progress"] == before["progress"]
    reloaded = json.loads(
        json.dumps(Editor().respond({"type": "open", "fragment": "", "saved": state_of(view)}))
    )
    # An emptied box is not kept.
    is_emptied = error and not typed.strip()
    for part in ("feen", "game", "link", "list", "tags", "moves", *["error"] * (not is_emptied)):
        assert reloaded[part] == view[part], part
    linked = Editor().respond({"type": "open", "fragment": view["link"]})
    assert (linked["feen"], linked["game"], linked["link"]) == (view["feen"], view["game"], view["link"])
    return view
