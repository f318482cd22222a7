"""An xlsx workbook's sheets, as lines of cells with a tab between them."""

import posixpath
import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import TYPE_CHECKING, Literal

from feen._errors import FeenError
from feen._files.archives import Stream, unreadable
from feen._files.lines import PIECE, NumberedLine
from feen._loading import regex

if TYPE_CHECKING:
    from zipfile import ZipFile

LARGEST_WORKBOOK = 128 * 2**20
_CHUNK, _LONGEST_TAG, _DEEPEST = 2**16, 2**20, 64
# The name of an element that has ended, that of its parent, its attributes and its own text.
Element = tuple[str, str, dict[str, str], str]


def _elements(archive: "ZipFile", path: str) -> Iterator[Element]:
    """The XML inside a workbook, an element at a time. Entities are never expanded."""
    from xml.parsers import expat

    ended: list[Element] = []
    open_ones: list[tuple[str, dict[str, str], list[str]]] = [("", {}, [])]

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(open_ones) > _DEEPEST:
            raise _refused("is damaged")
        if name.endswith("sheet"):
            attributes = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        open_ones.append((name.rpartition(":")[2], attributes, []))

    def add_text(text: str) -> None:
        if len(texts := open_ones[-1][2]) < 64:
            texts.append(text)

    def end(_: str) -> None:
        name, attributes, texts = open_ones.pop()
        ended.append((name, open_ones[-1][0], attributes, "".join(texts)))

    def refuse_entities(*_: object) -> None:
        raise _refused("declares XML entities, which no spreadsheet does")

    parser = expat.ParserCreate()
    parser.buffer_text, parser.StartDoctypeDeclHandler = True, refuse_entities
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, add_text
    try:
        info = archive.getinfo(path)
        if info.compress_type not in (0, 8) or info.file_size > LARGEST_WORKBOOK:
            raise _refused("is packed in an unusual way")
        with archive.open(info) as file:
            stream, size = Stream(file, "xlsx"), 0
            while chunk := stream.read(_CHUNK):
                parser.Parse(chunk)
                if (size := size + len(chunk)) - parser.CurrentByteIndex > _LONGEST_TAG:
                    raise _refused("is damaged")
                yield from ended
                ended.clear()
            parser.Parse(b"", True)
            yield from ended
    except FeenError:
        raise
    except Exception:
        # zipfile and expat have many exceptions between them.
        raise _refused("is damaged") from None


def _refused(reason: str) -> FeenError:
    return unreadable(f"this workbook {reason}; save the sheet as CSV")


# A spreadsheet's numbers as text. It stores dates and times as numbers too.

# The built-in formats of dates and times, with those of East Asia.
_DURATION_FORMAT = 46
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_NOT_A_CODE = regex(r'"[^"]*+"|\[[^\]]*+\]|[\\_*].|General', re.IGNORECASE)
_DAY = 86_400
# 1 January 1970, by each way of counting days, and the last day of 9999.
_FROM_1900, _FROM_1904, _LAST_DAY = 25_569, 24_107, 2_957_003


_Shown = Literal["number", "date", "duration"]


def _shown_as(number: int, code: str | None) -> _Shown:
    """What a number format shows. One such as [h]:mm:ss counts past a day."""
    if code is None:
        return "duration" if number == _DURATION_FORMAT else "date" if number in _DATE_FORMATS else "number"
    if re.search(r"\[(?:h+|m+|s+)\]", code[:255], re.IGNORECASE):
        return "duration"
    return "date" if re.search("[dmyhs]", _NOT_A_CODE.sub("", code[:255]), re.IGNORECASE) else "number"


def _shown_number(text: str, shown: _Shown, counts_from_1904: bool) -> str:
    """A date is given as ISO 8601 has it."""
    try:
        number = float(text)
    except ValueError:
        return text
    if shown == "number" or not 0 <= number <= _LAST_DAY:
        # A spreadsheet shows 15 digits, and stores 0.3 as 0.29999999999999999.
        return text if text.isdecimal() else f"{number:.15g}"
    days, seconds = divmod(round(number * _DAY), _DAY)
    if shown == "duration":
        return f"{24 * days + seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    clock = f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if not days:
        return clock
    # Excel counts a 29 February in 1900, which had none.
    days += days < 60 and not counts_from_1904
    day = date(1970, 1, 1) + timedelta(days - (_FROM_1904 if counts_from_1904 else _FROM_1900))
    return f"{day} {clock}" if seconds else str(day)


if TYPE_CHECKING:
    from zipfile import ZipFile

_MOST_COLUMNS = _MOST_SHEETS = 1000
_ESCAPE = regex("_x([0-9A-Fa-f]{4})_")
_COLUMN = regex("[A-Z]{1,3}")
_NEEDS_QUOTES = regex(r'\A\s*"|[\t\r\n]')


class Workbook:
    def __init__(self, archive: "ZipFile") -> None:
        self._archive = archive
        if (
            sum(each.file_size for each in archive.infolist() if each.filename.endswith(".xml"))
            > LARGEST_WORKBOOK
        ):
            raise _refused(f"unpacks to more than {LARGEST_WORKBOOK // 2**20} MB")
        self._room = 2 * LARGEST_WORKBOOK
        paths, kinds = {}, {}
        for _, _, attributes, _ in _elements(self._archive, "xl/_rels/workbook.xml.rels"):
            path = posixpath.normpath(posixpath.join("/xl", attributes.get("Target", ""))).lstrip("/")
            paths[attributes.get("Id")] = kinds[attributes.get("Type", "").rpartition("/")[2]] = path
        # Each sheet's name and part, in the order of their tabs.
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        self._counts_from_1904 = False
        for name, _, attributes, _ in _elements(self._archive, "xl/workbook.xml"):
            if name == "sheet":
                if len(self.sheets) == _MOST_SHEETS:
                    raise _refused(f"has more than {_MOST_SHEETS:,} sheets")
                self.sheets[attributes.get("name", "")] = paths.get(attributes.get("id"), "")
                if attributes.get("state", "visible") != "visible":
                    self.hidden.add(attributes.get("name", ""))
            elif name == "workbookPr":
                self._counts_from_1904 = attributes.get("date1904") in ("1", "true")
        self._texts = list(self._shared_texts(kinds["sharedStrings"])) if "sharedStrings" in kinds else []
        self._styles = list(self._number_styles(kinds["styles"])) if "styles" in kinds else []

    def lines(self, sheet: str) -> Iterator[NumberedLine]:
        """They have the rows' numbers."""
        number, column, value = 0, 0, ""
        cells: dict[int, str] = {}
        for name, parent, attributes, text in _elements(self._archive, self.sheets[sheet]):
            if (name, parent) in (("v", "c"), ("t", "is"), ("t", "r")):
                value = (value + text)[:PIECE]
            elif name == "c":
                column = _column(attributes.get("r", "")) or column + 1
                if value:
                    cells[column], value = self._shown(value, attributes), ""
                if column > _MOST_COLUMNS and column in cells:
                    raise _refused(f"has more than {_MOST_COLUMNS:,} columns")
            elif name == "row":
                following = max(number + 1, _integer(attributes.get("r", "")))
                if following > number + 1:
                    yield number + 1, "\n"
                number, row = following, [cells.get(at + 1, "") for at in range(max(cells, default=0))]
                yield number, self._counted("\t".join(map(_quoted, row))[:PIECE] + "\n")
                column, cells = 0, {}

    def _shown(self, value: str, attributes: dict[str, str]) -> str:
        match attributes.get("t", "n"):
            case "s":
                if not value.isdecimal() or _integer(value) >= len(self._texts):
                    raise _refused("is damaged")
                return self._texts[_integer(value)]
            case "b":
                return "TRUE" if value == "1" else "FALSE"
            case "n":
                style = _integer(attributes.get("s", ""))
                shown = self._styles[style] if style < len(self._styles) else "number"
                return _shown_number(value, shown, self._counts_from_1904)
        return _unescaped(value)

    def _shared_texts(self, path: str) -> Iterator[str]:
        whole = ""
        for name, parent, _, text in _elements(self._archive, path):
            # Japanese text has its reading beside it, in rPh.
            if name == "t" and parent != "rPh":
                whole = (whole + text)[:PIECE]
            elif name == "si":
                yield _unescaped(whole)
                whole = ""

    def _number_styles(self, path: str) -> Iterator[_Shown]:
        codes = {}
        for name, parent, attributes, _ in _elements(self._archive, path):
            number = _integer(attributes.get("numFmtId", ""))
            if parent == "numFmts":
                codes[number] = attributes.get("formatCode", "")
            elif (name, parent) == ("xf", "cellXfs"):
                yield _shown_as(number, codes.get(number))

    def _counted(self, text: str) -> str:
        """A text is stored once, however many cells have it."""
        self._room -= len(text)
        if self._room < 0:
            raise _refused(f"unpacks to more than {LARGEST_WORKBOOK // 2**20} MB")
        return text


def _integer(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else 0


def _column(reference: str) -> int:
    """From 1, for such as "AB12"."""
    letters, column = _COLUMN.match(reference), 0
    for letter in letters[0] if letters else "":
        column = 26 * column + ord(letter) - ord("A") + 1
    return column


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell
