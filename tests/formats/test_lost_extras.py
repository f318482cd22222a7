"""Each thing that a record holds beside its position is kept by a format, or named in a note."""

import pytest

import feen
from tests.helpers import CHESS_FEN, SHOGI_SFEN, codes, messages

KINGS = "4k3/8/8/8/8/8/8/4K3"
SHOGI_KINGS = "4k4/9/9/9/9/9/9/9/4K4"
CHU_KINGS = "6k5/12/12/12/12/5B6/12/12/12/12/12/5K6"
KO = "(;SZ[9]AB[ab][ba][bc]AW[ca][db][cc][bb]PL[B];B[cb])"


def record(text, game=None):
    return feen.read(text, game=game, ply="last" if text == KO else None).record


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


@pytest.mark.parametrize(("game", "text", "_", "lost"), EXTRAS)
@pytest.mark.parametrize(("format", "title"), [("feen", "FEEN"), ("pon", "PON")])
def test_a_format_of_bare_positions_names_what_it_leaves_out(game, text, _, lost, format, title):
    note = feen.Note(feen.NoteCode.EXTRAS_DROPPED, f"{title} has no place for {lost}")
    assert note in feen.write(record(text, game), format).notes


@pytest.mark.parametrize(("game", "text", "_", "lost"), EXTRAS)
def test_a_reading_names_what_its_position_lacks(game, text, _, lost):
    assert f"FEEN has no place for {lost}" in messages(feen.read(text, game=game))


@pytest.mark.parametrize(("game", "text", "format", "_"), EXTRAS)
def test_the_games_own_format_keeps_it_without_a_note(game, text, format, _):
    assert feen.write(record(text, game), format) == feen.Writing(text, ())


def test_a_ko_is_named_as_lost():
    assert "FEEN has no place for the ko" in messages(feen.write(record(KO), "feen"))


def test_several_losses_share_one_note():
    text = '4k3/8/8/8/8/8/8/R2K4 b - 32 1+0 0 1 id "a";'
    lost = 'the check counts "1+0", the counting limit of 32 and the tag "id"'
    assert f"FEEN has no place for {lost}" in messages(feen.write(record(text, "karouk"), "feen"))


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
    assert any(message.startswith(lost) for message in messages(feen.write(record(text, game), format)))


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
    assert messages(feen.write(record(SHOGI_SFEN).replace(halfmove_clock=clock), "sfen")) == notes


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
    assert feen.to_fen(record(f"{KINGS} w - -").replace(move_number=8)) == f"{KINGS} w - - 0 4"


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
    assert messages(feen.write(record(text), "feen")) == expected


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
