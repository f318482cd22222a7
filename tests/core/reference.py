"""FEEN's rules written the slow, obvious way. It shares no code with the library."""

import re

PIECE = r"[-+]?[A-Za-z]\^?'?"
RANK = rf"(?:{PIECE}|[1-9][0-9]*(?![0-9]))+"
ITEM = rf"([2-9]|[1-9][0-9]+)?({PIECE})"


def order(item):
    count, piece = item
    letter = piece.strip("+-^'")
    return (
        -count,
        letter.lower(),
        letter.islower(),
        {"-": 0, "+": 1}.get(piece[0], 2),
        "^" in piece,
        "'" in piece,
    )


def is_feen(text):
    if len(text) > 4096 or text.count(" ") != 2:
        return False
    placement, hands, turn = text.split(" ")
    if not re.fullmatch("[A-Z]/[a-z]|[a-z]/[A-Z]", turn) or not re.fullmatch(f"({ITEM})*/({ITEM})*", hands):
        return False

    layers = [layer.split("/") for layer in placement.split("//")]
    ranks = [rank for layer in layers for rank in layer]
    if not all(re.fullmatch(RANK, rank) for rank in ranks):
        return False
    widths = {len(re.findall(PIECE, rank)) + sum(map(int, re.findall("[0-9]+", rank))) for rank in ranks}
    heights = {len(layer) for layer in layers}
    if len(widths) > 1 or len(heights) > 1 or (len(layers) > 1 and heights == {1}):
        return False
    squares = len(ranks) * max(widths)
    if max(*widths, *heights, len(layers)) > 255 or squares > 65025:
        return False

    pieces = len(re.findall(PIECE, placement))
    for hand in hands.split("/"):
        items = [(int(count or 1), piece) for count, piece in re.findall(ITEM, hand)]
        if items != sorted(items, key=order) or len({piece for _, piece in items}) < len(items):
            return False
        pieces += sum(count for count, _ in items)
    return pieces <= squares
