"""Ways to damage a text. `rng` is a `random.Random`."""

import json
import re

_TOKEN = re.compile(r"[A-Za-z]+|[0-9]+|.", re.DOTALL)
_NUMBERS = [
    "0",
    "1",
    "9",
    "10",
    "26",
    "27",
    "51",
    "53",
    "255",
    "256",
    "-1",
    "1e999",
    "9" * 12,
    "9" * 5000,
    "²",
    "٣",
]
_ODD = [*"\0\r\n\t \\\"'()[]{}<>&;:,.=*+-/#%@éß同\ufeff\u2028\udc80İ", "", "\r\n"]
_VALUES = [
    None,
    True,
    0,
    -1,
    10,
    1.5,
    10**30,
    float("inf"),
    "",
    "x",
    "OU",
    "\udc80",
    "a\nb",
    [],
    [[]],
    [{}],
    {},
]


def damaged(rng, text, words=()):
    """With a few tokens changed, moved, cut or repeated. `words` are more that may be put in."""
    tokens = _TOKEN.findall(text)
    for _ in range(rng.choice([1, 1, 2, 4])):
        at = rng.randrange(len(tokens) + 1)
        span = slice(at, at + rng.choice([0, 1, 1, 2, 5, 20]))
        numbers = [place for place, token in enumerate(tokens) if token.isdigit()]
        kind = rng.randrange(16)
        if kind < 3 and numbers:
            tokens[rng.choice(numbers)] = rng.choice(_NUMBERS)
        elif kind < 6:
            tokens[at : at + rng.randrange(2)] = [rng.choice(_ODD)]
        elif kind < 10:
            tokens[at : at + rng.randrange(2)] = [rng.choice([*words, *tokens, ""])]
        elif kind < 12:
            other = rng.randrange(len(tokens) + 1)
            tokens[other:other] = tokens[span]
        elif kind < 14:
            del tokens[span]
        elif kind == 14:
            del tokens[at:]
        else:
            # Deep enough for any recursion to show.
            tokens[span] = ["".join(tokens[span])[:40] * rng.choice([2, 30, 1100])]
    return "".join(tokens)


def damaged_json(rng, text):
    """Still JSON, with a few values removed or replaced."""
    data = json.loads(text)
    for _ in range(rng.randint(1, 3)):
        holders, places = [data], []
        for holder in holders:
            for key in holder if isinstance(holder, dict) else range(len(holder)):
                if holder[key] != {}:
                    places.append((holder, key))
                if isinstance(holder[key], dict | list):
                    holders.append(holder[key])
        if not places:
            break
        (holder, key), (other, its_key) = rng.choice(places), rng.choice(places)
        if rng.random() < 0.2:
            del holder[key]
        else:
            holder[key] = json.loads(json.dumps(rng.choice([rng.choice(_VALUES), other[its_key]])))
    return json.dumps(data)
