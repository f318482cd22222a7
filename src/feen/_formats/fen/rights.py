"""FEN's castling and en passant fields, in both directions."""

import re
from functools import lru_cache
from string import ascii_lowercase

from feen._board.board import NO_SQUARES, Board
from feen._board.cells import sided
from feen._board.game import Game, is_custom
from feen._excerpt import quote
from feen._formats.fen.fields import counter, field_error, is_number
from feen._formats.format import Notes, ReadingNote
from feen._games.chess import en_passant
from feen._games.chess.castling import Home, homes_of
from feen._games.chess.settings import ChessSettings
from feen._loading import regex
from feen._notation.coordinates import file_name, index_at
from feen._notation.limits import Shape
from feen._record.notes import Note, NoteCode

_SQUARE = regex("([a-z])([1-9][0-9]?)")
_SQUARES = regex("(?:[a-z][1-9][0-9]?){1,12}")


class Rights:
    """The two fields in one game. They are read only where they are more than a dash."""

    def __init__(self, game: Game, rules: ChessSettings, *, explains: bool = True) -> None:
        """To say why en passant was dropped takes longer than to drop it."""
        self._game, self._rules, self._explains = game, rules, explains
        self._homes = homes_of(game)[::-1] if rules.castling else ()
        files = ascii_lowercase[: game.shape[1]]
        self._letters = "-KQkq" + files + files.upper()
        self._file_letters = {
            square: sided(file_name(file), home.first)
            for home in self._homes
            for file, square in enumerate(home.squares)
        }
        self._is_custom = is_custom(game)
        self._step_over = lru_cache(maxsize=256)(self._step_named)
        self._longest = 4 * len(files) if rules.gates or self._is_custom else 8

    def read_castling(self, fields: re.Match[str], board: Board, notes: Notes) -> None:
        letters = fields["castling"]
        if len(letters) > self._longest or letters.strip(self._letters):
            message = f'castling is "-", or letters from "KQkq" or rook files, not {quote(letters)}'
            raise field_error(fields, "castling", message)
        if self._rules.gates:
            board.extras = board.extras._replace(gates=_each_once(letters, leaving_out="-KQkq"))
            letters = _each_once(letters, leaving_out=board.extras.gates)
        rooks, kept = [], ""
        for home in self._homes:
            if not (letters.islower() if home.first else letters.isupper()):
                for wing, wing_letter in self._wings(home, board):
                    # Only one rook of a wing can have the right, and that is the outermost that is named.
                    for rook in wing:
                        file = self._file_letters[rook]
                        own = file * (file in letters and file not in "KQkq")
                        own += wing_letter * (rook == wing[0] and wing_letter in letters)
                        if own:
                            rooks.append(rook)
                            kept += own
                            break
        board.rooks = frozenset(rooks)
        if len(kept) == len(letters) and not self._is_custom:
            return
        lost = _each_once(letters, leaving_out="-" + kept)
        if self._is_custom and (lost or letters.strip("-KQkq")):
            # Only the game's designer knows what these letters mean.
            board.rooks = NO_SQUARES
            board.extras = board.extras._replace(gates=_each_once(letters, leaving_out="-"))
            return
        if lost:
            reason = "no king and rook stand where they could have that right"
            if not self._rules.castling:
                reason = f"{self._game.title} has no castling"
            notes.add_untrue(NoteCode.CASTLING_DROPPED, f'castling "{lost}" was dropped: {reason}')

    def _wings(self, home: Home, board: Board) -> tuple[tuple[list[int], str], ...]:
        """Each wing's rooks, outermost first, and its letter."""
        _, queenside, kingside = home.castlers(board.cells)
        return (kingside, "kK"[home.first]), (queenside, "qQ"[home.first])

    def read_en_passant(self, fields: re.Match[str], board: Board, notes: Notes) -> None:
        field, rules, shape = fields["en_passant"], self._rules, self._game.shape
        step = self._step_over(field, board.first_to_move)
        if step and step.is_capturable(board):
            board.stepped = step.pawn
            return
        if rules.counting and is_number(field):
            board.extras = board.extras._replace(counting_limit=counter(field, notes))
            return
        if rules.two_square_en_passant or not step:
            squares = _squares(shape, field)
            if not squares or (len(squares) > 1 and not rules.two_square_en_passant):
                message = f'en passant is "-" or a square such as "e3", not {quote(field)}'
                raise field_error(fields, "en_passant", message)
            if rules.two_square_en_passant:
                board.extras = board.extras._replace(en_passant=tuple(map(board.name, squares)))
                return
        if self._explains:
            notes.append(_dropped(field, bool(step and step.could_be_legal(board.cells))))

    def _step_named(self, field: str, first: bool) -> en_passant.DoubleStep | None:
        squares = _squares(self._game.shape, field)
        return en_passant.double_step_over(self._game, first, squares[0]) if len(squares) == 1 else None

    def _letter(self, board: Board, rook: int) -> str:
        """X-FEN writes a rook's file only if it is not the outermost of its wing, as one in a corner is."""
        first, files = board.cells[rook].isupper(), board.shape[1]
        if self._rules.rook_files:
            home = homes_of(self._game)[first]
            if not home.is_within_files(rook, kingside=rook > (home.castlers(board.cells)[0] or 0)):
                return self._file_letters[rook]
        elif rook % files in (0, files - 1):
            return ("kK" if rook % files else "qQ")[first]
        wings = self._wings(homes_of(self._game)[first], board)
        return next((letter for wing, letter in wings if rook in wing[:1]), self._file_letters[rook])

    def write(self, board: Board, gates: str) -> str:
        """Both fields."""
        letters, extras, rules = "", board.extras, self._rules
        if board.rooks:
            letters = "".join(
                sorted(
                    [self._letter(board, rook) for rook in sorted(board.rooks, reverse=True)], key=str.islower
                )
            )
        if gates:
            letters = "".join(sorted(dict.fromkeys(letters + gates), key=str.islower))
        square = "-"
        if rules.counting and extras.counting_limit is not None:
            square = str(extras.counting_limit)
        elif rules.two_square_en_passant and extras.en_passant:
            square = "".join(extras.en_passant)
        elif board.stepped is not None:
            square = board.name(en_passant.behind(board, board.stepped))
        return f"{letters or '-'} {square}"


@lru_cache(maxsize=256)
def _dropped(square: str, follows_double_step: bool) -> ReadingNote:
    reason = "no pawn can just have stepped over that square"
    if follows_double_step:
        reason = "no legal move captures there"
    note = Note(NoteCode.EN_PASSANT_DROPPED, f"en passant on {square} was dropped: {reason}")
    return ReadingNote(note, is_untrue=not follows_double_step)


def _each_once(letters: str, leaving_out: str) -> str:
    return "".join([letter for letter in dict.fromkeys(letters) if letter not in leaving_out])


def _squares(shape: Shape, field: str) -> list[int]:
    """The squares that the field names, or none if it is anything else."""
    if not _SQUARES.fullmatch(field):
        return []
    squares = [
        index_at(shape, 0, int(rank) - 1, ord(file) - ord("a")) for file, rank in _SQUARE.findall(field)
    ]
    return [] if None in squares else [square for square in squares if square is not None]
