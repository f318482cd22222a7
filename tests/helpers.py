import io

import pytest

import feen
from feen import FeenError, convert

CHESS = "-rnbqk^bn-r/+p+p+p+p+p+p+p+p/8/8/8/8/+P+P+P+P+P+P+P+P/-RNBQK^BN-R / W/w"
SHOGI = "lnsgk^gsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGK^GSNL / J/j"
XIANGQI = "rheag^aehr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RHEAG^AEHR / C/c"
CHESS_FEN = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"
SHOGI_SFEN = "lnsgkgsnl/1r5b1/ppppppppp/9/9/9/PPPPPPPPP/1B5R1/LNSGKGSNL b - 1"
XIANGQI_FEN = "rnbakabnr/9/1c5c1/p1p1p1p1p/9/9/P1P1P1P1P/1C5C1/9/RNBAKABNR w - - 0 1"
LARGEST = "/".join(["255"] * 255) + " / W/w"


def refusal(function, *args, **kwargs):
    with pytest.raises(FeenError) as caught:
        function(*args, **kwargs)
    return caught.value


def marked(error):
    return error.text[error.offset : error.end]


_HANDICAPS = "lance right-lance bishop rook rook-lance 2-piece 4-piece 6-piece 8-piece 10-piece"
# One start of each look, and all that are not a game's own.
STARTS = [
    *("chess", "chess-1d", "raumschach", "shogi", "xiangqi", "makruk", "chess-vs-shogi"),
    *(f"shogi-{name}" for name in _HANDICAPS.split()),
]


def codes(notes):
    return " ".join(note.code for note in notes)


def messages(result, code=None):
    """Those of a reading's or a writing's notes, or of its notes with this code."""
    return [note.message for note in result.notes if code in (None, note.code)]


def said(result):
    return "; ".join(messages(result))


def sfen(text, **options):
    return convert(text, "sfen", **options).text


def all_notes(reading):
    return " ".join(note.message for note in reading.notes)


def fault_in(text, **options):
    with pytest.raises(feen.FeenError) as caught:
        feen.read(text, **options)
    return caught.value.message, text[caught.value.offset : caught.value.end]


def lines_of(tree):
    """Each line of play, from the root to its end."""
    if not tree.children:
        return [[]]
    return [[child.move, *rest] for child in tree.children for rest in lines_of(child)]


def read_file(data, **options):
    return list(feen.read_all(io.BytesIO(data if isinstance(data, bytes) else data.encode()), **options))


def start_of(game):
    return feen.read("startpos", game=game).record


def ini_of(game):
    """A designer's game as a variants.ini, which is how a stored record names it."""
    return feen.Record(game.start, game).to_dict()["game"]
