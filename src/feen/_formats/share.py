"""The editor's share link: a FEEN after the #, then whatever else the record holds, as `&name=value`."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, quote, unquote

from feen._errors import ErrorCode, FeenError
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.pgn.writing import arrow_commands
from feen._games.detect_game import game_of
from feen._record import Record
from feen._record.nodes import require_few_nodes
from feen._record.tags import is_counter
from feen._record.tree_storing import stored_notation, with_moves_as_text

# In bytes of JSON.
_LARGEST_TREE = 16 * 2**20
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
            data[field] = number_in(parameters, name)
    return Record.from_dict(data)


def packed(data: Mapping[str, object]) -> str:
    """A tree's dict as deflated JSON in base 64, which a link can hold as it is."""
    import base64
    import zlib

    text = json.dumps(data, separators=(",", ":"))
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def unpacked(text: str) -> dict[str, Any]:
    import base64
    import zlib

    try:
        data = json.loads(
            zlib.decompressobj().decompress(base64.urlsafe_b64decode(text + "=="), _LARGEST_TREE)
        )
    except (ValueError, zlib.error, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise _damaged("tree")
    if isinstance(nodes := data.get("nodes"), list):
        require_few_nodes(len(nodes))
    return data


def number_in(parameters: Mapping[str, str], name: str) -> int:
    if not is_counter(parameters.get(name, "0")):
        raise _damaged(name)
    return int(parameters.get(name, "0"))


def link_movetext(parameters: Mapping[str, str]) -> Movetext | None:
    """The moves that follow a link's position, but for those that the editor had set aside."""
    if "tree" not in parameters:
        return None
    data, at = unpacked(parameters["tree"]), number_in(parameters, "at")
    tree = with_moves_as_text(data)
    record, nodes, text_format = tree.start, tree.nodes, tree.text_format
    if at >= len(nodes):
        raise _damaged("at")
    is_known = record.game.notations and not text_format
    movetext = Movetext("game", (stored_notation(record.game),) if is_known else (), forgives=True)
    children, waiting = tree.children, [(at, ROOT)]
    while waiting:
        index, parent = waiting.pop()
        node, own = nodes[index], ROOT
        if index != at:
            own = movetext.add(node.ending or node.text, 0, parent, is_ending=bool(node.ending))
            if parent == movetext.last and not node.ending:
                movetext.main.append(own)
        commands = [*arrow_commands(node), *node.commands]
        movetext.annotations[own] = Annotations(
            [node.comment], node.opening_comment, list(node.glyphs), commands
        )
        waiting += [(child, own) for child in children[index][::-1] if "aside" not in data["nodes"][child]]
    return movetext


def _damaged(name: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_FIELD, f'the link is damaged after "&{name}="')
