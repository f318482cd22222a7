"""Links that open a position on the sites where people analyse."""

from urllib.parse import quote

from feen._board.game import key_of
from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote as quoted
from feen._formats.fen import sfen, western
from feen._formats.fen.dialects import FAIRY, FEN
from feen._formats.source import Source
from feen._loading import regex
from feen._position import Position
from feen._position.position import PositionHolder
from feen._record import Record, as_record
from feen._wording import listed

# Each site's games: feen's id, and the site's name for it.
_PYCHESS = """
    chess crazyhouse atomic kingofthehill 3check antichess racingkings horde placement duck
    makruk makpong cambodian sittuyin asean shatranj shogi minishogi kyotoshogi dobutsu torishogi
    xiangqi manchu janggi minixiangqi capablanca capahouse dragon seirawan shouse grand shako hoppelpoppel
    spartan ataxx
"""
_LICHESS = ("crazyhouse", "antichess", "atomic", "horde", "kingOfTheHill", "racingKings")
# In the order of the numbers that lishogi gives them, from 2.
LISHOGI_VARIANTS = ("minishogi", "chushogi", "annanshogi", "kyotoshogi", "checkshogi", "dobutsu")
# Where lishogi's letters are not ours: its, and then ours.
_LISHOGI_LETTERS = {"dobutsu": ("RKBPrkbp", "GLECglec")}
_LETTER = regex("[A-Za-z]")
_TURN = regex("(?<=[ _])[bw]")
_SITES = {
    "lichess": {name.lower(): name for name in _LICHESS}
    | {"chess": "standard", "fischerandom": "chess960", "3check": "threeCheck"},
    "lishogi": {name: name for name in LISHOGI_VARIANTS} | {"shogi": "standard"},
    "pychess": {name: name for name in _PYCHESS.split()}
    | {"fischerandom": "chess960", "caparandom": "capablanca960"},
}


def sites_for(record: Record) -> list[str]:
    return [site for site, games in _SITES.items() if key_of(record.game) in games]


def link(position: Position | PositionHolder, site: str) -> str:
    """The address of the position on the analysis board of "lichess", "lishogi" or "pychess".

    >>> feen.link(feen.read("k7/8/1K6/8/8/8/8/7R w - - 4 17").record, "lichess")
    'https://lichess.org/analysis/standard/k7/8/1K6/8/8/8/8/7R_w_-_-_4_17'
    """
    record = as_record(position)
    if not isinstance(site, str):
        raise wrong_type("a site's name", site)
    if site not in _SITES:
        message = f"there are no links to {quoted(site)}; choose from {', '.join(_SITES)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    game = record.game
    if key_of(game) not in _SITES[site]:
        others = sites_for(record)
        advice = f"; try {listed(others, 'or')}" if others else ""
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{site} does not have {game.title}{advice}")
    if record.position.shape != game.shape:
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"{site} has {game.title} only on its own board")
    name = _SITES[site][game.id]
    if site == "pychess":
        text = western.write(FAIRY, record, None).replace("+", ".")
        return f"https://www.pychess.org/analysis/{name}?fen={_escaped(text)}"
    if site == "lishogi":
        text = respelt(Source.of(sfen.write(record, None)), name, to_lishogi=True).text
    else:
        text = western.write(FEN, record, None)
    return f"https://{site}.org/analysis/{name}/{_escaped(text)}"


def respelt(source: Source, variant: str, *, to_lishogi: bool = False) -> Source:
    """An SFEN, or USI moves, from lishogi's letters to ours or back. It has no percent escapes."""
    if variant not in _LISHOGI_LETTERS:
        return source
    theirs, ours = _LISHOGI_LETTERS[variant]
    table = str.maketrans(ours, theirs) if to_lishogi else str.maketrans(theirs, ours)
    if "/" not in source.text:
        return source.replaced(
            _LETTER, lambda letter: letter.translate(table) if letter.isupper() else letter
        )
    turn = _TURN.search(source.text)
    return source.replaced(
        _LETTER, lambda letter: letter.translate(table), range(*turn.span() if turn else [0])
    )


def _escaped(text: str) -> str:
    return quote(text.replace(" ", "_"), safe="/*")
