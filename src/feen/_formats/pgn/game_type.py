"""PDN's GameType tag, such as `21,B,8,8,N1,0`: the kind of draughts, and how its squares are named."""

from collections.abc import Mapping
from typing import NamedTuple

from feen._board.game import Game, look_of
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.format import PlacedTag
from feen._formats.source import Source
from feen._games.catalogue.by_name import listed_game
from feen._games.draughts.rules import is_white_first
from feen._games.lookup import find_game
from feen._loading import regex

_GAME_TYPES = {"20": "draughts", "21": "checkers", "25": "russian-draughts", "26": "brazilian-draughts"}
_OTHER_TYPES = {"22": "Italian", "23": "pool", "24": "Spanish", "27": "Canadian", "28": "Portuguese"}
_OTHER_TYPES |= {"29": "Czech", "30": "Turkish", "31": "Thai", "40": "Frisian", "41": "Spantsiretti"}
# The side that starts, the board's size, the notation with the corner where it begins, and the invert flag.
_FIELDS = regex("[0-9]++,([WB]),([0-9]{1,2}),([0-9]{1,2}),([ANS])([0-3])(?:,([01]))?")
_NAME = regex("[0-9]{1,3}+|[a-j](?:10|[1-9])?")
_RUN_TOGETHER = regex("(?<=[0-9])(?=[a-j])")


def named_kind(source: Source, tags: list[PlacedTag]) -> tuple[PlacedTag, ...]:
    """By the GameType tag, or else by a Variant."""
    for tag in sorted(tags, key=lambda tag: tag.name.lower()):
        name, value = tag.name.lower(), tag.value.strip()
        if name == "gametype" and value[:1].isdigit():
            number, *more = value.replace(" ", "").split(",")
            game = listed_game(_GAME_TYPES.get(number, ""))
            if game and more[1:3] not in ([], list(map(str, game.shape))):
                game = None
            what = f"{_OTHER_TYPES[number]} draughts" if number in _OTHER_TYPES else "another game"
        elif name == "variant" and value.lower() not in ("", "?", "standard", "from position"):
            game, what = listed_game(value) or listed_game(f"{value} draughts"), "another game"
        else:
            continue
        if not (game and "pdn" in game.notations):
            message = f"{tag.name} {quote(value)} is {what}, whose PDN feen does not read"
            raise source.refusal(ErrorCode.UNKNOWN_GAME, message, tag.start, tag.end)
        return (tag._replace(value=game.id),)
    return ()


class Naming(NamedTuple):
    """How a text names squares and sides, where that is not as its game usually does."""

    # The usual name for each of its own. A letter alone is a file, as in cd4.
    names: Mapping[str, str] = {}
    swaps_colors: bool = False

    def usual(self, name: str) -> str:
        return self.names.get(name.lower().lstrip("0"), name)

    def respelt(self, move: str) -> str:
        return _NAME.sub(lambda name: self.usual(name[0]), _RUN_TOGETHER.sub("-", move))


USUAL_NAMING = Naming()


def namings(game: Game, game_type: str) -> list[Naming]:
    """The one that the tag states, and then the usual one, since some programs state what they do not use."""
    fields = _FIELDS.fullmatch(game_type.replace(" ", "").upper())
    if not fields or (int(fields[3]), int(fields[2])) != game.shape:
        return [USUAL_NAMING]
    corner = int(fields[5])
    # A board whose bottom left corner is not played on is the mirror image of feen's.
    from_right, from_top = (corner % 2 == 1) != (fields[6] == "1"), corner > 1
    names = (_numbers if fields[4] == "N" else _letters)(game, from_right, from_top)
    names = {name: usual for name, usual in names.items() if name != usual}
    found = [Naming(names, True)] if (fields[1] == "W") != is_white_first(game) else []
    return [*found, Naming(names), USUAL_NAMING] if names else [*found, USUAL_NAMING]


def _numbers(game: Game, from_right: bool, from_top: bool) -> dict[str, str]:
    """The corner is as the side that starts sees it, which is how feen holds the board."""
    numbered, size = look_of(game).markings.numbered, game.shape[0]

    def place(square: int) -> tuple[int, int]:
        row, file = divmod(square, size)
        return row if from_top else -row, -file if from_right else file

    return {
        str(at): str(numbered.index(square) + 1) for at, square in enumerate(sorted(numbered, key=place), 1)
    }


def _letters(game: Game, from_right: bool, from_top: bool) -> dict[str, str]:
    files, ranks = "abcdefghij"[: game.shape[1]], range(1, game.shape[0] + 1)
    # The usual letters are as White sees the board.
    is_turned = not is_white_first(game)
    usual_files = dict(zip(files, files[::-1] if from_right != is_turned else files, strict=True))
    usual_ranks = dict(zip(ranks, ranks[::-1] if from_top != is_turned else ranks, strict=True))
    squares = {f"{file}{rank}": f"{usual_files[file]}{usual_ranks[rank]}" for file in files for rank in ranks}
    return usual_files | squares


def type_to_write(game: Game, old: str) -> str:
    """The old value, if all its fields are true of what feen writes. Otherwise the game's number."""
    number = next(number for number, name in _GAME_TYPES.items() if find_game(name) == game)
    other_notations = (",A", ",S") if look_of(game).markings.named_by_number else (",N",)
    fields = old.replace(" ", "").upper()
    is_true = len(namings(game, old)) == 1 and not any(each in fields for each in other_notations)
    return old if is_true and old.partition(",")[0] == number else number
