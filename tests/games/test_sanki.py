"""Ōgi, xiongqi, and their pairings with chess and with each other."""

import pickle
import random
from itertools import permutations

import pytest

import feen
from tests.editor.driver import Driver

PAIRINGS = [f"{first}-vs-{second}" for first, second in permutations(["chess", "ogi", "xiongqi"], 2)]
NAMES = ["ogi", "xiongqi", *PAIRINGS]


def at(text):
    return feen.Record(feen.parse(text))


def moves_from(record, square):
    return {move for move in record.legal_moves("uci") if move.startswith(square)}


def reason(record, move):
    with pytest.raises(feen.FeenError) as caught:
        record.play(move)
    assert caught.value.code is feen.ErrorCode.INVALID_MOVE
    return caught.value.message


def test_a_pairing_starts_with_each_sides_own_half():
    start = feen.start("xiongqi-vs-ogi")
    assert str(start) == "-rnbik^bn-r/+f+f+f+f+f+f+f+f/8/8/8/8/+S+S+S+S+S+S+S+S/-RNBEG^BN-R / C/j"
    assert (start.game.title, start.game.notations) == ("Xiongqi against ōgi", ("san", "uci"))
    assert start.has_pockets
    assert not feen.start("chess-vs-xiongqi").has_pockets


@pytest.mark.parametrize("name", PAIRINGS)
def test_a_pairing_is_found_by_its_name_and_by_its_styles(name):
    assert feen.find_game(name) == feen.start(name).game == feen.Record(feen.start_position(name)).game


@pytest.mark.parametrize(
    ("text", "moves", "expected"),
    [
        # Captures, for each captor and each kind of victim.
        ("k^7/8/8/3i4/8/8/8/3R3K^ / J/j", "Rxd5", "k^7/8/8/3R4/8/8/8/7K^ I/ j/J"),
        ("k^7/8/8/3t4/8/8/8/3R3K^ F/ J/j", "Rxd5", "k^7/8/8/3R4/8/8/8/7K^ 2F/ j/J"),
        ("g^7/8/8/3e4/8/8/8/3R3K^ / J/c", "Rxd5", "g^7/8/8/3R4/8/8/8/7K^ F/ c/J"),
        ("k^2r4/8/8/3Q4/8/8/8/7K^ / j/W", "Rxd5", "k^7/8/8/3r4/8/8/8/7K^ /f W/j"),
        ("k^7/8/8/3t4/8/8/8/3R3K^ fr/ W/j", "Rxd5", "k^7/8/8/3R4/8/8/8/7K^ 2fr/ j/W"),
        ("g^2r4/8/8/3Q4/8/8/8/7K^ s/B c/W", "Rxd5", "g^7/8/8/3r4/8/8/8/7K^ s/BQ W/c"),
        ("g^7/8/8/3n4/8/8/8/3G^4 n/ C/c", "Gxd5", "g^7/8/8/3G^4/8/8/8/8 2n/ c/C"),
        # Promotion.
        ("8/4F3/8/k^7/8/8/8/7K^ / J/j", "Fe8=T", "4T3/8/8/k^7/8/8/8/7K^ / j/J"),
        ("8/4F3/8/k^7/8/8/8/7K^ / J/j", "e7e8", "4T3/8/8/k^7/8/8/8/7K^ / j/J"),
        ("8/4F3/8/k^7/8/8/8/7K^ / J/j", "e8", "4T3/8/8/k^7/8/8/8/7K^ / j/J"),
        ("g^7/8/8/7K^/8/8/4s3/4N3 / c/W", "Sxe1=E", "g^7/8/8/7K^/8/8/8/4e3 /N W/c"),
        ("4S3/8/8/g^7/8/8/8/7G^ / C/c", "e8d8", "3S4/8/8/g^7/8/8/8/7G^ / c/C"),
        # Castling, and a general's capture on the same square.
        ("+r3k^3/8/8/8/8/8/8/4G^2+R / C/j", "e1g1 O-O-O", "2k^r4/8/8/8/8/8/8/5RG^1 / C/j"),
        ("1k^6/8/8/8/8/8/8/-R1b1G^3 / C/w", "e1c1", "1k^6/8/8/8/8/8/8/R1G^5 b/ w/C"),
        # En passant: by a pawn, by a soldier, and never by a fu.
        ("k^7/3+f4/8/4P3/8/8/8/7K^ / j/W", "d5", "k^7/8/8/3-fP3/8/8/8/7K^ / W/j"),
        ("k^7/3+f4/8/4P3/8/8/8/7K^ / j/W", "d5 exd6", "k^7/8/3P4/8/8/8/8/7K^ f/ j/W"),
        ("g^7/8/8/8/8/2s5/1+F6/7K^ / J/c", "b4", "g^7/8/8/8/1-F6/2s5/8/7K^ / c/J"),
        ("g^7/8/8/8/8/2s5/1+F6/7K^ / J/c", "b4 c3b3", "g^7/8/8/8/8/1s6/8/7K^ /F J/c"),
        ("g^7/8/8/8/8/2s5/1+F6/7K^ / J/c", "b4 Sxb3", "g^7/8/8/8/8/1s6/8/7K^ /F J/c"),
        ("g^7/8/8/8/8/2s5/1+F6/7K^ / J/c", "b4 c3d3", "g^7/8/8/8/1F6/3s4/8/7K^ / J/c"),
        ("k^7/3+p4/2F5/4F3/8/8/8/7K^ / w/J", "d5", "k^7/8/2F5/3pF3/8/8/8/7K^ / J/w"),
        # A fu has its double step only where it started.
        ("k^7/8/8/8/8/8/8/7K^ F/f J/j", "F@c2 @d7", "k^7/3f4/8/8/8/8/2F5/7K^ / J/j"),
        ("k^7/8/8/8/8/8/8/7K^ F/ J/j", "F@c1 Kb8 c2", "1k^6/8/8/8/8/8/2F5/7K^ / j/J"),
        # An odd token in a hand stays beside those that the game keeps.
        ("g^7/8/8/3n4/8/8/8/3G^4 +nn/ C/c", "Gxd5", "g^7/8/8/3G^4/8/8/8/8 2n+n/ c/C"),
    ],
)
def test_a_move_gives(text, moves, expected):
    assert str(at(text).play(*moves.split())) == expected


@pytest.mark.parametrize(
    ("text", "square", "expected"),
    [
        ("g^7/8/8/8/3S4/8/8/7G^ / C/c", "d4", "d4d5"),
        ("g^7/8/3s4/2sS4/8/8/8/7G^ / C/c", "d5", "d5d6 d5c5 d5e5"),
        ("k^7/8/8/8/8/2f1f3/3+F4/7K^ / J/j", "d2", "d2d3 d2d4"),
        ("k^7/8/8/8/3f4/8/3+F4/7K^ / J/j", "d2", "d2d3"),
        ("k^7/8/8/8/8/8/3F4/7K^ / J/j", "d2", "d2d3"),
        ("k^7/3f4/8/8/8/8/8/7K^ / j/J", "d7", "d7d6"),
        ("k^7/8/8/3T4/8/8/8/7K^ / J/j", "d5", "d5c6 d5d6 d5e6 d5c5 d5e5 d5d4"),
        ("8/4S3/8/k^7/8/8/8/7G^ / C/w", "e7", "e7e8e e7e8r e7e8b e7e8n e7d7 e7f7"),
        ("g^7/8/8/7K^/8/8/4s3/8 / c/J", "e2", "e2e1e e2e1r e2e1b e2e1n e2d2 e2f2"),
        ("8/4P3/8/g^7/8/8/8/7K^ / W/c", "e7", "e7e8q e7e8r e7e8b e7e8n"),
        ("8/4F3/8/k^7/8/8/8/7K^ / J/w", "e7", "e7e8t"),
        ("g^7/8/8/8/8/8/8/4G^2+R / C/c", "e1", "e1d1 e1e2 e1f1 e1g1"),
    ],
)
def test_a_piece_goes(text, square, expected):
    assert moves_from(at(text), square) == set(expected.split())


def test_a_soldiers_step_onto_the_passed_square_is_listed_once_as_a_capture():
    moves = at("g^7/8/8/8/1-F6/2s5/8/7K^ / c/J").legal_moves()
    assert sorted(move for move in moves if move[0] == "S") == ["Sc2", "Sd3", "Sxb3"]


def test_a_pawns_mark_holds_against_a_soldier_until_an_edit_works_it_out_again():
    # Taking the pawn would open the fifth rank.
    pinned = at("7k^/8/2S5/G^2-p3r/8/8/8/8 / C/w")
    assert "leaves the general in check from h5" in reason(pinned, "c6d6")
    edited = pinned.replace(position=pinned.position)
    assert str(edited.play("c6d6")) == "7k^/8/3S4/G^2p3r/8/8/8/8 / w/C"
    free = at("7k^/8/2S5/G^2-p4/8/8/8/8 / C/w")
    assert free.replace(position=free.position) == free
    # With no soldier beside it, the mark means nothing.
    assert str(at("7k^/8/2R5/3-p4/8/8/8/G^7 / C/w").play("c6d6")) == "7k^/8/3R4/3p4/8/8/8/G^7 / w/C"


@pytest.mark.parametrize(
    ("text", "move", "words"),
    [
        ("k^7/8/8/8/8/8/8/7K^ F/ J/j", "F@e8", "drops a fu on e8, where it may not be put"),
        ("k^7/8/8/8/4F3/8/8/7K^ F/ J/j", "F@e6", "already has an unpromoted fu"),
        ("k^7/2K^5/1T6/8/8/8/8/8 F/ J/j", "F@a7", "gives checkmate by dropping a fu"),
        ("k^7/2K^5/1T6/8/8/8/8/8 F/ J/w", "F@a7", "gives checkmate by dropping a fu"),
        ("k^7/8/8/8/8/8/8/7K^ T/ J/j", "T@e4", "drops a tokin on e4, where it may not be put"),
        ("k^7/8/8/8/8/8/8/7K^ r/ J/j", "R@e4", "not in hand"),
        ("k^7/8/8/8/8/8/8/7K^ R/ W/j", "R@e4", "White does not play ōgi"),
        ("g^7/8/8/8/8/8/8/7K^ /r c/J", "R@e4", "Black does not play ōgi"),
        ("k^7/8/8/8/8/8/3F4/7K^ / J/j", "d4", "steps twice with a fu that was dropped"),
        ("8/4S3/8/k^7/8/8/8/7G^ / C/w", "e7e8q", "no soldier can become (queen)"),
        ("8/4S3/8/k^7/8/8/8/7G^ / C/w", "e7e8", "does not say what the pawn becomes"),
        ("g^7/8/8/8/3S4/8/8/7G^ / C/c", "d4e4", "does not move that way from d4"),
        ("g^7/8/8/8/8/8/8/1G^6 / C/c", "Ga1", "leaves the general in check from a8"),
        ("g^1r5/8/8/8/8/8/8/-R1b1G^3 / C/c", "e1c1", "leaves the general in check from c8"),
        ("5g^2/8/8/8/8/8/8/4K^2-R / W/c", "O-O", "castles through check"),
        ("g^6b/8/8/8/8/8/8/7K^ / c/W", "Bh1", "no bear can make"),
    ],
)
def test_an_illegal_move_says_why(text, move, words):
    assert words in reason(at(text), move)


def test_only_an_ogi_player_has_drops():
    assert not moves_from(at("k^7/8/8/8/8/8/8/7K^ R/r W/j"), "R@")
    assert len(moves_from(at("k^7/8/8/8/8/8/8/7K^ R/r j/W"), "R@")) == 62
    # Neither the last rank nor the file with a fu, but the file with a tokin.
    assert len(moves_from(at("k^7/8/8/8/3TF3/8/8/7K^ F/ J/j"), "F@")) == 7 * 7 - 2


@pytest.mark.parametrize(
    ("move", "clock"), [("Sd5", 0), ("Se6", 0), ("Gg1", 8), ("Gxh4", 0), ("Gg1 F@b5", 9), ("Gg1 Fh3", 0)]
)
def test_the_clock_starts_again_with_a_capture_or_any_move_of_a_pawn(move, clock):
    start = at("k^7/8/8/4S3/7f/8/8/7G^ /f C/j").replace(halfmove_clock=7)
    assert start.play(*move.split()).halfmove_clock == clock


def seeded_game(name):
    """With many captures and drops, so that the hands fill and empty."""
    pick, record, moves = random.Random(name).choice, feen.start(name), []
    while len(moves) < 80 and (legal := sorted(record.legal_moves())):
        moves.append(pick([move for move in legal if "x" in move or move[:2] == "F@"] or legal))
        record = record.play(moves[-1])
    return moves, record


def last(tree):
    return [tree, *tree.main_line()][-1].record


@pytest.mark.parametrize("name", NAMES)
def test_a_whole_game_reads_back(name):
    moves, end = seeded_game(name)
    tree = feen.read(f'[Variant "{name}"]\n\n{" ".join(moves)} *').tree
    assert last(tree).position == end.position
    written = feen.write(tree, "pgn")
    assert not written.notes
    assert "SetUp" not in written.text
    copies = (
        feen.read(written.text).tree,
        feen.MoveTree.from_dict(tree.to_dict()),
        pickle.loads(pickle.dumps(tree)),
    )
    for copy in copies:
        assert [node.move for node in copy.main_line()] == moves
        assert (last(copy).position, copy.record.game) == (end.position, end.game)
    assert not any(feen.problems(node.record) for node in tree.main_line())
    assert last(tree.flip_colors()).position == end.position.flip_ranks().swap_sides()


@pytest.mark.parametrize("text", ["k^7/1+f6/8/8/8/8/3F4/7K^ R/ J/j", "g^7/8/8/8/8/8/3F4/7K^ F/2FI J/c"])
def test_pgn_holds_a_start_that_fen_cannot(text):
    start = at(text).replace(halfmove_clock=7, fullmove_number=30)
    written = feen.write(feen.MoveTree(start).add("Kg1"), "pgn")
    assert not written.notes
    assert f'[FEEN "{text}"]\n[hmvc "7"]\n[fmvn "30"]\n\n30. Kg1' in written.text
    back = last(feen.read(written.text).tree)
    assert (back.position, back.game) == (start.play("Kg1").position, start.game)
    assert (back.halfmove_clock, back.fullmove_number) == (8, 30)
    assert feen.write(feen.read(written.text), "pgn").text == written.text
    alone = feen.read(feen.write(start, "pgn").text).record
    assert (alone.position, alone.halfmove_clock, alone.fullmove_number) == (start.position, 7, 30)


def test_flips_keep_dropped_fu_and_captured_pieces():
    record = feen.start("ogi-vs-chess").play("b4", "c5", "a3", "cxb4", "Ic3", "h6", "Ixb4", "h5", "F@b2")
    assert str(record) == "-rnbqk^bn-r/+p+p1+p+p+p+p1/8/7p/1I6/F7/1F+F+F+F+F+F+F/-RNB1K^BN-R /F w/J"
    flipped = record.flip_colors()
    assert str(flipped) == "-rnb1k^bn-r/1f+f+f+f+f+f+f/f7/1i6/7P/8/+P+P1+P+P+P+P1/-RNBQK^BN-R f/ W/j"
    assert flipped.game == feen.find_game("chess-vs-ogi")
    assert str(record.flip_files()) == "rnbk^qbnr/1+p+p+p+p1+p+p/8/p7/6I1/7F/+F+F+F+F+F+FF1/RNBK^1BNR /F w/J"


@pytest.mark.parametrize(
    ("name", "moves", "code"),
    [("xiongqi", "e4 e5 Sxe5", "HandPiecesDropped"), ("ogi", "e4 e5 Fxe5 Nc6 a3 Nxe5 F@e2", "MarksChanged")],
)
def test_fen_says_what_it_cannot_hold(name, moves, code):
    played = feen.start(name).play(*moves.split())
    assert [note.code.value for note in feen.write(played, "fairy").notes].count(code) == 1


def test_planes_leave_out_xiongqis_captured_pieces():
    played = feen.start("xiongqi").play("e4", "e5", "Sxe5")
    assert feen.to_array([played], planes=True) == feen.to_array([at(str(played))], planes=True)


def test_the_editor_plays_a_pairing_and_shares_it():
    do = Driver()
    do("preset", name="xiongqi-vs-ogi")
    do("set", name="playing", value=True)
    do("play_text", text="e4 e5 Sxe5 Nc6 Sa3 Nd4 Ne2 Nxe2 Gxe2 F@e7")
    assert do.view["feen"].endswith("/RNBE1B1R fn/ C/j")
    other = Driver()
    other("link", fragment=do.view["link"])
    shared = other.editor.tree
    assert (len(list(shared.main_line())), str(last(shared))) == (10, do.view["feen"])


def test_the_editor_names_a_promotion_as_its_side_does():
    do = Driver("g^7/8/8/7K^/8/8/4s3/8 / c/W")
    do("set", name="playing", value=True)
    view = do.play("e2", "e1")
    kinds = "empress", "chariot", "bear", "knight"
    assert [option["label"] for option in view["message"]["options"]] == [
        f"Promote to {kind}" for kind in kinds
    ]


def line_from(start, moves):
    return feen.read(f'[FEEN "{start}"] {moves}', game=start.game).tree.main_line()


def ending(node):
    return node.outcome and (node.outcome.result, node.outcome.reason)


DEAD, LIMIT = ("1/2-1/2", "insufficient material"), ("1/2-1/2", "move limit")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-k^7/T1K^5/1T6/8/8/8/8/8 / j/J", ("1-0", "checkmate")),
        ("8/8/8/8/8/8/1q6/-G^1k^4r / C/w", ("0-1", "checkmate")),
        ("k^7/2K^5/1T6/8/8/8/8/8 / j/J", ("1/2-1/2", "stalemate")),
        ("k^7/2K^5/1T6/8/8/8/8/8 /f j/J", None),
        ("k^7/8/8/8/8/8/8/7K^ / J/j", None),
        ("g^7/8/8/8/8/8/8/7G^ s/S C/c", DEAD),
        ("g^7/8/8/8/8/8/8/6NG^ / C/c", None),
        ("g^7/8/8/8/8/8/8/7K^ / W/c", DEAD),
        ("g^7/8/8/8/8/8/8/6BK^ / W/c", None),
        ("k^7/8/8/8/8/8/8/7K^ f/ W/j", DEAD),
        ("k^7/8/8/8/8/8/8/7K^ /f W/j", None),
    ],
)
def test_the_board_ends_a_game(text, expected):
    assert ending(at(text)) == expected


@pytest.mark.parametrize("name", ["ogi", "xiongqi", "chess-vs-ogi"])
def test_fifty_quiet_moves_or_three_hundred_in_all_are_a_draw(name):
    quiet = feen.start(name).replace(halfmove_clock=98)
    assert [ending(quiet.play(*moves)) for moves in (["Nf3"], ["Nf3", "Nf6"])] == [None, LIMIT]
    long = feen.start(name).replace(fullmove_number=300)
    assert [ending(long.play(*moves)) for moves in (["e4"], ["e4", "e5"])] == [None, LIMIT]


@pytest.mark.parametrize(
    ("text", "moves"),
    [
        ("k^7/8/8/8/8/8/8/7K^ / J/j", "Kg1 Kb8 Kh1 Ka8"),
        # Each of the soldier's steps starts the clock again.
        ("g^7/8/8/4S3/8/8/8/7G^ / C/c", "Sd5 Gb8 Se5 Ga8"),
    ],
)
def test_a_position_that_stands_three_times_is_a_draw(text, moves):
    nodes = line_from(at(text), f"{moves} {moves}")
    assert [ending(node) for node in nodes] == [None] * 7 + [("1/2-1/2", "repetition")]


def test_a_fu_that_has_lost_its_double_step_makes_another_position():
    # The fu changes hands twice, and is dropped where it stood.
    line = "Rxd2 Kf1 Rd4 Ke1 F@e2 Kxe2 Kb8 Ke1 Kb7 F@d2 Ka8 Kf1 Kb8 Kf2 Ka8 Ke1"
    for fu, times in ("F", 2), ("+F", 1):
        start = at(f"k^7/8/8/8/3r4/8/3{fu}4/4K^3 / j/J")
        end = line_from(start, line)[-1]
        assert (end.record.pieces(), end.repetitions) == (start.pieces(), times)


def test_a_fu_keeps_its_double_step_while_other_pieces_move():
    record = feen.start("ogi").play("Nf3", "Nf6", "Fe3", "Fe6", "Be2", "Be7")
    assert {"Fd4", "Fe4"} <= set(record.legal_moves())
    assert "Fe5" not in record.legal_moves()


def test_a_double_click_turns_a_tokin_back_and_leaves_a_rook():
    do = Driver(feen.read("ogi: 4k^3/8/8/8/8/8/8/TR2K^3 / J/j"))
    for square in 56, 57:
        do("promote", square=square)
    assert [do.editor.record.pieces()[square] for square in ("a1", "b1")] == ["F", "R"]
