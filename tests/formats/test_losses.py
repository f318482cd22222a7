"""Each thing that a record holds beside its position is kept by a format, or named in a note."""

import io
import json
import pickle

import pytest

import feen
from tests.files.samples import MATE, SAMPLES
from tests.helpers import CHESS_FEN, SHOGI_SFEN, codes, messages

KINGS = "4k3/8/8/8/8/8/8/4K3"
SHOGI_KINGS = "4k4/9/9/9/9/9/9/9/4K4"
CHU_KINGS = "6k5/12/12/12/12/5B6/12/12/12/12/12/5K6"
KO = "(;SZ[9]AB[ab][ba][bc]AW[ca][db][cc][bb]PL[B];B[cb])"

EXTRAS = [
    ("3check", f"{KINGS} w - - 2+1 0 1", "fairy", 'the check counts "2+1"'),
    ("duck", "4k3/8/8/3*4/8/8/8/4K3 w - - 0 1", "fairy", "1 wall"),
    ("ataxx", "P5p/7/2*1*2/7/3*3/7/p5P w - - 0 1", "fairy", "3 walls"),
    ("cambodian", "rnsmksnr/8/pppppppp/8/8/PPPPPPPP/8/RNSKMSNR w De - 0 1", "fairy", 'the rights "De"'),
    ("berolina", "4k3/8/8/8/2pP4/8/8/4K3 b - c3d4 0 1", "fairy", 'en passant on "c3d4"'),
    ("makruk", "4k3/8/8/8/8/8/8/R2K4 b - 32 0 1", "fairy", "the counting limit of 32"),
    ("makruk", "4k3/8/8/8/8/8/8/R2K4 b - 0 0 1", "fairy", "the counting limit of 0"),
    ("chushogi", f"{CHU_KINGS} w 7f 1", "sfen", "the capture of a lion on f7"),
    ("chess", f"{KINGS} w - - bm Ke2;", "epd", 'the tag "bm"'),
    ("chess", f'{KINGS} w - - bm Ke2; id "a"; bm Kd2;', "epd", 'the tags "bm, id"'),
    ("chess", f"{KINGS} w - - hmvc soon;", "epd", 'the tag "hmvc"'),
    ("chess", f"{KINGS} w - - acd 12;", "epd", 'the tag "acd"'),
]
BARE_KINGS = "4k3/8/8/8/8/8/8/4K3"
CASTLES = "r3k2r/8/8/3pP3/8/8/8/R3K2R"


def make_record(text, game=None):
    return feen.read(text, game=game, ply="last" if text == KO else None).record


def record(text, **options):
    return feen.read(text, **options).record


@pytest.mark.parametrize(("game", "text", "_", "lost"), EXTRAS)
@pytest.mark.parametrize(("format", "title"), [("feen", "FEEN"), ("pon", "PON")])
def test_a_format_of_bare_positions_names_what_it_leaves_out(game, text, _, lost, format, title):
    note = feen.Note(feen.NoteCode.EXTRAS_DROPPED, f"{title} has no place for {lost}")
    assert note in feen.write(make_record(text, game), format).notes


@pytest.mark.parametrize(("game", "text", "_", "lost"), EXTRAS)
def test_a_reading_names_what_its_position_lacks(game, text, _, lost):
    assert f"FEEN has no place for {lost}" in messages(feen.read(text, game=game))


@pytest.mark.parametrize(("game", "text", "format", "_"), EXTRAS)
def test_the_games_own_format_keeps_it_without_a_note(game, text, format, _):
    assert feen.write(make_record(text, game), format) == feen.Writing(text, ())


def test_a_ko_is_named_as_lost():
    assert "FEEN has no place for the ko" in messages(feen.write(make_record(KO), "feen"))


def test_several_losses_share_one_note():
    text = '4k3/8/8/8/8/8/8/R2K4 b - 32 1+0 0 1 id "a";'
    lost = 'the check counts "1+0", the counting limit of 32 and the tag "id"'
    assert f"FEEN has no place for {lost}" in messages(feen.write(make_record(text, "karouk"), "feen"))


@pytest.mark.parametrize(
    ("game", "text", "format", "lost"),
    [
        (
            "makruk",
            "4k3/8/8/8/8/8/8/R2K4 b - 32 0 1",
            "fen",
            "chess FEN has no place for the counting limit of 32",
        ),
        ("cambodian", "4k3/8/8/8/8/8/8/R2K4 b D - 0 1", "fen", 'chess FEN has no place for the rights "D"'),
        ("duck", "4k3/8/8/3*4/8/8/8/4K3 w - - 0 1", "pon", "PON has no place for 1 wall"),
        (
            "chushogi",
            f"{CHU_KINGS} w 7f 1",
            "fairy",
            "Fairy-Stockfish FEN has no place for the capture of a lion",
        ),
        ("chess", f"{KINGS} w - - bm Ke2;", "fen", 'chess FEN has no place for the tag "bm"'),
        ("shogi", f'{SHOGI_KINGS} b - 1 id "a";', "sfen", 'SFEN has no place for the tag "id"'),
    ],
)
def test_another_dialect_names_what_it_has_no_field_for(game, text, format, lost):
    assert any(message.startswith(lost) for message in messages(feen.write(make_record(text, game), format)))


@pytest.mark.parametrize(
    ("text", "lost"),
    [
        (f"{KINGS} w - - 0 1", None),
        (f"{KINGS} w - - 0", None),
        (f"{KINGS} w - -", None),
        (f"{KINGS} w - - 0 2", "0 2"),
        (f"{KINGS} w - - 3 1", "3 1"),
        (f"{KINGS} w - - 3", "3"),
        (f"{KINGS} w - - fmvn 9;", "9"),
        (f"{KINGS} w - - fmvn 1;", None),
        (f"{KINGS} w - - hmvc 4; fmvn 9;", "4 9"),
        (f"{SHOGI_KINGS} b - 1", None),
        (f"{SHOGI_KINGS} b - 7", "7"),
    ],
)
def test_counters_are_named_unless_writing_brings_them_back(text, lost):
    expected = [f'FEEN has no move counters, so "{lost}" was left out'] if lost else []
    assert messages(feen.convert(text, "feen")) == expected


@pytest.mark.parametrize(
    ("clock", "notes"), [(0, []), (6, ['SFEN has no halfmove clock, so "6" was left out'])]
)
def test_sfen_has_no_halfmove_clock(clock, notes):
    assert messages(feen.write(make_record(SHOGI_SFEN).replace(halfmove_clock=clock), "sfen")) == notes


@pytest.mark.parametrize(
    ("turn", "plies", "number", "back"),
    [("b", 1, 1, None), ("w", 2, 1, None), ("b", 7, 4, None), ("w", 7, 4, 8), ("b", 8, 4, 7), ("b", 0, 1, 1)],
)
def test_a_count_of_plies_becomes_a_count_of_pairs(turn, plies, number, back):
    writing = feen.convert(f"{SHOGI_KINGS} {turn} - {plies}", "fairy")
    assert writing.text.endswith(f" 0 {number}")
    assert [message.partition("so ")[2] for message in messages(writing)] == (
        [f"move number {plies} reads back as {back}"] if back else []
    )


def test_the_shortcut_rounds_a_count_of_plies_too():
    assert feen.to_fen(make_record(f"{KINGS} w - -").replace(move_number=8)) == f"{KINGS} w - - 0 4"


@pytest.mark.parametrize(
    ("format", "expected"), [("fen", ""), ("fairy", ""), ("feen", "PromotionMarksDropped")]
)
def test_a_promoted_mark_is_kept_or_named(format, expected):
    assert codes(feen.convert("4k3/8/8/8/8/8/8/Q~3K3[n] w - - 0 1", format).notes) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{KINGS}[] w - - 0 1", ["FEEN has no place for an empty pocket"]),
        (f"{KINGS}[N] w - - 0 1", []),
        (f"{SHOGI_KINGS} b - 1", []),
        (f"atomic: {KINGS} w - - 0 1", ["FEEN does not say that the game is Atomic"]),
        (CHESS_FEN, []),
    ],
)
def test_feen_says_once_that_it_cannot_show_the_game(text, expected):
    assert messages(feen.write(make_record(text), "feen")) == expected


@pytest.mark.parametrize(
    ("rank", "changes"),
    [
        ("P7", "P on a2 as +P"),
        ("PPP5", "P on a2 as +P, P on b2 as +P and P on c2 as +P"),
        ("PPPP4", "P on a2 as +P, P on b2 as +P, P on c2 as +P and 1 more"),
    ],
)
def test_up_to_three_changed_marks_are_named(rank, changes):
    writing = feen.write(feen.parse(f"4k^3/8/8/8/8/8/{rank}/4K^3 / W/w"), "fen")
    assert messages(writing) == [f"some marks are not kept; reading back gives {changes}"]


@pytest.mark.parametrize(
    ("text", "game", "format", "note"),
    [
        (
            "4k^3/8/8/8/8/8/8/4K^3 2p/N W/w",
            "chess",
            "fen",
            "3 pieces in hand left out: chess FEN has no place for captured pieces",
        ),
        (
            "4k^4/9/9/9/9/9/9/9/4K^4 Gp/ J/j",
            "shogi",
            "sfen",
            "1 piece in hand left out: in SFEN a piece in hand has its holder's case",
        ),
        (
            "3g^5/9/9/9/9/9/9/9/9/4G^4 pR/ C/c",
            "xiangqi",
            "xiangqi",
            "2 pieces in hand left out: xiangqi FEN has no hands",
        ),
        (
            "6k^5/12/12/12/12/12/12/12/12/12/12/5K^6 Gp/ J/j",
            "chushogi",
            "sfen",
            "2 pieces in hand left out: Chu shogi has no hands",
        ),
        ("k^2/3/2K^ / J/j", "custom", "fairy", "the styles J/j are not kept; they read back as W/w"),
        (
            "4k^3/8/8/8/8/8/8/4K^3 / C/c",
            "chess",
            "fen",
            "the styles C/c are not kept; they read back as W/w",
        ),
    ],
)
def test_hands_and_styles_that_do_not_fit_are_counted_and_explained(text, game, format, note):
    assert messages(feen.write(feen.Record(feen.parse(text), game), format)) == [note]


def test_chess_fen_has_no_walls():
    writing = feen.convert("4k3/8/8/3*4/8/8/8/4K3 w - - 0 1", "fen", game="duck")
    assert (writing.text, messages(writing)) == (f"{KINGS} w - - 0 1", ["chess FEN has no place for 1 wall"])


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (f"{CASTLES} w KQk d6 4 17", "fen"),
        (f"{BARE_KINGS}[] b - - 0 3", "fen"),
        ("4k3/8/8/8/8/8/8/Q~3K3[NPp] w - - 0 30", "fen"),
        (f"{BARE_KINGS} w - - 2+1 5 9", "fen"),
        (f'{BARE_KINGS} w - - bm Ke2  Kd2; id "a;  b"; c0 "ü_%20";', "epd"),
        (f'{BARE_KINGS} w - - c0 "after \\"{BARE_KINGS}\\"";', "epd"),
        (f"{BARE_KINGS} w - - ;D1 5 ;D2 25", "epd"),
        (f"{BARE_KINGS} w - - hmvc 3; fmvn 9;", "epd"),
        ("4k4/9/9/9/9/9/9/9/4K4 w R2Pb 42", "sfen"),
        ("4k4/9/9/9/9/9/9/9/9/3K5 b - - 7 21", "xiangqi"),
    ],
)
def test_same_format_in_same_content_out(text, format):
    assert feen.convert(text, format) == feen.Writing(text, ())
    kept = record(text)
    assert pickle.loads(pickle.dumps(kept)) == kept
    stored = json.loads(json.dumps(kept, default=feen.json_default))
    assert feen.write(feen.Record.from_dict(stored), format).text == text


@pytest.mark.parametrize(
    ("text", "format", "expected", "notes"),
    [
        (f"{BARE_KINGS} w - - 4 17", "epd", f"{BARE_KINGS} w - - hmvc 4; fmvn 17;", ""),
        (f"{BARE_KINGS} w - - 0 1", "epd", f"{BARE_KINGS} w - -", ""),
        (f"{BARE_KINGS} w - - hmvc 4; fmvn 17;", "fen", f"{BARE_KINGS} w - - 4 17", ""),
        (f"{BARE_KINGS} w - - bm Ke2;", "fen", f"{BARE_KINGS} w - - 0 1", "ExtrasDropped"),
        (f"{BARE_KINGS} w - - 4 17", "feen", "4k^3/8/8/8/8/8/8/4K^3 / W/w", "CountersDropped"),
        (f"{BARE_KINGS}[] w - - 0 1", "feen", "4k^3/8/8/8/8/8/8/4K^3 / W/w", "ExtrasDropped"),
        ("Q~7/8/8/8/8/8/8/8[P] w - -", "feen", "Q7/8/8/8/8/8/8/8 P/ W/w", "PromotionMarksDropped"),
        (f"{BARE_KINGS} w K - 0 1", "fen", f"{BARE_KINGS} w - - 0 1", "CastlingDropped"),
        (f"{BARE_KINGS} w - e6 0 1", "fen", f"{BARE_KINGS} w - - 0 1", "EnPassantDropped"),
        (f"{BARE_KINGS} w", "fen", f"{BARE_KINGS} w - - 0 1", "FieldsAssumed"),
        ("k34/8/8/8/8/8/8/8 w - - 0 1", "fen", "k7/8/8/8/8/8/8/8 w - - 0 1", "CountsRepaired"),
        (f"{BARE_KINGS} w - - +1+0 0 1", "fen", f"{BARE_KINGS} w - - 2+3 0 1", ""),
        (
            f"https://www.chess.com/analysis?fen={BARE_KINGS}+w+-+-+0+1&moveList=em",
            "fen",
            f"{BARE_KINGS} w - - 0 1",
            "Unwrapped ExtrasDropped",
        ),
        (
            f'{{"fen": "{BARE_KINGS} w - - 0 1", "id": "x y"}}',
            "epd",
            f'{BARE_KINGS} w - - id "x y";',
            "Unwrapped",
        ),
        (
            f'{{"fen": "{BARE_KINGS} w - - 0 1", "a b": 1}}',
            "epd",
            f"{BARE_KINGS} w - - a_b 1;",
            "Unwrapped CharactersReplaced",
        ),
        ("4k4/9/9/9/9/9/9/9/4K4 w - 8", "fairy", "4k4/9/9/9/9/9/9/9/4K4[] b - - 0 4", ""),
        ("4k4/9/9/9/9/9/9/9/4K4 b - 8", "fairy", "4k4/9/9/9/9/9/9/9/4K4[] w - - 0 4", "CountersDropped"),
        ("4k4/9/9/9/9/9/9/9/4K4[P] b - - 3 4", "sfen", "4k4/9/9/9/9/9/9/9/4K4 w P 8", "CountersDropped"),
    ],
)
def test_notes_name_only_what_was_repaired_or_lost(text, format, expected, notes):
    writing = feen.convert(text, format)
    assert (writing.text, codes(writing.notes)) == (expected, notes)


@pytest.mark.parametrize("format", ["csv", "pgn"])
@pytest.mark.parametrize(
    ("tag", "game", "is_replaced"),
    [
        ("Atomic", "chess", True),
        ("mine", "atomic", True),
        ("mine", "chess", False),
        ("Atomic", "atomic", False),
    ],
)
def test_a_variant_tag_is_never_false_nor_lost_in_silence(format, tag, game, is_replaced):
    record = feen.read(f"{BARE_KINGS} w - -").record.replace(game=game, tags={"Variant": tag})
    writing = feen.write(record, format)
    back = feen.read(writing.text, format).record
    assert (back.game.id, back.tags["Variant"] != tag, bool(writing.notes)) == (
        game,
        is_replaced,
        is_replaced,
    )


def test_writing_feen_says_when_the_game_is_lost():
    [note] = feen.write(feen.read(f"{BARE_KINGS} w - -", game="atomic").record, "feen").notes
    assert "does not say that the game is Atomic" in note.message


def test_tags_go_where_they_can():
    kif = SAMPLES["kif"].partition("手合割")[0].replace("作品名", "先手：A\n作品名")
    assert feen.read(feen.convert(kif, "kif").text).record.tags == {"先手": "A", "作品名": "頭金"}
    csa = feen.convert(kif, "csa")
    assert feen.read(csa.text).record.tags == {"N+": "A", "TITLE": "頭金"}
    assert "作者" in str(feen.convert(kif.replace("作品名", "作者"), "csa").notes)
    assert "ExtrasDropped" in codes(feen.write(feen.read(kif).record, "bod").notes)
    record = feen.read(MATE).record.replace(tags={"a b": 'x"]\n[FEN "8', "FEN": "y", "Result": "won"})
    back = feen.read(feen.write(record, "pgn").text).record
    assert (back.position, back.tags["a_b"], back.tags["Outcome"]) == (record.position, 'x"] [FEN "8', "won")


@pytest.mark.parametrize("game", feen.games(), ids=lambda game: game.id)
def test_pgn_and_csv_keep_the_game(game):
    record = feen.Record(game.start, game)
    for format in ("csv", "pgn") if len(game.shape) < 3 else ("csv",):
        [reading] = feen.read_all(io.StringIO(feen.write(record, format).text))
        assert (reading.record.game, reading.position) == (game, game.start)
