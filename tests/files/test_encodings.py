"""Files in the encodings that came before Unicode."""

import io

import pytest

import feen
from tests.files.samples import ROOK, SAMPLES
from tests.helpers import refusal

WORDS = {
    (
        "cp1252",
        "Windows-1252",
    ): "O’Kelly|O’Kelly–O’Hanlon|Müller|l’été à Côme|Réti|Ångström|“Mate”|½-½|Conceição"
    "|CONCEIÇÃO|Grünfeld|Größe|¿Qué?|£5|Sämisch – Nimzowitsch|Øst|Às|1–0|Jóhann Þór|it’s|«\xa0clouté\xa0»",
    (
        "cp932",
        "Shift-JIS",
    ): "3級|A級|初段|第1問|頭金|羽生善治|白|詰将棋|やさしい|チェス|藤井聡太|上級|難しい|5手詰|両取り",
    ("euc_jp", "EUC-JP"): "先手|詰将棋|やさしい問題|第1問|チェス|藤井の将棋",
    ("gbk", "GBK"): "许银川|全国象棋|胡荣华|残局|中炮对屏风马|红先胜|王天一|吕钦|难度|简单题|北京|马后炮",
    (
        "big5",
        "Big5",
    ): "全國象棋個人賽|許銀川|胡榮華|殘局|中炮對屏風馬|紅先勝|吳貴臨|難度|簡單題|台北|炮二平五",
    ("euc_kr", "EUC-KR"): "장기|김철수|대한장기협회|박보 문제|쉬움|서울|이창호|귀마 포진|체스 퍼즐|초급",
    ("cp1251", "Windows-1251"): "Таль|Ботвинник|Карпов А.|мат в два хода|Москва|Этюд",
}


def read(data, **options):
    readings = list(feen.read_all(io.BytesIO(data), **options))
    notes = [note.message for each in readings for note in each.notes if "taken to be in" in note.message]
    return [dict(each.record.tags) for each in readings], notes


def note_on(title):
    return f"the file was taken to be in {title}; if it is not, give its encoding"


@pytest.mark.parametrize(("encoding", "title"), WORDS)
def test_one_word_is_enough_and_the_guess_gets_a_note(encoding, title):
    words = WORDS[encoding, title].split("|")
    found = [read(f"Name,FEN\n{word},{ROOK}\n".encode(encoding)) for word in words]
    assert found == [([{"Name": word}], [note_on(title)]) for word in words]


@pytest.mark.parametrize(("encoding", "title"), WORDS)
def test_words_may_come_late_in_a_long_file(encoding, title):
    words = ["plain"] * 2000 + WORDS[encoding, title].split("|") * 40
    data = "".join(f"{word},{ROOK}\n" for word in words).encode(encoding)
    assert read(data) == ([{"1": word} for word in words], [note_on(title)])


def test_shift_jis_is_no_guess_in_a_kif_unless_it_is_damaged():
    data = SAMPLES["kif"].encode("cp932")
    assert read(data) == read(SAMPLES["kif"].encode())
    assert read(data.replace("頭".encode("cp932"), b"\x85\x85"))[1] == [note_on("Shift-JIS")]


def test_the_note_goes_to_an_entry_that_is_read():
    data = f"Réti,{ROOK.replace('R', 'R7')}\nPlain,{ROOK}\n".encode("cp1252")
    assert read(data, on_error=lambda error: None)[1] == [note_on("Windows-1252")]


def test_utf8_stays_so_beside_another_encoding():
    assert read('[White "Bäni'.encode() + b'\xeb"]\n*')[0] == [{"White": "Bänië"}]
    joined = f"羽生,{ROOK}\n".encode() + f"藤井,{ROOK}\n".encode("cp932") + f"谷川,{ROOK}\n".encode()
    assert read(joined)[0] == [{"1": "羽生"}, {"1": "藤井"}, {"1": "谷川"}]
    joined = f"Réti,{ROOK}\n".encode("cp1252") + f"Hübner,{ROOK}\n".encode()
    assert read(joined)[0] == [{"1": "Réti"}, {"1": "Hübner"}]


def test_gbk_that_is_valid_utf8_by_chance():
    assert read(f"谢谢,{ROOK}\n全国象棋,{ROOK}\n末,{ROOK}".encode("gbk"))[0][::2] == [
        {"1": "谢谢"},
        {"1": "末"},
    ]


def test_an_encoding_can_be_given():
    data = '[White "Αθήνα"]\n*'.encode("cp1253")
    assert len(read(data)[1]) == 1
    assert read(data, encoding="cp1253") == ([{"White": "Αθήνα"}], [])
    assert "not in the encoding utf-8" in refusal(read, data, encoding="utf8").message
    assert "no encoding" in refusal(read, data, encoding="hex").message


@pytest.mark.parametrize(
    ("word", "encoding"),
    [("Ян", "cp1251"), ("ход №1", "cp1251"), ("créée", "cp1252")],
)
def test_capitals_and_latin_neighbours_tell_russian_from_french(word, encoding):
    assert read(f"Name,FEN\n{word},{ROOK}\n".encode(encoding))[0] == [{"Name": word}]
