"""Random editor actions, for the state machine and the fuzzer. `pick` chooses one item of a sequence."""

from tests.helpers import CHESS_FEN, SHOGI_SFEN, STARTS

SIDES = ["first", "second"]
PIECES = ["K^", "k^", "R", "r", "P", "p", "+P", "-z^'", "??"]
TEXTS = [CHESS_FEN, SHOGI_SFEN, "r3k2r/8/8/3pP3/8/8/8/R3K2R w KQkq d6", "8/7 / W/w", "2 P/ W/j", "", "<b>"]
TRANSFORMS = ["flip_colors", "flip_files", "flip_ranks", "flip_layers", "rotate", "swap_sides", "clear"]


def random_edit(pick):
    square, side, piece, flag = pick(range(-1, 66)), pick(SIDES), pick(PIECES), pick([True, False])
    places = [
        {"square": square},
        {"square": pick(range(64))},
        {"hand": side, "piece": piece},
        {"piece": piece},
    ]
    size = {"files": pick([1, 2, 8, 9, 256]), "ranks": pick([0, 1, 2, 8, 9]), "layers": pick([1, 1, 2])}
    actions = [
        {"type": "move", "from": pick(places), "to": pick(places), "toggle": flag or None},
        {"type": "move", "from": pick(places), "to": pick([*places, None])},
        {"type": "letter", "square": square, "letter": pick("KkRrPpQz1")},
        {"type": "mark", "square": square, "mark": pick("+-^'")},
        {"type": "promote", "square": square},
        {"type": "alter", "square": square, "side": side, "abbr": pick("KRPz"), "derived": flag},
        {"type": "count", "hand": side, "piece": piece, "count": pick([-1, 0, 2, 70, None])},
        {"type": "transform", "name": pick(TRANSFORMS)},
        {"type": pick(["resize", "empty"]), **size, "crop": flag or None},
        {"type": "preset", "name": pick([*STARTS, "duck", "seirawan", "ogi", "crazyhouse", "gustav3"])},
        {"type": "control", "id": "chess960", "value": pick([0, 518, 959, 960])},
        {"type": "turn", "side": side},
        {"type": "style", "side": side, "abbr": pick("WJCSX")},
        {"type": "control", "id": "remaining", "value": True},
        {"type": "control", "id": pick("KQkq"), "value": flag},
        {"type": "control", "id": "en-passant", "value": pick(["-", "d6", "e3"])},
        {"type": "text", "text": pick(TEXTS), "box": pick(["feen", "own"])},
        {"type": "text", "text": (pasted := pick(TEXTS)), "pasted": pasted},
        {"type": "start"},
        {"type": "arrow", "from": square, "to": pick(range(64))},
        {"type": "caption", "text": pick(TEXTS)},
        {"type": "counter", "name": pick(["halfmove_clock", "fullmove_number"]), "value": pick([None, 0, 7])},
        {"type": "tag", "old": pick(["", "id"]), "name": pick(["", "id", "bm"]), "value": "e4"},
        {
            "type": "change_list",
            "change": pick(["add", "duplicate", "delete", "up", "down", "close", "from_here"]),
        },
        {"type": "set", "name": pick(["flipped", "letters", "keep_marks"]), "value": flag},
        {"type": "flip_list", "name": pick(["flip_colors", "flip_files"])},
        {"type": "custom", "state": pick(["normal", "enhanced", "x"]), "terminal": flag},
    ]
    return pick(actions)


def random_play(pick, view):
    """Mostly a legal move, from what the view offers."""
    if view["message"]["options"]:
        return pick(view["message"]["options"])["action"]
    if not view["playing"]:
        return {"type": "set", "name": "playing", "value": True}
    source, targets = pick(list(view["playing"]["targets"].items()) or [("0", [1])])
    place = {"square": int(source)} if source.isdigit() else {"piece": source} if source else None
    actions = [
        *[{"type": "play", "from": place, "to": pick(targets)}] * 8,
        {
            "type": "play",
            "from": pick([place, None, {"square": 99}, {"piece": "?"}]),
            "to": pick([0, 30, None]),
        },
        {"type": "play_text", "text": pick(["e4", "pass", "0000", "同", "1."])},
        *[{"type": "walk", "to": pick(["start", "back", "back", "on", "end", "above", "below", -1, 2])}] * 4,
        {"type": "comment", "text": pick(TEXTS)},
        {"type": "glyph", "glyph": pick([0, 1, 2, 16])},
        {"type": "change_line", "change": pick(["promote", "delete", "delete_aside"])},
        {"type": "transform", "name": pick(TRANSFORMS)},
        {"type": "set", "name": "playing", "value": False},
    ]
    return pick(actions)
