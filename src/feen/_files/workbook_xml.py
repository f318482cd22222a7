"""The XML inside a workbook, an element at a time. Entities are never expanded."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from feen._errors import FeenError
from feen._files.archives import Stream, unreadable

if TYPE_CHECKING:
    from zipfile import ZipFile

LARGEST_WORKBOOK = 128 * 2**20
_CHUNK, _LONGEST_TAG, _DEEPEST = 2**16, 2**20, 64
# The name of an element that has ended, that of its parent, its attributes and its own text.
Element = tuple[str, str, dict[str, str], str]


def elements(archive: "ZipFile", path: str) -> Iterator[Element]:
    from xml.parsers import expat

    ended: list[Element] = []
    open_ones: list[tuple[str, dict[str, str], list[str]]] = [("", {}, [])]

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(open_ones) > _DEEPEST:
            raise refused("is damaged")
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
        raise refused("declares XML entities, which no spreadsheet does")

    parser = expat.ParserCreate()
    parser.buffer_text, parser.StartDoctypeDeclHandler = True, refuse_entities
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, add_text
    try:
        info = archive.getinfo(path)
        if info.compress_type not in (0, 8) or info.file_size > LARGEST_WORKBOOK:
            raise refused("is packed in an unusual way")
        with archive.open(info) as file:
            stream, size = Stream(file, "xlsx"), 0
            while chunk := stream.read(_CHUNK):
                parser.Parse(chunk)
                if (size := size + len(chunk)) - parser.CurrentByteIndex > _LONGEST_TAG:
                    raise refused("is damaged")
                yield from ended
                ended.clear()
            parser.Parse(b"", True)
            yield from ended
    except FeenError:
        raise
    except Exception:
        # zipfile and expat have many exceptions between them.
        raise refused("is damaged") from None


def refused(reason: str) -> FeenError:
    return unreadable(f"this workbook {reason}; save the sheet as CSV")
