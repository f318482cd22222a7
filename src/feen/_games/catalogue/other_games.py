"""The games in Fairy-Stockfish that are no kind of chess."""

from dataclasses import replace

from feen._board.endings import LOSS, Endings, more_pieces, two_passes
from feen._board.game import Game, Markings
from feen._board.rules import Rules
from feen._board.small_rules.goals import ANY, Goal, full_board
from feen._board.small_rules.neighbours import Ataxx
from feen._board.small_rules.walls import Arrows, Trail, Walls
from feen._games.catalogue.defaults import CHESS
from feen._games.catalogue.variant import variant
from feen._games.othello.rules import ReversiRules

_LAST_MOVE_WINS = Endings(stalemate=LOSS)
_PARENT = replace(
    CHESS,
    family="other",
    pieces={},
    royal=(),
    _rules=Rules(unplayable="", endings=_LAST_MOVE_WINS),
    _other_tokens={},
)
_STONES = variant(_PARENT, "", "", add={"P": ("stone", "mK")}, look={"face": "stone"})


def _numbered_from_the_top(size: int) -> Markings:
    stars = tuple((file, rank) for file in (2, size - 2) for rank in (2, size - 2))
    return Markings(stars, files=tuple("abcdefghij"[:size]), ranks=tuple(map(str, range(size, 0, -1))))


_FLIPELLO = variant(
    replace(_STONES, _rules=ReversiRules()),
    "flipello",
    "Othello",
    "8/8/8/3pP3/3Pp3/8/8/8",
    aliases="othello",
    add={"P": ("disc", "")},
    pockets=True,
    line_format="obf",
    sides=("Black", "White"),
    look={"board": "felt", "first_is_dark": True, "markings": _numbered_from_the_top(8)},
)
_ISOLATION = variant(
    _STONES,
    "isolation",
    "Isolation",
    "3p2/6/6/6/6/6/6/2P3",
    look={"board": "squares"},
    walls=True,
    move_rules=(Walls(spared="c1 d8"),),
)


def _clobber(id: str, title: str, ranks: int, files: int) -> Game:
    rows = [("Pp" * files)[rank % 2 :][:files] for rank in range(ranks)]
    return variant(_STONES, id, title, "/".join(rows), add={"P": ("stone", "cW")})


GAMES = (
    variant(
        _PARENT,
        "amazons",
        "Game of the Amazons",
        "3q2q3/10/10/q8q/10/10/Q8Q/10/10/3Q2Q3",
        add={"Q": ("amazon", "mQ")},
        look={"figures": {"amazon": "queen"}},
        move_rules=(Arrows(),),
        walls=True,
    ),
    variant(
        _STONES,
        "ataxx",
        "Ataxx",
        "P5p/7/7/7/7/7/p5P",
        add={"P": ("stone", "mDmNmA")},
        move_rules=(Ataxx(),),
        endings=Endings(
            (full_board,),
            stalemate=LOSS,
            counts_pieces=True,
            by_history=(two_passes,),
            move_limit=0,
            tiebreak=more_pieces,
        ),
        look={"board": "squares"},
        walls=True,
    ),
    variant(
        _PARENT,
        "breakthrough",
        "Breakthrough",
        "pppppppp/pppppppp/8/8/8/8/PPPPPPPP/PPPPPPPP",
        add={"P": ("pawn", "fmWfF")},
        endings=Endings((Goal(("P", "P"), "*8"),), stalemate=LOSS),
    ),
    _clobber("clobber", "Clobber", 6, 5),
    _clobber("clobber10", "Clobber, 10x10", 10, 10),
    _FLIPELLO,
    variant(
        _FLIPELLO,
        "flipello10",
        "Othello, 10x10",
        "10/10/10/10/4pP4/4Pp4/10/10/10/10",
        aliases="flipello10x10",
        line_format="",
        look={"markings": _numbered_from_the_top(10)},
    ),
    variant(
        _FLIPELLO,
        "flipersi",
        "Flipersi",
        f"8/8/8/8/8/8/8/8[{'P' * 32}{'p' * 32}]",
        aliases="reversi",
        line_format="",
        counts_discs=True,
        has_unwritten_passes=False,
    ),
    variant(
        _PARENT,
        "fox-and-hounds",
        "Fox and hounds",
        "1h1h1h1h/8/8/8/8/8/8/4F3",
        add={"F": ("fox", "mF"), "H": ("hound", "mfF")},
        endings=Endings((Goal(("F", ANY), "*8|"),), stalemate=LOSS),
    ),
    _ISOLATION,
    variant(
        _ISOLATION, "isolation7x7", "Isolation, 7x7", "3p3/7/7/7/7/7/3P3", move_rules=(Walls(spared="d1 d7"),)
    ),
    variant(_ISOLATION, "snailtrail", "Snail trail", "6p/7/7/7/7/7/P6", move_rules=(Trail(),)),
    variant(
        _PARENT,
        "jesonmor",
        "Jeson Mor",
        "nnnnnnnnn/9/9/9/9/9/9/9/NNNNNNNNN",
        add={"N": ("knight", "N")},
        look={"markings": Markings(goals=((4, 4),))},
        endings=Endings((Goal(("N", "N"), "e5", has_reply=True),), stalemate=LOSS),
    ),
    variant(
        _PARENT,
        "joust",
        "Joust",
        "8/8/8/4n3/3N4/8/8/8",
        add={"N": ("knight", "mN")},
        walls=True,
        move_rules=(Trail(),),
    ),
)
