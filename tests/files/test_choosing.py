"""Choosing entries with `read_all`: by tag, position or material."""

import io
import random

import chess.pgn
import pytest

import feen
from feen._games.playing import can_gain_pieces
from tests.helpers import read_file, refusal
from tests.random_games import annotated_games


def pgn(*games):
    """Each game is its tags."""
    return "".join(
        "".join(f'[{name} "{value}"]\n' for name, value in tags.items()) + "\n1. e4 *\n\n" for tags in games
    )


def fits(value, condition, name="T"):
    return bool(read_file(pgn({name: value}), where=condition))


@pytest.mark.parametrize(
    ("value", "chosen", "others"),
    [
        (
            "Carlsen, M",
            ["t=carlsen, m", "T~ARLS", 'T = "Carlsen, M"', "T!=Carlsen"],
            ["T=Carlsen", "T~x", "T<5"],
        ),
        (
            "950",
            ["T<1000", "T=950.0", "T>=950", "T<=950", "T>-1", "T!=95", "T~95"],
            ["T>1000", "T<950", "T>950"],
        ),
        ("-0.5", ["T<0", "T>-1"], ["T>=0"]),
        ("2e-05", ["T<0.01", "T>0"], []),
        ("0e12", ["T=0e12"], ["T=0e13"]),
        ("B20", ["T>=b20", "T<C00"], ["T>B20"]),
        ("ＡＢ１２", ["T=ab12"], ["T!=ab12"]),
        ("Straße", ["T=STRASSE"], []),
        ("12345678901234567891", ["T=12345678901234567891"], ["T=12345678901234567890"]),
        ("a=b", ["T=a=b", "T~a="], []),
        ("2020.01.02", ["T=2020-1-2", "T<2020/01/10", "T=2020", "T>2019.12"], ["T>2020", "T=2020.02"]),
        ("__import__('os')", ["T=__import__('os')"], ["T=1"]),
    ],
)
def test_texts_numbers_and_dates_compare_as_what_they_are(value, chosen, others):
    assert [each for each in chosen + others if fits(value, each)] == chosen


@pytest.mark.parametrize(
    ("value", "chosen", "others"),
    [
        (
            "2020.??.??",
            ["Date=2020", "Date<2021.06.01", "Date>2019.12.31"],
            ["Date>=2020.06", "Date<2020.06"],
        ),
        ("2020.10.??", ["Date>2020.9", "Date<=2020.10"], ["Date=2020.10.01", "Date<2020.10"]),
        ("2020/01/02 09:30:00", ["Date=2020.01.02", "Date<2020-01-02 10:00"], ["Date>2020.01.02"]),
        ("2020年1月2日(木) 9:30", ["Date=2020.01.02", "Date>2020.01.02 9:00"], ["Date<2020.01.02"]),
    ],
)
def test_a_date_decides_as_far_as_it_is_known(value, chosen, others):
    assert [each for each in chosen + others if fits(value, each, "Date")] == chosen


def test_an_entry_without_the_tag_does_not_match():
    file = pgn({"Elo": "?"}, {"Other": "1"}, {"Elo": "1500"}, {"Elo": "-"})
    assert [each.record.tags["Elo"] for each in read_file(file, where="Elo!=1")] == ["1500"]
    assert len(read_file(file, where="Elo<2000")) == 1


def test_a_player_is_either_side_and_all_conditions_hold():
    file = pgn(*({"White": white, "Black": black} for white, black in ("AB", "BA", "BC")))

    def players(*where):
        return [
            each.record.tags["White"] + each.record.tags["Black"] for each in read_file(file, where=where)
        ]

    assert (players("Player=a"), players("Player!=a"), players("Player=a", "White=b")) == (
        ["AB", "BA"],
        ["BC"],
        ["BA"],
    )


# In each, Ann has White, or else moves first, and wins.
FORMATS = {
    "pgn": '[White "Ann"]\n[Black "Bob"]\n[Event "Cup"]\n[Date "2020.01.02"]\n\n1. e4 1-0',
    "xiangqi": '[Red "Ann"]\n[Black "Bob"]\n[Event "Cup"]\n[Date "2020.01.02"]\n\n1. 炮二平五 1-0',
    "pdn": '[White "Ann"]\n[Black "Bob"]\n[Event "Cup"]\n[Date "2020.01.02"]\n[Result "2-0"]\n\n1. 32-28 2-0',
    "kif": "開始日時：2020/01/02 10:00:00\n棋戦：Cup\n先手：Ann\n後手：Bob\n1 ７六歩(77)\n2 投了\n",
    "handicap": "開始日時：2020/01/02\n棋戦：Cup\n手合割：角落ち\n"
    "下手：Ann\n上手：Bob\n1 ３四歩(33)\n2 ７六歩(77)\n3 投了\n",
    "csa": "V2.2\nN+Ann\nN-Bob\n$EVENT:Cup\n$START_TIME:2020/01/02 10:00:00\nPI\n+\n+7776FU\n%TORYO\n",
    "sgf": "(;GM[1]SZ[9]PW[Ann]PB[Bob]EV[Cup]DT[2020-01-02]RE[W+R];B[ee])",
    "csv": "White,Black,Event,Date,Moves\nAnn,Bob,Cup,2020-01-02,1. e4 e5 1-0\n",
    "json": '[{"fen": "k7/8/8/8/8/8/8/K6Q w", "white": "Ann", "black": "Bob", "event": "Cup",'
    ' "date": "2020-01-02", "result": "1-0"}]',
}


@pytest.mark.parametrize("text", FORMATS.values(), ids=FORMATS)
def test_the_shared_names_work_in_every_format(text):
    true = [
        "White=Ann",
        "Black=Bob",
        "Player=Bob",
        "Event=cup",
        "Date=2020.01.02",
        "Result=1-0",
        "Result!=0-1",
    ]
    assert len(read_file(text, where=true)) == 1
    for false in "White=Bob", "Player=Cy", "Date>2020.01.02", "Result=0-1", "Result!=1-0":
        assert read_file(text, where=false) == []


def test_a_formats_own_names_work_too():
    assert read_file(FORMATS["kif"], where="先手=Ann")
    assert read_file(FORMATS["sgf"], where=["pb=Bob", "RE~+R"])
    assert read_file(FORMATS["pdn"], where="Result=2-0")


def test_a_condition_on_tags_plays_no_moves():
    file = '[White "A"]\n\n1. e5 (( *\n\n[White "B"]\n\n1. e4 *\n'
    assert [each.line for each in read_file(file, where="White=B")] == [5]
    assert refusal(read_file, file, where="White=A").line == 3
    assert len(read_file("FEN,Rating\nk7/8/8/8/8/8/8/K7 w,1\nk7/9/8/8/8/8/8/K7 w,2\n", where="Rating=1")) == 1


@pytest.mark.parametrize(
    "text", ["White", "White=", "=Ann", "White==Ann", "Elo=>5", "Elo<>5", "", "a=" + "b" * 1000]
)
def test_a_malformed_condition_is_refused_at_once_with_an_example(text):
    assert '"Rating<1400"' in refusal(feen.read_all, "no such file", where=text).message


@pytest.mark.parametrize("text", ["KR", "v", "K*RvK**", "KvKvK", "K2PvK", "*KvK", ""])
def test_malformed_material_is_refused_at_once_with_an_example(text):
    assert '"KRP*vKRP*"' in refusal(feen.read_all, "no such file", material=text).message


@pytest.mark.parametrize(
    "given", [{"where": 3}, {"where": {"White": "A"}}, {"where": [len]}, {"material": ["K"]}]
)
def test_a_wrong_type_is_named(given):
    with pytest.raises(TypeError, match="such as"):
        feen.read_all([], **given)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"where": "Ratng<9"}, 'no entry has the tag "Ratng"; there are "Rating" and "Date"'),
        ({"where": "Date<2000"}, 'no entry has a value for the tag "Date"'),
        ({"material": "KTvKT"}, 'no entry\'s game has the piece "T"; there are K, Q, R, B, N and P'),
        ({"reaches": "e4 e4"}, '"e4 e4" is neither a position nor moves of Chess: move 2, "e4",'),
    ],
)
def test_what_no_entry_has_is_said(given, words):
    assert words in refusal(read_file, pgn({"Rating": "5"}, {"Date": "????.??.??"}), **given).message


def test_a_missing_tag_goes_to_on_error_and_an_empty_file_has_none():
    errors = []
    assert read_file(pgn({"A": "1"}), where="B=1", on_error=errors.append) == []
    assert (len(errors), read_file("", where="B=1")) == (1, [])


# Positions and material

GAMES = annotated_games(25, plies=160, seed=34)
FILE = "\n\n".join(map(str, GAMES))


def boards_of(game):
    board = game.board()
    return [
        board.copy(stack=False),
        *((board.push(move), board.copy(stack=False))[1] for move in game.mainline_moves()),
    ]


BOARDS = list(map(boards_of, GAMES))


def entries(**options):
    return [row["entry"] - 1 for row in feen.to_rows(read_file(FILE, **options))]


def material_of(board, side):
    return "".join(
        sorted(piece.symbol().upper() for piece in board.piece_map().values() if piece.color == side)
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_games_are_those_that_python_chess_finds(seed):
    rng = random.Random(seed)
    wanted = rng.choice(rng.choice(BOARDS)[: 3 if seed < 2 else None])
    places = [at for at, boards in enumerate(BOARDS) for board in boards if board.epd() == wanted.epd()]
    assert entries(reaches=wanted.epd() + " 77 99") == entries(reaches=wanted) == list(dict.fromkeys(places))
    assert entries(reaches=wanted.fen(), ply="all") == places

    def pieces(board):
        return material_of(board, chess.WHITE).replace("P", ""), material_of(board, chess.BLACK)

    places = [at for at, boards in enumerate(BOARDS) for board in boards if pieces(board) == pieces(wanted)]
    material = "P*{}v{}".format(*pieces(wanted))
    assert entries(material=material) == entries(material=material.lower()) == list(dict.fromkeys(places))
    assert entries(material=material, ply="all") == places


def lines(texts, **options):
    return [each.line for each in feen.read_all(texts, **options)]


def test_turn_castling_and_en_passant_count_but_variations_do_not():
    texts = ["1. Nf3 Nf6 2. Rg1 Rg8 3. Rh1 Rh8", "1. Nc3 (1. Nf3 Nf6) e5", "1. Nc3 Nc6 2. Nf3 Nb8 3. Nb1 Nf6"]
    assert lines(texts, reaches="1. Nf3 Nf6 2. Rg1 Rg8 3. Rh1 Rh8") == [1]
    assert lines(texts[1:], reaches="Nf3 Nf6") == [2]
    assert lines(["1. e4 e6 2. e5 d5", "1. e4 d5 2. e5 e6"], reaches="1. e4 e6 2. e5 d5") == [1]
    assert lines(["1. e3 e5 2. e4"], reaches="1. e4 e5") == []


def test_one_position_must_fit_both():
    game, even = ["1. e4 d5 2. exd5"], "KQRRBBNNP*vKQRRBBNNPPPPPPPP"
    assert lines(game, reaches="1. e4 d5", material=even) == [1]
    assert lines(game, reaches="1. e4 d5 2. exd5", material=even) == []


def test_every_ply_keeps_its_number():
    [row] = feen.to_rows(feen.read_all(["1. d4", "1. e4 e5 2. Nf3"], ply="all", reaches="1. e4 e5"))
    assert (row["entry"], row["ply"], row["move"]) == (2, 2, "e5")


MIXED = [
    "1. e4 e5",
    "1 ２六歩(27)\n2 ３四歩(33)\n3 ７六歩(77)\n4 ８八角成(22)\n5 同　銀(79)\n6 ４五角打\n",
    "(;GM[1]SZ[19];B[dp];W[dd];B[pd];W[pp])",
    '[GameType "20"]\n\n1. 32-28 19-23 2. 28x19 14x23',
    '[Red "A"]\n\n1. 炮二平五 马８进７',
]


@pytest.mark.parametrize(
    ("given", "line"),
    [
        ({"reaches": "startpos moves 7g7f 3c3d 2g2f"}, 2),
        ({"reaches": "▲７六歩△３四歩▲２六歩"}, 2),
        ({"reaches": feen.start("go").play("Q16", "D16", "D4")}, 3),
        ({"reaches": "(;GM[1]SZ[19]AB[dp][pd]AW[dd]PL[W])"}, 3),
        ({"reaches": "1. 32-28 19-23"}, 4),
        ({"reaches": feen.start("xiangqi").play("h3e3").position}, 5),
        ({"material": "SSvSS"}, 3),
        ({"material": "KRBG*S*N*L*P*vK+BRG*S*N*L*P*"}, None),
        ({"material": "KRG*S*N*L*P*vK+BRG*S*N*L*P*"}, 2),
        # The bishop that was taken comes back.
        ({"material": f"KRGGSSNNLL{'P' * 9}vKRBGGSSNNLL{'P' * 9}"}, 2),
    ],
)
def test_any_game_is_searched_in_the_same_way(given, line):
    assert lines(MIXED, **given) == [line] * bool(line)


@pytest.mark.parametrize(
    ("text", "moves"), [(MIXED[1], "7g7f 3c3d 2g2f"), (MIXED[2], "Q16 D16 D4"), (MIXED[4], "C2=5")]
)
def test_bare_moves_are_read_in_each_entrys_game(text, moves):
    assert lines([text], reaches=moves) == [1]


def test_a_tables_moves_are_searched():
    table = "FEN,Moves\nk7/8/1K6/8/8/8/8/7R w,h1h2\nk7/8/1K6/8/8/8/8/7R w,h1h8\n"
    assert [each.line for each in read_file(table, reaches="k6R/8/1K6/8/8/8/8/8 b")] == [3]


def test_a_fault_before_the_position_is_reported():
    assert refusal(lambda: list(feen.read_all(io.StringIO("\n1. e4 e4 2. d4"), reaches="1. d4"))).line == 2


def test_a_search_stops_early_only_where_pieces_never_come_back():
    for game in feen.games():
        record, rng = feen.start(game), random.Random(1)
        if not game.notations or can_gain_pieces(record._board):
            continue
        for _ in range(30):
            if moves := record.legal_moves("uci"):
                before, record = record, record.play(rng.choice(moves), notation="uci")
                assert len(record.pieces()) + len(record.walls) <= len(before.pieces()) + len(before.walls), (
                    game
                )


def test_rounds_are_no_decimals():
    others = ["Round=1.1", "Round<1.2", "Round>1"]
    true = ["Round=1", "Round>1.9", "Round<1.10.1.5", "Round<2"]
    assert [each for each in true + others if fits("1.10", each, "Round")] == [
        "Round=1",
        "Round>1.9",
        "Round<2",
    ]


@pytest.mark.parametrize(
    "text", ["Elo>2600 and Result=1-0", "Elo>1,000", "Date>=1/1/2000", "Date>=01.01.2021"]
)
def test_an_order_needs_a_whole_number_or_date(text):
    assert "neither a number" in refusal(feen.read_all, [], where=text).message


def test_a_game_with_no_result_has_a_star_and_a_jigo_is_a_draw():
    texts = [
        "1. e4 *",
        "1 ７六歩(77)\n",
        "(;SZ[9]RE[Jigo];B[ee])",
        "k7/8/8/8/8/8/8/K7 w",
        "1. e4 (1. d4) 0-1",
    ]
    assert (lines(texts, where="Result=*"), lines(texts, where="Result=1/2-1/2")) == ([1, 2], [3])


def test_what_a_fen_leaves_out_may_be_anything():
    board, texts = "rnbqkbnr/pppp1ppp/8/4p3/4P3/8/PPPP1PPP/RNBQKBNR", ["1. e4 e5", "1. e3 e5 2. e4"]
    assert [lines(texts, reaches=board + more) for more in ("", " b", " w -")] == [[1, 2], [2], []]


def test_a_game_whose_moves_are_not_played_is_searched_at_its_start():
    assert lines(['[Variant "Bughouse"]\n\n1. e4 N@f3 *'], material="KQRRBBNNP*vKQRRBBNNP*") == [1]
