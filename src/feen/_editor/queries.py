"""What the page can ask without changing anything. Each is answered with part of an `Answer`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Query:
    pass


@dataclass(frozen=True)
class Games(Query):
    """The choices in the Game picker."""


@dataclass(frozen=True)
class Explain(Query):
    """A place in the FEEN, given by a caret's offset or by a square."""

    offset: int | None = None
    square: int | None = None


@dataclass(frozen=True)
class Exports(Query):
    """The position in every format."""


@dataclass(frozen=True)
class Picture(Query):
    pass


@dataclass(frozen=True)
class Rows(Query):
    """Part of the list, with small pictures."""

    start: int
    count: int


@dataclass(frozen=True)
class Sheet(Query):
    """The list's diagrams, for print."""


@dataclass(frozen=True)
class Save(Query):
    # "" is the format of the file that the list came from.
    format: str


@dataclass(frozen=True)
class IsFile(Query):
    """Whether a paste should be opened as a list."""

    text: str
