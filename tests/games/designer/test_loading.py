"""Reading a variants.ini."""

import io
import random
import re
from contextlib import suppress

import pytest

import feen
from tests.games.designer.samples import GAMES, INI, SMALL, last_game
from tests.helpers import ini_of, start_of

AFTER = "rcbqkbcr/pppC1ppp/8/4p3/8/8/PPPPPPPP/R1BQKBCR b KQkq - 0 2"
ABOUT_CHECK = [
    *("bikjangRule = true", "flyingGeneral = true", "checkCounting = true"),
    *("checking = false", "dropChecks = false"),
]
CAMELS, CAMELHOUSE = feen.load_games(io.StringIO(INI))
NO_KING = f"{SMALL} [open:small], commoner = k,"


def refusal(text):
    with pytest.raises(feen.FeenError) as caught:
        feen.load_games(io.StringIO(text))
    return caught.value


def test_a_game_has_what_its_section_says():
    assert [(game.id, game.title, game.pockets) for game in (CAMELS, CAMELHOUSE)] == [
        ("camels", "Camel chess", False),
        ("camelhouse", "camelhouse", True),
    ]
    assert (CAMELHOUSE.pieces["C"], CAMELS.pieces["Q"], CAMELS.royal) == ("camel", "queen", ("K",))
    assert str(CAMELS.start) == f"-rcbqk^bc-r/{'+p' * 8}/8/8/8/8/{'+P' * 8}/-RCBQK^BC-R / W/w"
    assert feen.write(start_of(CAMELS).play("Cc4", "e5", "Cxd7"), "fairy").text == AFTER


def test_names_royals_and_letters_follow_from_the_settings():
    game = last_game(
        """[a], dragonHorse = h, customPiece1 = x:BN, customPiece2 = y:fW3, customPiece3 = p:fmW,
        pawnTypes = p, commoner = m, extinctionPieceTypes = m, extinctionValue = loss,
        promotedPieceType = y:h, startFen = m7/8/8/8/8/8/8/M7"""
    )
    names = {"H": "dragon horse", "M": "commoner", "X": "archbishop", "Y": "piece Y", "P": "pawn"}
    assert (dict(game.pieces), game.royal) == (names | {"+Y": "dragon horse"}, ("M",))
    for parent in ("shogi", "xiangqi", "janggi", "misere", "giveaway", "duck", "coregal", "dobutsu"):
        child, own = last_game(f"[a:{parent}]"), feen.find_game(parent)
        assert (child.pieces, set(child.royal), child.family) == (own.pieces, set(own.royal), own.family)


def test_shogis_children_read_sfen_and_usi():
    game = last_game("[a:minishogi], customPiece1 = s:N")
    record = feen.read("sfen rbsgk/4p/5/P4/KGSBR b - 1 moves 3e4c", game=game).record
    assert feen.write(record, "sfen").text == "rbsgk/4p/1S3/P4/KG1BR w - 2"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_files_as_editors_save_them(tmp_path, encoding, ending):
    path = tmp_path / "variants.ini"
    path.write_bytes(INI.replace(" = ", "\t=  ").replace("\n", f" {ending}").encode(encoding))
    assert feen.load_games(path) == feen.load_games(str(path)) == (CAMELS, CAMELHOUSE)


def test_another_encoding_matters_only_outside_comments():
    assert feen.load_games(io.BytesIO(b"# caf\xe9\n" + INI.encode()))[0] == CAMELS
    with pytest.raises(feen.FeenError, match=r"line 2, in \[a\].*UTF-8"):
        feen.load_games(io.BytesIO(b"[a:chess]\n# feen title = caf\xe9"))
    with pytest.raises(TypeError, match="a path or an open file"):
        feen.load_games(3)


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("rook = r", 1, "before the first section"),
        ("[a:chess", 1, "[name:parent]"),
        ("[a:chess],rook r", 2, 'in [a]: a setting is "name = value"'),
        ("[a:chess],[b", 2, "line 2: a section starts with"),
        ("[a:chess],,castling = yes", 3, 'in [a]: castling is true or false, not "yes"'),
        ("[a:chess],maxRank = 0", 2, "maxRank is a number from 1 to 255"),
        ("[a:chess],maxFile = 256", 2, "maxFile is a number from 1 to 255, or a file's letter"),
        ("[a:chess],maxRank = 255,maxFile = 255", 1, "in [a]"),
        ("[a:chess],StartFEN = 8", 2, "StartFEN is spelt startFen"),
        ("[a:chess],rook = 7", 2, "rook is one letter"),
        ("[a:chess],customPiece1 = a", 2, "such as a:BN"),
        ("[a:chess],dropRegionWhite = 4e", 2, "such as e4"),
        ("[a:chess],promotionPieceTypes = qz", 2, 'no piece "z"'),
        ("[a:chess],promotedPieceType = pq", 2, "such as p:g"),
        ("[a:chess],# feen name z = zebra", 2, 'no piece "z"'),
        (f"[a:chess],# feen title = {'x' * 61}", 2, "at most 60"),
        ("[a:chess],# feen title = \x1b[31m", 2, "control character"),
        ("[a:chess],startFen = 8/8 w", 2, "2 ranks, but maxRank is 8"),
        ("[a:chess],startFen = 8/8/8/8/8/8/8/8/8 w", 2, "9 ranks, but maxRank is 8"),
        ("[a:chess],startFen = 8/8/8/8/8/8/8/8/P[P] w", 2, "9 ranks, but maxRank is 8"),
        ("[a:chess],silver = s,startFen = 8/8/8/8/8/8/8/7ſ w", 3, "which is not"),
        ("[a:chess],startFen = 8/8/8/8/8/8/7/8 w", 2, "rank 2 of startFen has 7 squares"),
        ("[a:chess],startFen = 8/8/8/8/8/8/8/7z w", 2, '"z", which is not'),
        ("[a:chess],startFen = 8/8/8/8/8/8/8/8 white", 2, 'not "white"'),
        ("[a:chess],queen = -", 1, '"q", which is not'),
        ("[a]", 1, "has no pieces"),
        ("[a:chess],[a:shogi]", 2, "line 1 has a section of this name"),
        ("[custom:chess]", 1, "choose another"),
        ("[a:nothing]", 1, "its parent, nothing, is neither"),
        ("[a:raumschach]", 1, "flat game"),
        ("[a:b],[b:chess]", 1, "must come before it, and is on line 2"),
        ("[a:b],[b:c],[c:a]", 1, "cycle: a > b > c > a"),
        ("[a:a]", 1, "cycle: a > a"),
    ],
)
def test_a_bad_line_is_named(text, line, words):
    error = refusal(text.replace(",", "\n"))
    assert error.line == line
    assert error.message.startswith(f"line {line}")
    assert words in error.message


def test_sizes_are_bounded():
    assert refusal("# nothing").code == "Empty"
    chain = "[g0:chess]\n" + "".join(f"[g{n + 1}:g{n}]\nflagPiece = {'k' * 900}\n" for n in range(20))
    many = "".join(f"[g{n}:chess]\n" for n in range(1001))
    for text in "#" * 1_000_001, chain, many:
        assert refusal(text).code == "InputTooLong"
    with pytest.raises(feen.FeenError, match="at most 16,000"):
        feen.find_game("[a:chess]\n" + "#" * 16_000 + "\n")


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("teleport = true", "teleport in [a]"),
        ("teleport = true, [b:a]", "teleport in [a]"),
        ("customPiece1 = n:mafsW", "customPiece1"),
        ("wallingRule = edge", "wallingRule = edge"),
        ("wallingRule = duck", "does not understand the setting wallingRule"),
        ("teleport = true, timeTravel = true", "teleport"),
        ("commoner = k, wallingRule = past, wallingRegion = *1", "wallingRegion"),
        ("flipEnclosedPieces = reversi", "flipEnclosedPieces"),
        ("passOnStalemate = true", "passOnStalemate"),
        ("passWhite = true", "pass"),
        ("blastOnCapture = true", "blastOnCapture"),
        ("promotedPieceType = n:b b:r", "promotedPieceType"),
        ("promotedPieceType = n:b, dropLoop = true", "dropLoop"),
        ("promotedPieceType = n:b, mandatoryPiecePromotion = true, promotionLimit = b:2", "promotionLimit"),
        ("pieceDemotion = true", "pieceDemotion"),
        ("sittuyinPromotion = true", "sittuyinPromotion"),
        ("seirawanGating = true", "gating"),
        ("castlingRookPiecesBlack = n", "castling"),
        ("castlingKingsideFile = i, startFen = r2k1r/6/6/6/6/R2K1R w KQ", "castling"),
        ("startFen = 3k2/6/6/P5/6/3K2 b - a2", "startFen"),
        (f"pieceDrops = true, startFen = 3k2/6/6/6/6/3K2[{'P' * 35}]", "hands start empty"),
        ("maxRank = 1, startFen = K4k", "2 to 26 ranks"),
        (f"maxRank = 16, maxFile = 17, startFen = {'17/' * 15}K15k", "256 squares"),
        ("customPiece1 = n:QNNCCZZpQgQK", "48 directions"),
        ("[b:amazons], mustCapture = true", "wallingRule"),
        ("[b:chushogi]", "Chu shogi"),
        ("maxRank = 2, maxFile = 27, startFen = 27/K25k", "up to 26 files"),
        ("cambodianMoves = true", "gating"),
        ("petrifyOnCaptureTypes = n", "petrifyOnCaptureTypes"),
        ("castlingKingFile = d, castlingDroppedPiece = true", "castlingKingFile"),
        ("pieceDrops = true, capturesToHand = true, promotionPawnTypesWhite = n", "promotionPawnTypes"),
        ("castlingKingsideFile = a, startFen = r2k1r/6/6/6/6/R2K1R w KQ", "would leave the board"),
        ("[b:seirawan], pass = true", "pass"),
        ("commoner = k, pass = true", "pass"),
        (
            "promotionPawnTypes = -, pawn = -, startFen = k5/6/6/6/6/5K, centaur = c, "
            "promotedPieceType = n:c, pieceDemotion = true",
            "pieceDemotion",
        ),
        *((f"extinctionPseudoRoyal = true, {line}", "extinctionPseudoRoyal") for line in ABOUT_CHECK),
        ("castlingQueensideFile = f, startFen = r2k1r/6/6/6/6/R2K1R w KQ", "would leave the board"),
        ("castlingRank = 7, startFen = r2k1r/6/6/6/6/R2K1R w KQ", "would leave the board"),
        ("startFen = r2k1r/6/6/6/6/R1KK1R w KQ", "several kings"),
    ],
)
def test_a_game_without_moves_still_has_positions_and_says_why(lines, words):
    game = last_game(f"{SMALL} [a:small], {lines}")
    assert (game.notations, game.checks) == ((), frozenset())
    record = feen.read(feen.write(start_of(game), "fairy").text, game=game).record
    assert record.position == game.start
    with pytest.raises(feen.FeenError, match=re.escape(words)) as caught:
        record.legal_moves()
    assert caught.value.code == "UnknownMoves"


@pytest.mark.parametrize(
    ("lines", "notations"),
    [
        ("maxRank = 10, maxFile = 12, startFen = k11/12/12/12/12/12/12/12/12/11K", "san uci"),
        ("maxRank = 2, maxFile = 13, startFen = k12/12K", "uci"),
        (f"maxRank = 11, startFen = k5/{'6/' * 9}5K", "uci"),
        ("maxRank = 2, maxFile = 26, startFen = k25/25K", "uci"),
        (f"maxRank = 16, maxFile = 16, startFen = {'16/' * 15}K14k", "uci"),
        ("customPiece1 = n:KNCZDAHG", "san uci"),
        ("castlingRank = 6, startFen = R2K1R/6/6/6/6/r2k1r w KQ", "san uci"),
        ("castlingRookKingsideFile = f, startFen = 3k2/6/6/6/6/R2K1R w KQ", "san uci"),
        ("castlingRookKingsideFile = f, startFen = 3k2/6/6/6/6/RR1K1R w KQ", "san uci"),
        ("castlingRookQueensideFile = a, startFen = 3k2/6/6/6/6/RR1K1R w KQ", "san uci"),
        ("castling = false, castlingRookPiecesBlack = n, startFen = r2k1r/6/6/6/6/R1KK1R w KQ", "san uci"),
        ("extinctionPseudoRoyal = true, flyingGeneral = true, startFen = 3k2/6/6/6/6/R5", "san uci"),
        ("extinctionPseudoRoyal = true, flyingGeneral = true, startFen = 3r2/6/6/6/6/K5", "san uci"),
        ("promotionPawnTypes = -, pawn = -, startFen = k5/6/6/6/6/5K, pieceDemotion = true", "san uci"),
        ("[b:minishogi]", "usi san uci"),
        ("[b], king = k, castling = false, startFen = k7/8/8/8/8/8/8/7K", "san uci"),
        ("extinctionPseudoRoyal = true", "san uci"),
        ("promotedPieceType = n:b, promotionLimit = b:2", "san uci"),
        ("promotionPawnTypesWhite = n", "san uci"),
        ("wallingRegionWhite = *1", "san uci"),
        ("castlingDroppedPiece = true", "san uci"),
        ("startFen = 3k2/6/6/6/6/RR1K1R w KQ", "san uci"),
        ("[b:minishogi], promotionPieceTypes = g", "san uci"),
        ("[b:minishogi], startFen = rbsgk/4p/2*2/P4/KGSBR", "san uci"),
    ],
)
def test_a_game_just_within_the_limits_has_moves(lines, notations):
    assert last_game(f"{SMALL} [a:small], {lines}").notations == tuple(notations.split())


def test_sizes_at_their_limits_are_taken():
    assert feen.load_games(io.StringIO("[a:chess]\n".ljust(1_000_000, "#")))
    definition = "[a:chess]\nflagPiece = ".ljust(15_999, "k") + "\n"
    assert feen.load_games(io.StringIO(definition)) == (feen.find_game(definition),)
    assert last_game(f"[a:chess], # feen title = {'x' * 60}").title == "x" * 60


KINGS_AND_PIECES = "RoyalMissing TooManyRoyals TooManyPieces"
CHECKS = "WaitingSideInCheck ImpossibleCheck"


@pytest.mark.parametrize(
    ("text", "codes"),
    [
        (SMALL, f"{KINGS_AND_PIECES} {CHECKS}"),
        (GAMES["mobility"], f"{KINGS_AND_PIECES} {CHECKS} PieceOutOfPlace"),
        (GAMES["two-boards"], f"RoyalMissing TooManyRoyals {CHECKS}"),
        (GAMES["king-and-last-rook"], KINGS_AND_PIECES),
        (f"{SMALL} [a:small], promotionPieceTypes = kq", "TooManyPieces"),
        (NO_KING, "TooManyPieces"),
    ],
)
def test_what_is_checked_follows_from_the_settings(text, codes):
    assert last_game(text).checks == set(codes.split())


@pytest.mark.parametrize(
    ("lines", "royal"),
    [
        ("extinctionPieceTypes = q", ""),
        ("extinctionPieceTypes = q, extinctionValue = loss", "Q"),
        ("extinctionPieceTypes = p, extinctionValue = loss", ""),
        ("extinctionPieceTypes = qr, extinctionValue = loss", ""),
        ("extinctionPieceTypes = q, extinctionValue = loss, promotedPieceType = r:q", "Q +R"),
        ("extinctionPieceTypes = *, extinctionValue = loss", ""),
        ("extinctionPieceTypes = q, extinctionValue = loss, promotedPieceType = q:r", "Q +Q"),
    ],
)
def test_a_piece_is_royal_if_its_loss_loses(lines, royal):
    assert last_game(f"{NO_KING} [a:open], {lines}").royal == tuple(royal.split())


@pytest.mark.parametrize(
    ("lines", "names"),
    [
        ("fers = x, fersAlfil = y, immobile = z", ["ferz", "elephant", "stone"]),
        ("customPiece1 = x:N, customPiece2 = y:, customPiece3 = z:W", ["piece X", "piece Y", "wazir"]),
    ],
)
def test_a_piece_takes_a_usual_name_only_if_that_is_free(lines, names):
    assert [last_game(f"[a:chess], {lines}").pieces[kind] for kind in "XYZ"] == names


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("[a:chess], startFen = 4k3/8/8/8/8/8/8/RR2K1RR w KQ", "4k^3/8/8/8/8/8/8/-RR2K^1R-R / W/w"),
        ("[a:chess], castling = false, startFen = 4k3/8/8/8/8/8/8/4K2R w K", "4k^3/8/8/8/8/8/8/4K^2R / W/w"),
        ("[a:chess], startFen = 4k3/8/8/8/8/8/8/4K3[Q] w", "4k^3/8/8/8/8/8/8/4K^3 / W/w"),
        ("[a:chess], variantTemplate = shogi, startFen = k7/8/8/8/8/8/8/7K", "k^7/8/8/8/8/8/8/7K^ / W/w"),
        ("[a:seirawan], startFen = 4k3/8/8/8/8/8/8/R3K3[H] w A", "4k^3/8/8/8/8/8/8/R3K^3 H/ W/w"),
        (
            "[a:chess], doubleStepRegionWhite = a2, startFen = k7/p7/8/8/8/8/PP6/K7",
            "k^7/p7/8/8/8/8/PP6/K^7 / W/w",
        ),
    ],
)
def test_the_start_has_the_marks_that_are_so(text, start):
    assert str(last_game(text).start) == start


def test_the_start_keeps_promoted_marks_and_the_counts_of_checks_that_matter():
    counted = GAMES["check-counts"]
    assert start_of(last_game(counted)).checks_left == (9, 7)
    assert start_of(last_game(counted.replace("Counting = true", "Counting = false"))).checks_left is None
    assert start_of(last_game(GAMES["promoted-at-start"])).promoted == {"a5", "f1"}


def test_a_name_goes_with_its_piece():
    named = "[a:chess], customPiece1 = x:C, customPiece2 = y:Z, # feen name X = camel, # feen name y = zebra"
    pieces = last_game(f"{named}, [b:a], customPiece2 = y:G").pieces
    assert (pieces["X"], pieces["Y"]) == ("camel", "piece Y")
    assert last_game("[a:chess], ;feen  name n = pony").pieces["N"] == "pony"
    assert last_game("[a:minishogi], dragonHorse = h").pieces["H"] == "dragon horse"


def test_a_section_with_no_parent_keeps_none():
    assert ini_of(last_game(GAMES["stacking"])).startswith("[a]\n")


def test_a_star_stands_for_every_piece():
    start = start_of(last_game(f"{NO_KING} [a:open], mutuallyImmuneTypes = *, startFen = r4k/6/6/6/6/R4K"))
    assert ("a1a5" in start.legal_moves("uci"), "a1a6" in start.legal_moves("uci")) == (True, False)


def test_of_two_names_that_differ_by_punctuation_the_exact_one_is_meant():
    games = feen.load_games(io.StringIO("[my-game:chess]\n[mygame:chess]\n"))
    for game in games:
        [reading] = feen.read_all(io.StringIO(f'[Variant "{game.id}"]\n\n1. e4 *'), games=games)
        assert reading.record.game == game


def test_settings_about_winning_leave_the_moves_known():
    assert last_game("[a:chess], flagRegionWhite = *8, connectN = 4, stalemateValue = loss").notations


def use(game, rng):
    record = start_of(game)
    feen.to_svg(record)
    for _ in range(6):
        feen.problems(record)
        assert feen.read(feen.write(record, "fairy").text, "fairy", game).position == record.position
        if not (game.notations and (moves := record.legal_moves())):
            return
        record = record.play(rng.choice(moves), notation=game.notations[0])


def mutated(rng):
    """A sound file with lines and values from others, and at times a wrong character."""
    texts = [[line.strip() for line in text.split(",")] for text in GAMES.values()]
    lines = [f"[a:{rng.choice(feen.games()).id}]"] if rng.random() < 0.3 else [*rng.choice(texts)]
    settings = [
        line for text in texts for line in text if "=" in line and not line.startswith(("start", "max"))
    ]
    for line in rng.sample(settings, rng.randrange(6)):
        odd = rng.choice(["-", "*", "k", "p", "1", "2", "26", "255", "z*", "*99", "k:", "p:k", "k:p", "r:0"])
        lines.append(f"{line.split()[0]} = {odd}" if rng.random() < 0.25 else line)
    text = "\n".join(lines)
    if rng.random() < 0.3:
        at = rng.randrange(len(text))
        text = text[:at] + rng.choice([*"[]:=#*+~/-09 \nKkßİ²\0", ""]) + text[at + 1 :]
    return text


@pytest.mark.parametrize("seed", range(4))
def test_any_text_gives_usable_games_or_an_error(seed):
    rng, count, used = random.Random(seed), 120, 0
    for _ in range(count):
        text, games = mutated(rng), ()
        try:
            with suppress(feen.FeenError):
                games = feen.load_games(io.StringIO(text))
            for game in games[-1:]:
                use(game, rng)
                used += 1
        except Exception as error:
            error.add_note(text)
            raise
    assert used > count // 4


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ("castling", 'a setting is "name = value"'),
        ("max file = 3", 'a setting is "name = value"'),
    ],
)
def test_a_line_that_is_no_setting_is_refused(lines, words):
    assert words in refusal(f"[a:chess]\n{lines}").message


def test_a_file_that_was_opened_in_another_encoding_is_refused():
    file = io.TextIOWrapper(io.BytesIO("[a:chess] # é".encode("cp1252")), "utf-8")
    with pytest.raises(feen.FeenError, match="not in the encoding"):
        feen.load_games(file)
