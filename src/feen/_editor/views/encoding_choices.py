"""Asking which encoding a file is in."""

import io
from codecs import BOM_UTF16_BE, BOM_UTF16_LE, BOM_UTF32_BE
from contextlib import suppress

from feen._editor.state.opened import LARGEST_FILE
from feen._editor.views.view_types import EncodingChoice, Message
from feen._errors import FeenError
from feen._excerpt import printable
from feen._files.archives import Stream, members
from feen._loading import regex
from feen._reading.encodings import encoding_of
from feen._reading.sgf_encodings import EncodedGame, encoded_games, is_collection

_TITLES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "koi8-r": "Cyrillic, KOI8-R",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "iso8859-2": "Central European, ISO 8859-2",
    "cp850": "Western European, DOS",
    "mac-roman": "Western European, Macintosh",
    "cp932": "Japanese, Shift-JIS",
    "euc_jp": "Japanese, EUC-JP",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
_WIDE_TITLES = {"utf-16-le": "UTF-16", "utf-16-be": "UTF-16, big-endian"}
_LINE_ENDS = b"\r", b"\n"
_NOT_ASCII = regex(rb"[\x80-\xff]")
_LEAD_IN, _SHOWN = 24, 60


def question_about(name: str, data: bytes) -> Message | None:
    """None if all of the file is in an encoding that it states, or in UTF-8."""
    for _, content in members(io.BytesIO(data)):
        # Damage is reported when the file is read.
        with suppress(FeenError):
            text = io.BufferedReader(content).read(LARGEST_FILE + 1) if isinstance(content, Stream) else b""
            if len(text) <= LARGEST_FILE and (at := _first_doubt(text)) is not None:
                question = _question(name, text, at)
                return question if question["encodings"] else None
    return None


def _first_doubt(text: bytes) -> int | None:
    if not text.startswith((BOM_UTF16_LE, BOM_UTF16_BE, BOM_UTF32_BE)) and _is_wide(text):
        return 0
    parts = encoded_games(text, [text]) if is_collection(text) else [EncodedGame(text, encoding_of(text))]
    start = 0
    for part in parts:
        try:
            part.data.decode(part.encoding)
        except UnicodeDecodeError as error:
            return start + error.start
        start += len(part.data)
    return None


def _is_wide(text: bytes) -> bool:
    return text[:64].count(0) > 8


def _question(name: str, text: bytes, at: int) -> Message:
    start = max(text.rfind(end, 0, at) for end in _LINE_ENDS) + 1
    line = text[start : at + 4 * _SHOWN]
    if not _is_wide(text) and (first := _NOT_ASCII.search(line)):
        line = line[max(0, first.start() - _LEAD_IN) :]
    choices = []
    for encoding, title in (_WIDE_TITLES if _is_wide(text) else _TITLES).items():
        with suppress(UnicodeError):
            if "\0" not in text.decode(encoding)[:64]:
                sample = printable(line.decode(encoding, "ignore").splitlines()[0][:_SHOWN])
                choices.append(EncodingChoice(encoding=encoding, title=title, sample=sample))
    words = f"{name} is not in UTF-8. Which of these is its line {len(text[: at + 1].splitlines()):,}?"
    return Message(text=words, refused=True, offer=None, options=[], encodings=choices)
