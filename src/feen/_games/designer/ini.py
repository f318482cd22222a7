"""The lines and sections of a variants.ini, with no knowledge of what a setting means."""

import codecs
import re
from typing import IO, NamedTuple

from feen._board.game import CUSTOM, MIXED
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._loading import regex

LONGEST_FILE = 1_000_000
_MOST_SECTIONS = 1000
_HEADER = regex(r"\[ *([\w.+-]{1,60}) *(?:: *([\w.+-]{1,60}) *)?\]")
# What the engine has no setting for is kept in comments, which it skips.
_LABEL = regex(r"[#;] *feen +(title|(?:name|figure) [A-Za-z]) *=")
LABEL = "# feen "


class IniLine(NamedTuple):
    section: str = ""
    number: int = 0
    text: str = ""
    value: str = ""

    @property
    def place(self) -> str:
        return f"line {self.number}" + (f", in [{self.section}]" if self.section else "")

    def refusal(self, cause: str, code: ErrorCode = ErrorCode.INVALID_FIELD) -> FeenError:
        error = FeenError(code, f"{self.place}: {cause}", self.text, 0, len(self.text))
        error.line = self.number
        return error


class Section(NamedTuple):
    name: str
    parent: str
    header: IniLine
    # By key. Of two lines with one key the last counts, as in the engine.
    lines: dict[str, IniLine]

    def text(self, parent: str) -> str:
        settings = "".join(f"{key} = {line.value}\n" for key, line in self.lines.items())
        return f"[{self.name}{parent and ':'}{parent}]\n{settings}"


def decoded(file: IO[bytes] | IO[str]) -> tuple[str, bool]:
    """The text, and whether it was in UTF-16."""
    try:
        data = file.read(4 * LONGEST_FILE + 1)
    except UnicodeError:
        message = "the file is not in the encoding that it was opened with"
        raise FeenError(ErrorCode.UNREADABLE_FILE, message) from None
    if isinstance(data, str):
        return data, False
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # Bytes of another encoding do no harm in an ordinary comment.
    return data.decode("utf-16" if is_wide else "utf-8", "replace"), is_wide


def parse_sections(text: str) -> dict[str, Section]:
    sections: dict[str, Section] = {}
    name = ""
    for number, written in enumerate(re.split(r"\r\n?|\n", text), 1):
        words = " ".join(written.strip("\ufeff\x1a").split())
        label = _LABEL.match(words)
        if not words or (words[0] in "#;" and not label):
            continue
        if not label:
            words = re.split(" [#;]", words)[0]
        key, equals, value = (part.strip() for part in words.partition("="))
        line = IniLine("" if words[0] == "[" else name, number, written, value)
        if not words.isprintable() or "\ufffd" in words:
            raise line.refusal("this line has a control character, or is not in UTF-8")
        if words[0] == "[":
            section = _section(line, words, sections)
            name = section.name
            sections[name] = section
        elif not name:
            raise line.refusal(f"{quote(words)} comes before the first section, such as [mygame:chess]")
        elif not (label or (equals and re.fullmatch(r"\w{1,60}", key))):
            raise line.refusal(f'a setting is "name = value" and a comment starts with #, not {quote(words)}')
        elif value:
            sections[name].lines[LABEL + label[1].lower() if label else key] = line
    if not sections:
        raise FeenError(
            ErrorCode.EMPTY, "there is no game here: each starts with a line such as [mygame:chess]"
        )
    return sections


def _section(line: IniLine, words: str, earlier: dict[str, Section]) -> Section:
    header = _HEADER.fullmatch(words)
    if not header:
        rule = "[name] or [name:parent], each one word of at most 60 characters"
        raise line.refusal(f"a section starts with {rule}, not {quote(words)}")
    name, parent = header.groups("")
    line = line._replace(section=name)
    if name in earlier:
        raise line.refusal(f"line {earlier[name].header.number} has a section of this name already")
    if name in (CUSTOM, MIXED):
        raise line.refusal("feen keeps this name for boards that fit no game; choose another")
    if len(earlier) == _MOST_SECTIONS:
        raise line.refusal(f"a file has at most {_MOST_SECTIONS:,} games", ErrorCode.INPUT_TOO_LONG)
    return Section(name, parent, line, {})
