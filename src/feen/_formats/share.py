"""The editor's share link: a FEEN after the #, then whatever else the record holds, as `&name=value`."""

import json
from collections.abc import Mapping
from urllib.parse import parse_qsl, quote, unquote

from feen._errors import ErrorCode, FeenError
from feen._games.detect_game import game_of
from feen._record import Record
from feen._record.tags import is_counter

# The short name of each counter, and the value that goes without saying.
_COUNTERS = {"halfmove_clock": ("clock", 0), "fullmove_number": ("move", 1), "move_number": ("number", 1)}


def link_fragment(record: Record, others: Mapping[str, str] = {}) -> str:
    data = record.to_dict()
    del data["version"], data["position"]
    game = str(data.pop("game"))
    parameters = {} if record.game == game_of(record.position) else {"game": game}
    for field, (name, usual) in _COUNTERS.items():
        if (counter := data.pop(field, usual)) != usual:
            parameters[name] = str(counter)
    if data:
        parameters["more"] = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    pairs = (
        f"&{name}={quote(value, ',:', errors='replace')}" for name, value in {**parameters, **others}.items()
    )
    return quote(str(record.position), safe="/") + "".join(pairs)


def split_fragment(fragment: str) -> tuple[str, dict[str, str]]:
    """The position's text, and the parameters."""
    text, _, query = fragment.partition("&")
    return unquote(text), dict(parse_qsl(query))


def with_parameters(record: Record, parameters: Mapping[str, str]) -> Record:
    data = record.to_dict()
    try:
        data |= {**json.loads(parameters.get("more", "{}")), "position": data["position"]}
    except (ValueError, TypeError, RecursionError):
        raise _damaged("more") from None
    data["game"] = parameters.get("game", data["game"])
    for field, (name, _) in _COUNTERS.items():
        if name in parameters:
            if not is_counter(parameters[name]):
                raise _damaged(name)
            data[field] = int(parameters[name])
    return Record.from_dict(data)


def _damaged(name: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_FIELD, f'the link is damaged after "&{name}="')
