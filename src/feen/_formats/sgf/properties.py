"""What SGF's properties mean."""

from feen._games.go.rules import GO, GOMOKU
from feen._loading import regex
from feen._record.nodes import POINT_COMMANDS

RULES = {"1": GO, "4": GOMOKU}
OTHER_GAMES = {
    "2": "Othello",
    "3": "chess",
    "5": "nine men's morris",
    "6": "backgammon",
    "7": "xiangqi",
    "8": "shogi",
    "9": "Lines of Action",
    "10": "Ataxx",
    "11": "Hex",
    "12": "Jungle",
    "18": "Amazons",
    "20": "Gess",
    "21": "Twixt",
    "27": "Hive",
}
# SGF has no property for a ko, and lets a program add its own.
KO = "XKO"
ABOUT_THE_FILE = ("GM", "FF", "SZ", "CA", KO)
MOVES, SET_UP = ("B", "W"), ("AB", "AW", "AE", "PL")
GLYPHS = {
    ("TE", "1"): 1,
    ("BM", "1"): 2,
    ("TE", "2"): 3,
    ("BM", "2"): 4,
    ("IT", ""): 5,
    ("DO", ""): 6,
    ("DM", "1"): 10,
    ("UC", "1"): 13,
    ("GW", "1"): 16,
    ("GB", "1"): 17,
    ("GW", "2"): 18,
    ("GB", "2"): 19,
}
# These are about one node, even the first. The first node's others are about the game, and are its tags.
ABOUT_A_NODE = {"C", "N", "V", "HO", "KO", "MN", "FG", "PM", "BL", "WL", "OB", "OW", "CR", "AR"}
ABOUT_A_NODE |= {*POINT_COMMANDS, *(name for name, _ in GLYPHS)}
# These are of the type SimpleText, which has one line.
_SIMPLE_TEXTS = {
    "AN",
    "BR",
    "BT",
    "CP",
    "DT",
    "EV",
    "GN",
    "ON",
    "OT",
    "PB",
    "PC",
    "PW",
    "RE",
    "RO",
    "RU",
    "SO",
}
_SIMPLE_TEXTS |= {"US", "WR", "WT"}
_WHITE_SPACE = regex(r"\r\n?|\n\r?|[\t\v\f]")


def tag_value(name: str, text: str) -> str:
    """As the standard has every program read it."""
    return _WHITE_SPACE.sub(" ", text) if name in _SIMPLE_TEXTS else text
