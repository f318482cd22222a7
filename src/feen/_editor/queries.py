"""What the page can ask without changing anything. Each is answered with part of an `Answer`."""

from dataclasses import dataclass
from typing import Literal

from feen._games.design import Design


@dataclass(eq=False, repr=False)
class Query:
    pass


@dataclass(eq=False, repr=False)
class Games(Query):
    """The choices in the Game picker."""


@dataclass(eq=False, repr=False)
class Explain(Query):
    """A place in the FEEN, given by a caret's offset or by a square."""

    offset: int | None = None
    square: int | None = None


@dataclass(eq=False, repr=False)
class Exports(Query):
    """The position in every format."""


@dataclass(eq=False, repr=False)
class Picture(Query):
    pass


@dataclass(eq=False, repr=False)
class Rows(Query):
    """Some of the entries that are shown, with small pictures."""

    start: int
    count: int


@dataclass(eq=False, repr=False)
class Sheet(Query):
    """The selected entries, or else those that are shown, as a handout for print."""


@dataclass(eq=False, repr=False)
class Save(Query):
    # "" is the format of the file that the list came from, "html" a page to play, and "ini" a game's rules.
    format: str
    entries: Literal["all", "shown", "selected"] = "all"


@dataclass(eq=False, repr=False)
class IsFile(Query):
    """Whether a paste should be opened as a list."""

    text: str


@dataclass(eq=False, repr=False)
class Draft(Query):
    """The form for a new game."""


@dataclass(eq=False, repr=False)
class Preview(Query):
    design: Design
