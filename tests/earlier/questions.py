"""What feen is asked about each input, through public calls only.

`questions.py SRC CORPUS SECTION...` prints a line of JSON for each input: its answers, by question.
"""

import base64
import contextlib
import functools
import io
import json
import pickle
import runpy
import sys
import tempfile
from pathlib import Path

import feen

LINE_FORMATS = ("feen", "fen", "sfen", "xiangqi", "epd", "fairy", "draughts", "obf", "pon")
GAME_FORMATS = ("pgn", "kif", "ki2", "bod", "csa", "jkf", "wxf", "dhtmlxq", "sgf", "pdn", "csv")
FORMATS = LINE_FORMATS + GAME_FORMATS


def check_source(src):
    """An installed feen must not stand in for the one that was asked for."""
    assert Path(feen.__file__).resolve().is_relative_to(Path(src).resolve()), f"feen is {feen.__file__}"


@functools.cache
def game_of(name):
    """A game of the catalogue by its id, or a designer's by its variants.ini."""
    if name and name.startswith("["):
        return feen.load_games(io.StringIO(name))[-1]
    return name and feen.find_game(name)


def plain(value):
    """A value as JSON can hold it."""
    match value:
        case None | str() | int() | float():
            return value
        case list() | tuple():
            return [item if type(item) is str else plain(item) for item in value]
        case dict():
            return {str(key): plain(item) for key, item in value.items()}
        case frozenset():
            return sorted(value)
        case feen.FeenError():
            place = {"offset": value.offset, "end": value.end, "line": value.line, "text": value.text}
            return {"error": value.code, "message": value.message, **place}
        case Exception():
            return {"exception": repr(value)}
        case feen.Record() | feen.MoveTree():
            return value.to_dict()
        case feen.Reading():
            return {"format": value.format, "line": value.line}
        case feen.Writing():
            return [value.text, plain(value.notes)]
        case feen.Note():
            return [value.code, value.message]
        case feen.Problem():
            return [value.code, value.message, value.squares]
    return str(value)


class Answers:
    """The answers about one input. Each question's name begins with where it was asked."""

    def __init__(self, found=None, place=""):
        self.found, self.place = {} if found is None else found, place

    def at(self, place):
        return Answers(self.found, f"{self.place}{place}: ")

    def __call__(self, question, function, /, *arguments, **keywords):
        """Keep what a call gives or raises. Return what it gave, or None if it raised."""
        try:
            value = function(*arguments, **keywords)
            self.found[self.place + question] = plain(value)
        except Exception as error:
            self.found[self.place + question] = plain(error)
            return None
        return value

    def attributes(self, value, names):
        for name in names.split():
            self(name, getattr, value, name)


def pickled(value):
    """A pickle without its memo, which depends on which equal strings are one object."""
    file = io.BytesIO()
    pickler = pickle.Pickler(file, protocol=4)
    pickler.fast = True
    pickler.dump(value)
    return file.getvalue()


def alike(one, other):
    return {"equal": one == other, "same hash": one == other and hash(one) == hash(other)}


def ask_briefly(ask, record):
    ask.attributes(record, "is_check is_checkmate")
    ask("write fairy", feen.write, record, "fairy")
    ask("str", str, record)
    ask("to_dict", record.to_dict)


def ask_fully(ask, record, formats):
    for notation in record.game.notations or [None]:
        ask(f"legal_moves {notation}", record.legal_moves, notation)
    ask("problems", feen.problems, record)
    ask_briefly(ask, record)
    ask.attributes(record, "halfmove_clock fullmove_number move_number checks_left")
    ask.attributes(record, "has_pockets promoted walls")
    ask("pieces", lambda: " ".join(map(":".join, record.pieces().items())))
    ask("repr", repr, record)
    ask("flip_colors", record.flip_colors)
    ask("flip_files", record.flip_files)
    ask("pickle", lambda: pickled(record).decode("latin-1"))
    ask("unpickled", lambda: alike(record, pickle.loads(pickle.dumps(record))))
    ask("from_dict", lambda: alike(record, feen.Record.from_dict(record.to_dict())))
    ask("from its position", lambda: alike(record, feen.Record(record.position, record.game)))
    ask("replace position", lambda: record.replace(position=record.position.toggle()))
    ask("replace game", lambda: record.replace(game="crazyhouse"))
    ask("replace tags", lambda: record.replace(tags={"id": "x"}))
    for format in formats:
        if writing := ask(f"write {format}", feen.write, record, format):
            again = ask.at(f"read as {format}")
            if reading := again("read", feen.read, writing.text, format, record.game):
                again.attributes(reading, "record notes")
                again("alike", lambda reading=reading: alike(record, reading.record))


def ask_of_game(ask, start, moves, formats, step):
    """Each ply of a game. Every `step`th gets all the questions."""
    first = record = feen.Record.from_dict(start)
    for ply, move in enumerate(moves):
        if ply % step == 0:
            ask_fully(ask.at(f"ply {ply}, {record}"), record, formats)
        before, record = record, ask(f"ply {ply}, {record}: play {move}", record.play, move)
        if record is None:
            return
        ask_briefly(ask.at(f"ply {ply + 1}"), record)
        ask(f"ply {ply + 1}: as before", alike, record, before)
    ask_fully(ask.at(f"last, {record}"), record, FORMATS)
    ask("all at once", lambda: alike(first.play(*moves), record))
    ask("to_text", feen.to_text, record)
    ask("to_array", lambda: feen.to_array([record], record.game, planes=True).tobytes().hex())


def ask_of_moves(ask, record, moves):
    """Moves from one position, each with the notation that is named, if any. A text may be a line."""
    record = feen.Record.from_dict(record)
    reached = {}
    for line, notation in moves:
        if after := ask(f"play {line!r} as {notation}", record.play, *line, notation=notation):
            ask(f"after {line!r} as {notation}: first equal", reached.setdefault, after, line)


def ask_of_position(ask, game, text, moves, formats):
    """A FEEN as a record of a game, and as `read` takes it, with moves played from it."""
    game = game_of(game)
    ask("detected", lambda: feen.Record(feen.parse(text)))
    ask("problems of the position", lambda: feen.problems(feen.parse(text)))
    if reading := ask("read", feen.read, text, game=game):
        ask.at("read").attributes(reading, "record notes")
    if record := ask("Record", lambda: feen.Record(feen.parse(text), game)):
        ask_fully(ask, record, formats)
        for move in moves:
            if after := ask(f"play {move}", record.play, move):
                ask_briefly(ask.at(f"after {move}"), after)


def nodes_of(tree):
    """What each node says of itself, main line first."""
    found, waiting = [], [tree]
    while waiting:
        node = waiting.pop()
        found.append([node.move, node.comment, node.glyphs, node.arrows, len(node.children), node.record])
        waiting.extend(reversed(node.children))
    return found


def ask_of_tree(ask, tree, line, stored):
    tree = feen.MoveTree.from_dict(tree)
    ask("to_dict", tree.to_dict)
    ask("repr", repr, tree)
    ask("nodes", nodes_of, tree)
    ask("main_line", lambda: [node.move for node in tree.main_line()])
    ask("flip_colors", tree.flip_colors)
    ask("flip_files", tree.flip_files)
    ask("add", tree.add, *line, comment="added")
    ask("add twice", lambda: alike(tree.add(*line), tree.add(*line).add(*line)))
    ask("add an illegal move", tree.add, *line, *line[-1:])
    ask("pickle", lambda: pickled(tree).decode("latin-1"))
    ask("unpickled", lambda: alike(tree, pickle.loads(base64.b64decode(stored))))
    ask("from a child", lambda: [feen.write(child, "pgn") for child in tree.children[-1:]])
    for format in FORMATS:
        ask(f"write {format}", feen.write, tree, format)


def ask_of_reading(ask, reading, formats):
    ask.attributes(reading, "record position notes tree")
    for format in formats:
        ask(f"write {format}", feen.write, reading, format)


def every_reading(source, **options):
    """The readings of a file, each with its record and notes, and the errors between them."""
    found = []
    try:
        for reading in feen.read_all(source, on_error=found.append, **options):
            found.append([reading, reading.record, reading.notes])
    except feen.FeenError as error:
        found.append(["raised", error])
    return found


def ask_of_text(ask, text, formats, game=None, format=None, plies=()):
    options = {"format": format, "game": game_of(game)}
    if reading := ask("read", feen.read, text, **options):
        ask_of_reading(ask, reading, formats)
        ask("unpickled", lambda: pickle.loads(pickle.dumps(reading)).record)
    for ply in plies:
        if reading := ask(f"read ply={ply}", feen.read, text, ply=ply, **options):
            ask_of_reading(ask.at(f"ply={ply}"), reading, ())
    ask("tree first", lambda: feen.read(text, **options).tree.children[:1] != ())
    for to in formats[:1]:
        ask(f"convert to {to}", feen.convert, text, to, **options)
        ask(f"convert to {to}, ply=1, moves", feen.convert, text, to, ply=1, moves=True, **options)
        ask(f"convert to {to}, no moves", feen.convert, text, to, moves=False, **options)
        ask(f"convert to {to}, flipped", feen.convert, text, to, transform="flip_colors", **options)
    if plies and not game:
        ask("feen lint", command, text.encode(), "lint")
    ask("read_all ply=all", every_reading, io.StringIO(text), ply="all", **options)


def written(data, format):
    file = io.StringIO()
    errors = []
    notes = feen.write_all(feen.read_all(io.BytesIO(data), on_error=errors.append), file, format)
    return [file.getvalue(), notes, errors]


def command(data, *arguments):
    """The exit status and the output of the feen command, given a file."""
    output, sys.argv = io.TextIOWrapper(io.BytesIO(), "utf-8"), ["feen", *arguments, "input"]
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("input").write_bytes(data)
        status = 0
        try:
            with contextlib.redirect_stdout(output), contextlib.redirect_stderr(output):
                runpy.run_module("feen", run_name="__main__")
        except SystemExit as exit:
            status = exit.code
    output.seek(0)
    return [status, output.read()]


def ask_of_file(ask, data):
    data = data.encode("latin-1")
    for ply in (None, 0, "last", "all"):
        ask(f"read_all ply={ply}", every_reading, io.BytesIO(data), ply=ply)
    ask("to_rows", lambda: feen.to_rows(feen.read_all(io.BytesIO(data), ply="all")))
    ask("to_array", lambda: feen.to_array(io.BytesIO(data)).tobytes().hex())
    for format in ("feen", "epd", "pgn", "csv"):
        ask(f"write_all {format}", written, data, format)
    ask("feen lint", command, data, "lint")
    ask("feen convert", command, data, "convert", "--to", "pgn", "--transform", "flip_files")


KINDS = {
    "game": ask_of_game,
    "moves": ask_of_moves,
    "position": ask_of_position,
    "tree": ask_of_tree,
    "text": ask_of_text,
    "file": ask_of_file,
}


def main(src, corpus, *sections):
    check_source(src)
    with open(corpus, "rb") as lines:
        for section, case in map(json.loads, lines):
            if section in sections:
                answers = Answers()
                answers("finished", KINDS[case.pop("kind")], answers, **case)
                print(json.dumps(answers.found))


if __name__ == "__main__":
    main(*sys.argv[1:])
