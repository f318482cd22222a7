"""How time and memory grow with the input."""

from contextlib import suppress
from functools import partial
from itertools import islice

import feen
from benchmarks.measuring import best_times, print_table, traced_bytes
from feen import Epin


def ranks(rank, separator="/"):
    return lambda size: separator.join([rank] * (size // len(rank + separator))) + " / W/w"


def full_hands(size):
    hand = {piece: 2 for piece in Epin.all() if len(str(piece)) >= 3}
    hand = dict(islice(hand.items(), size // 17))
    hands = str(feen.Position.empty((255, 9)).first_hand_diff(hand).second_hand_diff(hand)).split()[1]
    return ranks("40PPPPPPPPPPPPP")(size - len(hands)).replace(" / ", f" {hands} ")


# No shape is small enough for the quick tables at 400 bytes, so both sizes take the same path.
SHAPES = {
    "a half-full board, 19 files": ranks("+p2k^1NB3r2Q1-PP1b"),
    "every piece with every mark": ranks("+K^'" * 12),
    "many small layers": ranks("K^1p/1+P1/2r/b1n", "//"),
    "empty, up to 61,440 squares": ranks("/".join(["48"] * 8), "//"),
    "long hands": full_hands,
    "a fault in the last byte": lambda size: ranks("+p2k^1NB3r2Q1-PP1b")(size)[:-1] + "W",
}


def decode(function, text):
    with suppress(feen.FeenError):
        return function(text).squares


def text_rows():
    for name, make in SHAPES.items():
        texts = make(400), make(4000)
        assert all(feen.is_valid(text) != ("fault" in name) for text in texts), name
        row = [name, f"{len(texts[1]) / len(texts[0]):.1f}"]
        for function in (feen.parse, lambda text: feen.read(f" {text}").position):
            small, large = best_times(*(partial(decode, function, text) for text in texts), rounds=200)
            row.append(f"{small * 1e6:.0f} to {large * 1e6:,.0f} µs ({large / small:.1f})")
        small, large = (traced_bytes(partial(decode, feen.parse, text))[1] for text in texts)
        yield [*row, f"{small / 1000:.0f} to {large / 1000:.0f} kB ({large / small:.1f})"]


def refusal_rows():
    for name, function, text in [
        ("a 100 MB string", feen.parse, "8" * 10**8),
        ("a count of 4,000 digits", feen.parse, f"8 {'9' * 4000}P/ W/w"),
        ("a 100 MB `moves` list", feen.read, "startpos moves " + "g1f3 g8f6 f3g1 f6g8 " * 5 * 10**6),
    ]:
        yield [name, f"{best_times(partial(decode, function, text))[0] * 1e6:,.0f} µs"]


def main():
    head = [
        "From 400 to 4,000 bytes",
        "Length",
        "`parse` and `squares`",
        "`read` and `squares`",
        "Peak memory",
    ]
    print_table(head, list(text_rows()))
    print_table(["Refused", "In"], list(refusal_rows()))
