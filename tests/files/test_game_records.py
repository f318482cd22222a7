"""PGN, KIF and CSA, checked against python-chess, cshogi and tsshogi."""

import io
import json
import subprocess
from itertools import groupby
from pathlib import Path

import chess.pgn
import pytest

import feen
from tests.files.samples import DIAGRAM, MATE, SAMPLES, TSUME
from tests.helpers import SHOGI_SFEN, XIANGQI_FEN, codes, marked, refusal
from tests.random_games import chess_games, shogi_games


def tsshogi(**request):
    command = ["node", Path(__file__).with_name("tsshogi.mjs")]
    return json.loads(subprocess.check_output(command, input=json.dumps(request).encode()))


def every_ply(text):
    return [reading.record for reading in feen.read_all(io.StringIO(text), ply="all")]


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_every_ply_agrees_with_python_chess(variant):
    games = {}
    for _, board in chess_games(variant, 25):
        games[id(board)] = board
    texts, expected = [], []
    for board in games.values():
        game = chess.pgn.Game.from_board(board)
        texts.append(str(game))
        expected += [game.board().fen(), *(node.board().fen() for node in game.mainline())]
    fens = [feen.to_fen(record) for record in every_ply("\n\n".join(texts))]
    if variant == "crazyhouse":  # The two differ on whether a drop starts the clock again.
        fens, expected = ([fen.split()[:4] + fen.split()[5:] for fen in each] for each in (fens, expected))
    assert fens == expected


def test_every_ply_agrees_with_cshogi():
    plies = [(id(moves), moves, sfen) for moves, sfen in shogi_games(10)]
    games = [list(game) for _, game in groupby(plies, key=lambda ply: ply[0])]
    written = tsshogi(games=[" ".join(game[0][1]) for game in games])["games"]
    for game, texts in zip(games, written, strict=True):
        for format in ("kif", "ki2", "csa"):
            assert [feen.to_sfen(record) for record in every_ply(texts[format])] == [
                SHOGI_SFEN,
                *(sfen for _, _, sfen in game),
            ]


def test_diagrams_agree_with_tsshogi_both_ways():
    sfens = [TSUME, *(sfen.rpartition(" ")[0] + " 1" for _, sfen in list(shogi_games(4))[::7])]
    tagged = {"先手": "A", "手合割": "平手", "id": "x"}
    records = [feen.read(sfen).record.replace(tags=tagged, move_number=9) for sfen in sfens]
    formats = ("kif", "bod", "csa")
    answer = tsshogi(
        sfens=sfens, texts=[(to, feen.write(each, to).text) for each in records for to in formats]
    )
    assert answer["texts"] == [sfen for sfen in sfens for _ in formats]
    for sfen, texts in zip(sfens, answer["sfens"], strict=True):
        assert {feen.read(texts[format]).position for format in formats} == {feen.from_sfen(sfen)}


def test_handicaps_agree_with_tsshogi():
    names = "香 右香 角 飛車 飛香 二枚 四枚 六枚 八枚 十枚"
    texts = [("kif", f"手合割：{name}落ち\n") for name in names.split()]
    assert [feen.convert(text, "sfen").text for _, text in texts] == tsshogi(texts=texts)["texts"]


@pytest.mark.parametrize("variant", ["chess", "chess960", "crazyhouse"])
def test_python_chess_reads_what_feen_writes(variant):
    tags = {"id": 'a "b" \\ c', "White": "Ünal"}
    for _, board in chess_games(variant, 2):
        record = feen.read(board.fen(), game=variant).record.replace(tags=tags)
        game = chess.pgn.read_game(io.StringIO(feen.write(record, "pgn").text))
        assert (game.errors, game.board().fen(), game.headers["White"]) == ([], board.fen(), "Ünal")
        read = type(board)(chess960=board.chess960)
        assert read.set_epd(feen.write(record, "epd").text).items() >= tags.items()
        assert read.fen() == board.fen()


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("1.e4 e5 2.♘f3 ♞c6!? 3.Bb5+- a6 4.0-0", "e4 e5 Nf3 Nc6 Bb5 a6 O-O"),
        ("1. e2-e4 a6 2. e5 d5 3. exd6 e.p. cd6 4. Ng1-f3 g8f6", "e4 a6 e5 d5 exd6 cxd6 Nf3 Nf6"),
        ("1. h4 g5 2. hxg5 h6 3. gxh6 Bg7 4. hxg7 a6 5. gxh8Q", "h4 g5 hxg5 h6 gxh6 Bg7 hxg7 a6 gxh8=Q"),
        ("1. h4 g5 2. h:g5 h6 3. gxh6 Bg7 4. hxg7 a6 5. gxh8(N)", "h4 g5 hxg5 h6 gxh6 Bg7 hxg7 a6 gxh8=N"),
        ("1. e4 -- 2. d4 ± ; a remark (\n2… Z0 $14 3 c4 N ½-½", "e4 -- d4 -- c4"),
        ("1. e4 e5 2. d4 Bb4+ 3. Nc3 a6 4. Ne2", "e4 e5 d4 Bb4 Nc3 a6 Ne2"),
    ],
)
def test_san_as_people_write_it(written, plain):
    board = chess.Board()
    for move in plain.split():
        board.push_san(move)
    assert feen.convert(written, "fen").text == board.fen()


@pytest.mark.parametrize(
    ("text", "span", "words"),
    [
        ("1. e4 e5 2. Qh6", "Qh6", "no queen can make"),
        ("1. e4 e5 2. e5", "e5", "no pawn can make"),
        ("1. e4 e5 2. exd5", "exd5", "no pawn can make"),
        ("1. Nf3 a6 2. d3 a5 3. Nd2", "Nd2", "from b1 or f3"),
        ("1. e4 e5 2. O-O", "O-O", "castles past a piece"),
        ("1. e4 f5 2. Qh5 a6", "a6", "leaves the king in check"),
        ("1. e4 Zf6", "Zf6", "no piece can make"),
        ("1. e4 {oh", "{", "never closes"),
        ("1. e4 (1. d4", "(", "never closes"),
        ("1. e4 1-0 1. d4", "d4", "follows the game's result"),
        ('[Event "a"]\n[Site b]\n1. e4', "[Site b]", "not a PGN tag"),
        ('[Variant "Fog"]\n1. e4', "Fog", "does not know the variant"),
        ('[Event "a"]\n[FEN "8/8/8/8/8/8/8/7 w"]', "7", "7 squares"),
        ("手合割：平手\n1 ７六歩(76)", "７六歩(76)", "has no pawn"),
        ("手合割：平手\n1 同　歩(77)", "同　歩(77)", "no move came before"),
        ("手合割：平手\n1 ５五角打", "５五角打", "not in hand"),
        ("手合割：十一枚落ち\n", "十一枚落ち", "does not know"),
        (DIAGRAM.replace("と", "鶏"), "鶏", "not a shogi piece"),
        (DIAGRAM.replace("持駒：金", "持駒：玉"), "玉", "a hand is"),
        ("PI82KA\n+", "82KA", "not on that square"),
        ("PI\n+\n-3334FU", "-3334FU", "not to move"),
        ("PI\n+\n+7776KI", "+7776KI", "no such piece"),
    ],
)
def test_a_fault_is_named_and_pointed_at(text, span, words):
    error = refusal(feen.read, text)
    assert (marked(error), words in error.message) == (span, True), error


@pytest.mark.parametrize(
    ("text", "ply", "to", "expected"),
    [
        (f'[FEN "{MATE}"]\n71. Ra8#', None, "fen", MATE),
        (f'[FEN "{MATE}"]\n71. Ra8#', "last", "fen", "R6k/8/6K1/8/8/8/8/8 b - - 1 71"),
        ("1. e4 e5", 1, "fen", "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"),
        ("startpos moves 7g7f 3c3d", 0, "sfen", SHOGI_SFEN),
        (f"{DIAGRAM}\n1 １二金打", None, "sfen", TSUME),
        (DIAGRAM.replace("飛二　角二　金三　銀四　桂四　香四　歩十七", "残り全部"), None, "sfen", TSUME),
        (f"{DIAGRAM}\n手数＝11\n上手番", None, "sfen", TSUME.replace(" b ", " w ") + "2"),
        (
            feen.convert(SHOGI_SFEN, "bod").text + "\n1 ７六歩(77)",
            None,
            "sfen",
            "lnsgkgsnl/1r5b1/ppppppppp/9/9/2P6/PP1PPPPPP/1B5R1/LNSGKGSNL w - 2",
        ),
        ("\n".join(map(str.rstrip, feen.convert(TSUME, "csa").text.splitlines())), None, "sfen", TSUME),
        (
            f'[Game "Chinese Chess"]\n[FEN "{XIANGQI_FEN}"]\n1. H2-E2 h9g7',
            "last",
            "xiangqi",
            "rnbakab1r/9/1c4nc1/p1p1p1p1p/9/9/P1P1P1P1P/1C2C4/9/RNBAKABNR w - - 2 2",
        ),
    ],
)
def test_which_position_of_a_game(text, ply, to, expected):
    assert feen.convert(text, to, ply=ply).text == expected


@pytest.mark.parametrize("name", ["Standard", "chess", "From Position"])
def test_a_variant_tag_that_means_chess_is_known(name):
    reading = feen.read(f'[Variant "{name}"]\n\n1. e4 *')
    assert feen.to_fen(reading) == "rnbqkbnr/pppppppp/8/8/4P3/8/PPPP1PPP/RNBQKBNR b KQkq - 0 1"
    assert reading.record.game.id == "chess"
    assert "variant" not in " ".join(note.message for note in reading.notes)


def test_moves_that_cannot_be_played_rightly_are_left_out_with_a_note():
    reading = feen.read('[Variant "Bughouse"]\n1. Nf3 N@a6')
    assert (reading.record.game.id, reading.position) == ("bughouse", feen.start_position("bughouse"))
    assert "from another board" in str(reading.notes)
    assert "only 2 moves" in refusal(feen.read, "1. e4 e5", ply=3).message


@pytest.mark.parametrize(
    ("text", "format"),
    [
        (f'[Event "a"]\n[FEN "{MATE}"]', "fen"),
        ("1. e4", "pgn"),
        (DIAGRAM, "bod"),
        (f"先手：A\n{DIAGRAM}", "kif"),
    ],
)
def test_the_format_that_is_reported(text, format):
    assert feen.read(text).format == format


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
