"""What a game offers in the editor beyond moving pieces about."""

from typing import Literal, NamedTuple, TypedDict

from feen._errors import ErrorCode, FeenError
from feen._position import Position

ControlValue = bool | int | str


class Control(TypedDict):
    id: str
    # A "number" is a box with a button beside it.
    kind: Literal["checkbox", "menu", "button", "number"]
    # The title of the controls that belong together, or "".
    group: str
    label: str
    value: ControlValue
    # A menu's values and their words; a number's least and greatest value.
    options: list[list[str]]
    enabled: bool


class Outcome(NamedTuple):
    """What using a control did."""

    position: Position
    announcement: str
    # The id of a game, if this position starts a new one.
    new_game: str = ""


def refuse(message: str) -> FeenError:
    return FeenError(ErrorCode.INVALID_ARGUMENT, message)
