"""An encoding is the caller's, one that a file states, its format's own, or UTF-8. It is never guessed."""

import base64
import gzip
import io

import pytest

import feen
from tests.cli.running import in_process
from tests.editor.driver import Driver, state_of
from tests.files.samples import ROOK, SAMPLES
from tests.helpers import XIANGQI_FEN, refusal, said

WORDS = {
    "cp1252": "O’Kelly–O’Hanlon",
    "cp1250": "Radosław Dvořák",
    "cp1251": "Ботвинник",
    "cp1253": "Αθήνα",
    "cp932": "羽生善治",
    "euc_jp": "詰将棋",
    "gb18030": "许银川",
    "cp950": "許銀川",
    "cp949": "김철수",
}
OWN = {
    "kif": ("手合割：平手\n先手：{}\n1 ７六歩(77)\n", "羽生", "cp932"),
    "kif that says UTF-8": ("#KIF version=2.0 encoding=UTF-8\n先手：{}\n1 ７六歩(77)\n", "羽生", "cp932"),
    "kif that says EUC-JP": ("#KIF version=2.0 encoding=EUC-JP\n先手：{}\n1 ７六歩(77)\n", "羽生", "euc_jp"),
    "ki2": ("先手：{}\n▲７六歩\n", "髙橋", "cp932"),
    "csa": ("V2.2\nN+{}\nPI\n+\n+7776FU\n", "羽生", "cp932"),
    "csa that says EUC-JP": ("'CSA encoding=EUC-JP\nV2.2\nN+{}\nPI\n+\n", "羽生", "euc_jp"),
    "jkf": ('{{"header":{{"先手":"{}"}},"moves":[{{}}]}}', "羽生", "cp932"),
    "a Red tag": ('[Red "{}"]\n\n1. 炮二平五 *', "许银川", "gb18030"),
    "a Game tag": ('[Game "Chinese Chess"]\n[Event "{}"]\n\n*', "全国象棋", "gb18030"),
    "xiangqi's FEN": (f'[Event "{{}}"]\n[FEN "{XIANGQI_FEN}"]\n\n*', "残局", "gb18030"),
    "wxf": ("FORMAT WXF\nRED {}\nSTART{{\n1. C2.5 }}END", "许银川", "gb18030"),
    "dhtmlxq": (
        "[DhtmlXQ]\n[DhtmlXQ_red]{}[/DhtmlXQ_red]\n[DhtmlXQ_movelist]7747[/DhtmlXQ_movelist]\n[/DhtmlXQ]",
        "许银川",
        "gb18030",
    ),
    "sgf in Latin-1": ("(;CA[ISO-8859-1]SZ[9]PB[{}];B[cc])", "José", "latin-1"),
    "sgf in GB2312": ("(;CA[gb2312]SZ[9]PB[{}];B[cc])", "聂卫平", "gbk"),
    "sgf saved again as UTF-8": ("(;CA[gb2312]SZ[9]PB[{}];B[cc])", "聂卫平", "utf-8"),
    "a mark": ('[White "{}"]\n\n1. e4 *', "Radosław", "utf-16"),
}


class Trickle(io.BytesIO):
    """As a slow pipe gives its bytes."""

    def read1(self, size):
        return self.read(min(size, 3))


def values(data, kind=io.BytesIO, **options):
    return [value for each in feen.read_all(kind(data), **options) for value in each.record.tags.values()]


@pytest.mark.parametrize(("encoding", "word"), WORDS.items())
@pytest.mark.parametrize("rows", [1, 3000])
def test_another_encoding_is_an_error_with_its_line_until_it_is_given(encoding, word, rows):
    data = ("Name,FEN\n" + f"plain,{ROOK}\n" * rows + f"{word},{ROOK}\n").encode(encoding)
    error = refusal(values, data)
    assert (error.code, error.line) == ("UnreadableFile", rows + 2)
    assert f"line {rows + 2:,} " in error.message
    assert "--encoding" in error.message
    assert values(data, encoding=encoding)[-1] == word


def test_pgn_is_not_taken_for_latin_1():
    data = '[Event "x"]\n[White "Rados\u0142aw"]\n\n1. e4 *'.encode("cp1250")
    assert "line 2 " in refusal(values, data).message
    error = refusal(feen.read, data)
    assert (error.code, error.text[error.offset : error.end]) == ("UnreadableFile", b"\xb3")


def test_utf16_needs_its_mark_or_its_name():
    data = f"Name,FEN\nAnn,{ROOK}\n".encode("utf-16-le")
    assert "--encoding" in refusal(values, data).message
    assert values(data, encoding="utf-16-le") == ["Ann"]


@pytest.mark.parametrize(("text", "word", "encoding"), OWN.values(), ids=OWN)
def test_the_encoding_that_a_text_states_or_its_format_has(text, word, encoding):
    data = text.format(word).encode(encoding)
    assert word in values(data)
    assert word in values(gzip.compress(data))
    assert word in feen.read(data).record.tags.values()


@pytest.mark.parametrize("kind", [io.BytesIO, Trickle])
def test_a_records_own_encoding_may_first_show_far_down(kind):
    game = "V2.2\nN+{}\nPI\n+\n/\n"
    data = (game.format("Ann") * 4000 + game.format("羽生") + game.format("藤井")).encode("cp932")
    assert values(data, kind)[-3:] == ["Ann", "羽生", "藤井"]


def test_damage_is_never_replaced_in_silence():
    data = SAMPLES["kif"].encode("cp932").replace("頭".encode("cp932"), b"\x85\x85")
    assert "line 1 is not in the encoding cp932" in refusal(values, data).message
    joined = f"Hübner,{ROOK}\n".encode() + f"Réti,{ROOK}\n".encode("cp1252")
    assert "line 2 is not in the encoding utf-8" in refusal(values, joined).message
    assert "no encoding" in refusal(values, data, encoding="hex").message


def readings_of(data):
    return [feen.read(data), *(next(feen.read_all(kind(data))) for kind in (io.BytesIO, Trickle))]


@pytest.mark.parametrize(
    ("text", "word", "encoding", "words"),
    [
        ("(;CA[gb2312]SZ[9]PB[{}];B[aa])", "谢石", "gb2312", "read as gb2312"),
        ("(;CA[gb2312]SZ[9]\nPB[{}];B[aa])", "聂卫平", "utf-8", "read as UTF-8"),
        ("(;CA[ISO-8859-1]SZ[9]PB[{}];B[aa])", "José", "utf-8", "read as UTF-8"),
        ("'CSA encoding=EUC-JP\nV2.2\nN+{}\nPI\n+\n", "谷村", "euc_jp", "read as EUC-JP"),
        ("#KIF version=2.0 encoding=Shift_JIS\n先手：{}\n1 ７六歩(77)\n", "一郎", "utf-8", "read as UTF-8"),
    ],
)
def test_sound_utf8_that_states_another_encoding_is_read_with_a_note(text, word, encoding, words):
    data = text.format(word).encode(encoding)
    assert data.decode("utf-8")
    for reading in readings_of(data):
        assert word in reading.record.tags.values()
        assert [words in note.message for note in reading.notes if "--encoding" in note.message] == [True]
    [told] = feen.read_all(io.BytesIO(data), encoding=encoding)
    assert "--encoding" not in said(told)


def test_a_statement_in_a_cell_is_not_the_files():
    data = f"Name,FEN,Source\nJosé,{ROOK},(;CA[ISO-8859-1])\n".encode()
    assert values(data)[0] == "José"


def test_big5_that_fails_as_gb18030_is_told_so(capsys, tmp_path):
    data = '[Red "許銀川"]\n\n1. 炮二平五 *'.encode("big5")
    (path := tmp_path / "a.pgn").write_bytes(data)
    printed = [
        "".join(in_process(capsys, *command, path)[1:]) for command in (["lint"], ["convert", "--to", "pgn"])
    ]
    for message in refusal(values, data).message, refusal(feen.read, data).message, *printed:
        assert message.count("read as GB18030, so if it is Big5, give big5 with --encoding") == 1
    assert "Big5" not in refusal(values, data, encoding="gb18030").message
    assert values(data, encoding="big5") == ["許銀川"]


@pytest.mark.parametrize("command", ["convert", "lint", "check", "show", "handout"])
def test_a_file_that_cannot_be_decoded_gives_status_2(command, capsys, tmp_path):
    (path := tmp_path / "a.txt").write_bytes("8/8 / W/w # Réti\n".encode("cp1252"))
    assert in_process(capsys, command, path)[0] == 2


def test_a_character_that_shift_jis_reads_back_as_another_gets_a_note(capsys, tmp_path):
    (path := tmp_path / "a.kifu").write_text("先手：甲〜乙−丙\n1 ７六歩(77)\n", "utf-8")
    changes = '"〜" as "～" and "−" as "－"'
    for name, is_noted in ("b.kif", True), ("b.kifu", False):
        assert (changes in in_process(capsys, "convert", path, "-o", tmp_path / name)[2]) == is_noted
        notes = feen.write_all(feen.read_all(path), tmp_path / name)
        assert [changes in note.message for note in notes] == [True] * is_noted


@pytest.mark.parametrize("format", ["csv", "pgn"])
def test_a_comment_with_nuls_reads_back(format):
    tree = feen.MoveTree(feen.read("startpos").record).add("e4", comment="a\0b" * 9)
    [reading] = feen.read_all(io.BytesIO(feen.write(tree, format).text.encode()))
    assert reading.tree.children[0].comment == "a\0b" * 9


def choices(view):
    return {each["encoding"]: each["sample"] for each in view["message"]["encodings"]}


@pytest.mark.parametrize(("encoding", "word"), WORDS.items())
def test_the_editor_asks_and_shows_the_line_in_each_choice(encoding, word):
    editor = Driver()
    text = "Name,FEN\r\n" + f"plain,{ROOK}\r\n" * 70 + f"{word},{ROOK}\r\n"
    view = editor.open(text.encode(encoding), "club.csv")
    assert (view["list"], "line 72?" in view["message"]["text"]) == (None, True)
    assert choices(view)[encoding] == f"{word},{ROOK}"
    assert len(set(choices(view).values())) > 3
    editor("open_file", file=editor.file | {"encoding": encoding})
    editor("go_on")
    assert editor.saved() == (text.encode(encoding), [])


def test_the_editor_asks_about_a_file_in_an_archive_and_about_utf16():
    text = f"Name,FEN\nRéti,{ROOK}\n"
    assert choices(Driver().open(gzip.compress(text.encode("cp1252"))))["cp1252"] == f"Réti,{ROOK}"
    assert choices(Driver().open(text.encode("utf-16-le")))["utf-16-le"] == "Name,FEN"
    assert "encodings" not in Driver().open(SAMPLES["kif"].encode("cp932"))["message"]
    assert "encodings" not in Driver().open(text.encode("utf-16"))["message"]


def test_work_that_was_kept_with_a_guessed_encoding_opens_once_that_is_chosen():
    file = {"name": "a.csv", "data": base64.b64encode(f"Name,FEN\nRéti,{ROOK}\n".encode("cp1252")).decode()}
    editor = Driver()
    editor("open_file", file=file | {"encoding": "cp1252"})
    saved = state_of(editor("caption", text="Mine"))
    later = Driver()
    assert "cp1252" in choices(later("open", fragment="", saved=saved, file=file))
    view = later("open", fragment="", saved=saved, file=file | {"encoding": "cp1252"})
    assert (view["caption"], view["tags"]) == ("Mine", [["Name", "Réti"]])


def test_a_kif_that_outgrows_shift_jis_is_saved_under_a_true_name_and_first_line():
    editor = Driver()
    editor.open("#KIF version=2.0 encoding=Shift_JIS\n先手：甲\n1 ７六歩(77)\n".encode("cp932"), "a.kif")
    editor("tag", old="先手", name="先手", value="Łukasz")
    download = editor.ask("save", format="")["download"]
    text = base64.b64decode(download["data"]).decode()
    assert (download["name"], text.splitlines()[0]) == ("a.kifu", "#KIF version=2.0 encoding=UTF-8")
    assert "先手：Łukasz" in text
