"""An xlsx workbook's sheets, as lines of cells with a tab between them."""

import posixpath
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from feen._files.lines import PIECE, Line
from feen._files.sheet_numbers import is_date_format, shown_number
from feen._files.workbook_xml import LARGEST_WORKBOOK, elements, refused

if TYPE_CHECKING:
    from zipfile import ZipFile

_MOST_COLUMNS = _MOST_SHEETS = 1000
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_COLUMN = re.compile("[A-Z]{1,3}")
_NEEDS_QUOTES = re.compile(r'\A\s*"|[\t\r\n]')


class Workbook:
    def __init__(self, archive: "ZipFile") -> None:
        self._archive = archive
        if (
            sum(each.file_size for each in archive.infolist() if each.filename.endswith(".xml"))
            > LARGEST_WORKBOOK
        ):
            raise refused(f"unpacks to more than {LARGEST_WORKBOOK // 2**20} MB")
        self._room = 2 * LARGEST_WORKBOOK
        paths, kinds = {}, {}
        for _, _, attributes, _ in elements(self._archive, "xl/_rels/workbook.xml.rels"):
            path = posixpath.normpath(posixpath.join("/xl", attributes.get("Target", ""))).lstrip("/")
            paths[attributes.get("Id")] = kinds[attributes.get("Type", "").rpartition("/")[2]] = path
        # Each sheet's name and part, in the order of their tabs.
        self.sheets: dict[str, str] = {}
        self.hidden: set[str] = set()
        self._counts_from_1904 = False
        for name, _, attributes, _ in elements(self._archive, "xl/workbook.xml"):
            if name == "sheet":
                if len(self.sheets) == _MOST_SHEETS:
                    raise refused(f"has more than {_MOST_SHEETS:,} sheets")
                self.sheets[attributes.get("name", "")] = paths.get(attributes.get("id"), "")
                if attributes.get("state", "visible") != "visible":
                    self.hidden.add(attributes.get("name", ""))
            elif name == "workbookPr":
                self._counts_from_1904 = attributes.get("date1904") in ("1", "true")
        self._texts = list(self._shared_texts(kinds["sharedStrings"])) if "sharedStrings" in kinds else []
        self._dates = list(self._date_styles(kinds["styles"])) if "styles" in kinds else []

    def lines(self, sheet: str) -> Iterator[Line]:
        """They have the rows' numbers."""
        number, column, value = 0, 0, ""
        cells: dict[int, str] = {}
        for name, parent, attributes, text in elements(self._archive, self.sheets[sheet]):
            if (name, parent) in (("v", "c"), ("t", "is"), ("t", "r")):
                value = (value + text)[:PIECE]
            elif name == "c":
                column = _column(attributes.get("r", "")) or column + 1
                if value:
                    cells[column], value = self._shown(value, attributes), ""
                if column > _MOST_COLUMNS and column in cells:
                    raise refused(f"has more than {_MOST_COLUMNS:,} columns")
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
                    raise refused("is damaged")
                return self._texts[_integer(value)]
            case "b":
                return "TRUE" if value == "1" else "FALSE"
            case "n":
                style = _integer(attributes.get("s", ""))
                return shown_number(
                    value, style < len(self._dates) and self._dates[style], self._counts_from_1904
                )
        return _unescaped(value)

    def _shared_texts(self, path: str) -> Iterator[str]:
        whole = ""
        for name, parent, _, text in elements(self._archive, path):
            # Japanese text has its reading beside it, in rPh.
            if name == "t" and parent != "rPh":
                whole = (whole + text)[:PIECE]
            elif name == "si":
                yield _unescaped(whole)
                whole = ""

    def _date_styles(self, path: str) -> Iterator[bool]:
        codes = {}
        for name, parent, attributes, _ in elements(self._archive, path):
            number = _integer(attributes.get("numFmtId", ""))
            if parent == "numFmts":
                codes[number] = attributes.get("formatCode", "")
            elif (name, parent) == ("xf", "cellXfs"):
                yield is_date_format(number, codes.get(number))

    def _counted(self, text: str) -> str:
        """A text is stored once, however many cells have it."""
        self._room -= len(text)
        if self._room < 0:
            raise refused(f"unpacks to more than {LARGEST_WORKBOOK // 2**20} MB")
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
