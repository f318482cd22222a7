"""Links that open a position on the sites where people analyse."""

from urllib.parse import quote

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote as quoted
from feen._formats.fen import sfen, western_writing
from feen._formats.fen.dialects import FAIRY, FEN
from feen._position import Position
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
_LISHOGI = ("minishogi", "kyotoshogi", "annanshogi", "checkshogi", "chushogi")
SITES = {
    "lichess": {name.lower(): name for name in _LICHESS}
    | {"chess": "standard", "fischerandom": "chess960", "3check": "threeCheck"},
    "lishogi": {name: name for name in _LISHOGI} | {"shogi": "standard"},
    "pychess": {name: name for name in _PYCHESS.split()}
    | {"fischerandom": "chess960", "caparandom": "capablanca960"},
}


def sites_for(record: Record) -> list[str]:
    return [site for site, games in SITES.items() if record.game.id in games]


def link(position: Position | Record, site: str) -> str:
    """The address of the position on the analysis board of "lichess", "lishogi" or "pychess"."""
    record = as_record(position)
    if not isinstance(site, str):
        raise wrong_type("a site's name", site)
    if site not in SITES:
        message = f"there are no links to {quoted(site)}; choose from {', '.join(SITES)}"
        raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
    game = record.game
    if game.id not in SITES[site]:
        others = sites_for(record)
        advice = f"; try {listed(others, 'or')}" if others else ""
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{site} does not have {game.title}{advice}")
    if record.position.shape != game.shape:
        raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, f"{site} has {game.title} only on its own board")
    name = SITES[site][game.id]
    if site == "pychess":
        text = western_writing.write(FAIRY, record, None).replace("+", ".")
        return f"https://www.pychess.org/analysis/{name}?fen={_escaped(text)}"
    text = sfen.write(record, None) if site == "lishogi" else western_writing.write(FEN, record, None)
    return f"https://{site}.org/analysis/{name}/{_escaped(text)}"


def _escaped(text: str) -> str:
    return quote(text.replace(" ", "_"), safe="/*")
