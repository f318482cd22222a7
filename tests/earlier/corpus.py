"""Seeded inputs for every game and format, made by the earlier commit's feen.

`corpus.py SRC SCALE FILE...` prints a line of JSON for each input: its section, and then its kind and the
arguments for that kind's function in questions.py.
"""

import base64
import contextlib
import json
import pickle
import random
import re
import sys
from pathlib import Path

from questions import FORMATS, GAME_FORMATS, LINE_FORMATS, check_source, game_of

import feen

# These get several times as many inputs as the other games.
MAIN_GAMES = ("chess", "fischerandom", "crazyhouse", "shogi", "xiangqi", "atomic")

# A comma ends a line.
SMALL = """[small:chess], maxRank = 6, maxFile = f, startFen = rnqkbr/pppppp/6/6/PPPPPP/RNQKBR w - - 0 1,
    promotionRegionWhite = *6, castlingKingsideFile = e, castlingQueensideFile = 2,
    doubleStepRegionBlack = *5, [own:small],"""
HOUSE = f"{SMALL} pieceDrops = true, capturesToHand = true,"
ROYAL = f"{SMALL} commoner = k, extinctionPieceTypes = k, extinctionPseudoRoyal = true,"
MEETING = "[own:chess], startFen = r3k2r/pppppppp/8/P1P1P1P1/1p1p1p1p/8/PPPPPPPP/R3K2R w KQkq - 0 1,"
DESIGNS = [
    "[camels:chess], customPiece1 = n:C",
    f"{SMALL} customPiece1 = n:mNcK, customPiece2 = b:pQ2mF, customPiece3 = r:mR2cDfhnN",
    f"{SMALL} customPiece1 = n:pR3, customPiece2 = b:NN, customPiece3 = q:gQ, pass = true",
    f"{SMALL} mobilityRegionWhiteKing = *1 *2, mobilityRegionBlackQueen = a* b* c*, flyingGeneral = true",
    f"{SMALL} promotionPieceTypesWhite = nq, promotionRegionWhite = *4 *5 *6, promotionLimit = q:1 r:3",
    f"{SMALL} checking = false, mustCapture = true",
    f"{SMALL} diagonalLines = a1 b2 c3 d4 e5 f6 a3 c1, king = k:W, wazir = b, soldier = p",
    f"{SMALL} startFen = rnqkbr/pppppp/*3*1/1*3*/PPPPPP/RNQKBR w, makpongRule = true",
    f"{SMALL} commoner = k, petrifyOnCaptureTypes = nb, mutuallyImmuneTypes = pq",
    f"{HOUSE} dropNoDoubled = p, dropNoDoubledCount = 2, dropChecks = false, firstRankPawnDrops = true",
    f"""{HOUSE} gold = g, centaur = c, promotionPieceTypes = -, promotedPieceType = p:g n:c,
        promotionRegionWhite = *5 *6, promotionRegionBlack = *1 *2, pieceDemotion = true""",
    f"{ROYAL} blastOnCapture = true, blastImmuneTypes = q, pieceDrops = true, capturesToHand = true",
    f"{ROYAL} dupleCheck = true, startFen = kq2qk/6/6/6/6/1KQQK1 w",
    f"{MEETING} tripleStepRegionWhite = *2, tripleStepRegionBlack = *7, oppositeCastling = true",
    f"{MEETING} customPiece1 = p:mfFcfeWimfnA, pawnTypes = p, king = k:WD",
    """[own], maxRank = 4, maxFile = 3, immobile = s, pieceDrops = true, enclosingDrop = top,
        startFen = 3/3/3/3[SSSSSSssssss]""",
]
# Random play from the start hardly ever meets these: castling, en passant, pins, promotion, rivals, mates.
STARTS = {
    "chess": [
        "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1",
        "8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1",
        "r3k2r/1P4P1/8/2pP4/8/8/1p4p1/R3K2R w KQkq c6 0 20",
        "8/8/8/K1pP3r/8/8/8/7k w - c6 0 2",
        "8/8/8/2k5/3Pp3/8/8/4K3 b - d3",
        "k7/8/8/8/8/8/8/K6N w - - 98 80",
        "7k/n3n1pp/8/n3n3/Q2Q4/8/Q2Q4/K7 w - - 98 80",
    ],
    "fischerandom": [
        "1r1k2r1/pppppppp/8/8/8/8/PPPPPPPP/1R1K2R1 w GBgb - 0 1",
        "rr3kr1/8/8/8/8/8/8/qRK3RR w GBgb - 0 1",
    ],
    "crazyhouse": ["r3k2r/1P4P1/8/2pP4/8/1q~6/1p4p1/R3K2R[NPbp] w KQkq c6 0 20"],
    "atomic": ["r3k2r/1p4p1/8/2pP4/8/2n2N2/1P4P1/R3K2R w KQkq c6 0 20", "8/8/3kq3/3K4/8/2R5/8/8 w - - 0 1"],
    "shogi": ["7nk/9/7G1/9/2S1S4/9/2S1S4/3+R1+R3/K2G1G3 b PLNgp 1"],
    "seirawan": ["r3k2r/8/8/2pP4/8/8/8/R3K2R[EHeh] w KQkq c6 0 1", "4k3/8/8/8/8/8/8/r1N1K3[EH] w C - 0 1"],
    "makruk": ["4k3/8/8/8/8/3m4/8/RS2K3 w - - 0 1", "4k3/8/8/4P3/8/8/8/RR2K3 w - - 0 1"],
    "asean": ["4k3/8/8/8/8/8/3p4/RN2K3 w - - 0 1"],
    "sittuyin": ["4k3/8/8/3P4/4p3/8/8/R3K2r[] w - - 0 1"],
    "duck": ["r3k2r/1P6/8/2pP4/8/3*4/8/R3K2R w KQkq c6 0 1"],
    "3check": ["r3k2r/8/8/8/8/8/8/RQ2K2R w KQkq - 1+2 0 1"],
    "go9": ["(;SZ[9]AB[ba][ab][bc][ha]AW[ca][db][cc][bb][ib])"],
    "xiangqi": ["3k5/4a4/2P1P4/2P1P4/2P6/1R2c4/1R2c4/2N1B1N2/9/4K4 w - - 0 1"],
}
MALFORMED = [
    "",
    " ",
    "--",
    "0000",
    "pass",
    "O-O",
    "0-0-0",
    "e9",
    "z1z2",
    "K@e4",
    "P*5e",
    "e8=K",
    "同歩",
    "♘f3",
]
# Moves as people write them: each pattern in a legal move, and what may stand for it.
LOOSE = {
    "O": "0", "x": "", "=": "", "=(.)": r"(\1)", "^N": "♘", "[+#]": "", "$": "!?", "^(?=[a-h])": "P",
    "^(.)x?(..)$": r"\1-\2", "(?<=[36])$": " e.p.", "^(..)(?=..)": r"\1-", "^[▲△]": "", "７": "7", "^C": "c",
    "车": "車", "马": "馬", "五": "5", "打": "",
}  # fmt: skip
# Moves that are not in a game's own movetext, or are not plain moves.
FEN = "6k1/5ppp/8/8/8/8/8/R3K3 w Q -"
TEXTS = [
    f'{FEN} bm Ra8#; am Ra7 O-O-O; pv Ra7 h6 Kd2; ce 900; id "a";',
    f"{FEN} bm Rb8; pm a1a7; sv Ra7 Ke1;",
    f"position fen {FEN} 3 9 moves a1a7 h7h6 e1d2",
    "position startpos moves e2e4 e7e5 e1e3",
    "position startpos moves 7g7f 3c3d 8h2b+ 3a2b B*4e",
    f"FEN,Moves,Name\n{FEN} 0 1,a1a7 h7h6 a7a8,one\n{FEN} 0 1,Ra7 Ra1,two\n{FEN} 0 1,1. Ra8# (1. Ra7),three",
    f"PuzzleId,FEN,Moves,Rating,Themes\nabcde,{FEN} 0 1,a1a7 h7h6 a7a8 g8h7,1500,short",
    f'{{"fen": "{FEN} 0 1", "solution": "Ra7 h6"}}',
    "1. e4 -- 2. d4 (2. Nf3 Z0 3. Ng1) 2... e5 *",
    "1. f3 e5 2. g4 (2. Ke3) 2... Qh4# (2... Qg5#) 0-1",
    "{ First } 1.e4!? e5?? ( { Before } 1...c5 $14 ( 1...e6 ) 2.Nf3 ) ; To the end\n2.Ng1-f3 += Nc6 1/2-1/2",
    "1. e4 (1. d4 d5 (1... Nf6 2. c4) 1... e5 *",
    "1. e4 (1. e4 e5) e6 (1... e6 2. d4) *",
    '[Variant "Bughouse"]\n\n1. e4 d5 2. exd5 N@f3+ (2... Qxd5) *',
    '[Variant "Chess960"]\n[FEN "1r1k2r1/8/8/8/8/8/8/1R1K2R1 w KQkq - 0 1"]\n\n1. O-O O-O-O *',
    '[Event "a"]\n\n1. e4 e5 *\n\n[Event "b"]\n\n1. e4 e4 *\n\n[Event "c"]\n\n1. d4 (1. d5) d5 *',
    "▲７六歩 △３四歩 ▲２二角成 △同　銀 ▲５八金",
    "(;SZ[9];B[aa];W[];B[bb]AE[aa]AW[cc](;W[dd]LB[dd:A])(;W[cc]))",
]
COMMENTS = ["good", "a plan: f4", "Ünïcode ♘", "two\nlines", "(not a variation)", "1-0; $5", "a } b ] c"]
ANNOTATIONS = ["$1", "$4 $16", "{ [%clk 0:03:00] }", "{ [%eval -0.5] so }", "{ [%cal Ra1b2][%csl Gb2] }"]


def attempt(function, *arguments, **keywords):
    """What a call gives, or None if feen refuses it."""
    with contextlib.suppress(feen.FeenError):
        return function(*arguments, **keywords)
    return None


def choose(rng, record):
    """A legal move in the game's first notation, or None. Rare kinds of move are favoured."""
    moves = attempt(record.legal_moves)
    if not moves:
        return None
    for pattern, chance in (("O-O|=[A-Z]", 0.4), ("^[a-l]x", 0.3), ("[x+成]", 0.3)):
        if rng.random() < chance and (rare := [move for move in moves if re.search(pattern, move)]):
            return rng.choice(rare)
    return rng.choice(moves)


def random_line(rng, record, plies):
    """Moves, and the records before and after each."""
    moves, records = [], [record]
    while len(moves) < plies and (move := choose(rng, records[-1])):
        moves.append(move)
        records.append(records[-1].play(move))
    return moves, records


def mistyped(rng, text, others):
    """A move with one character dropped, added or changed for one of another move's."""
    place, other = rng.randrange(len(text)), rng.choice(rng.choice(others))
    return text[:place] + rng.choice(["", other, other, other + text[place]]) + text[place + 1 :]


def spellings(rng, record, count):
    """The same few moves in each notation, named and unnamed; and two orders of the same three moves."""
    lists = {notation: record.legal_moves(notation) for notation in record.game.notations}
    first = record.legal_moves()
    longest = sorted(range(len(first)), key=lambda index: -len(first[index]))[:2]
    for index in {*longest, *rng.sample(range(len(first)), min(count, len(first)))}:
        for notation, moves in lists.items():
            yield [moves[index]], rng.choice([notation, None])
    for moves in lists.values():
        loose = sorted({re.sub(*change, move) for move in moves[:200] for change in LOOSE.items()} - {*moves})
        for text in rng.sample(loose, min(len(loose), count)):
            yield [text], None
    moves, _ = random_line(rng, record, 3)
    yield moves, None
    yield moves[::-1], None


def refusals(rng, record, others, count):
    """Moves that are mostly wrong: mistyped, from another position, too short to be clear, or nonsense."""
    for notation in record.game.notations:
        legal = record.legal_moves(notation) or ["a1"]
        elsewhere = rng.choice(others).legal_moves(notation) or legal
        short = {
            re.sub(r"(?<=^[A-Z])[a-l]?\d*(?=x?[a-l]\d)|[右左直上引寄打]|=.|不?成$", "", m) for m in legal
        }
        short = sorted(short - {*legal})
        texts = [mistyped(rng, rng.choice(legal), legal) for _ in range(count)]
        texts += [*rng.choices(elsewhere, k=count), *rng.sample(short, min(count, len(short)))]
        for text in texts:
            yield [text], rng.choice([notation, None])
    position = record.position
    for origin in rng.choices([*record.pieces()] or ["a1"], k=2 * count):
        yield [origin + position.square_name(rng.randrange(position.square_count))], None
    # A move that only the king's safety forbids is legal once the other side has no pieces.
    enemies = [n for n, piece in enumerate(position.squares) if piece and piece.side != position.active_side]
    alone = position.board_diff({n: None for n in enemies if not position.squares[n].is_terminal})
    free = attempt(lambda: record.replace(position=alone).legal_moves("uci")) or ()
    unsafe = sorted({*free} - {*(attempt(record.legal_moves, "uci") or ())})
    for text in [*rng.sample(unsafe, min(count, len(unsafe))), *rng.sample(MALFORMED, count)]:
        yield [text], None
    yield [choose(rng, record) or "a1", rng.choice(MALFORMED)], None


def misplaced(rng, position):
    """A position with something wrong on its board."""
    squares = position.squares
    taken = [number for number, piece in enumerate(squares) if piece] or [0]
    kings = [number for number in taken if squares[number] and squares[number].is_terminal] or taken

    def anywhere():
        return rng.randrange(len(squares))

    match rng.randrange(9):
        case 0:
            return position.board_diff(dict.fromkeys(rng.sample(taken, len(taken) // 2)))
        case 1:
            return position.board_diff({anywhere(): squares[rng.choice(taken)] for _ in range(4)})
        case 2:
            return position.toggle()
        case 3:
            return position.board_diff({anywhere(): squares[rng.choice(kings)]})
        case 4:
            return position.board_diff(dict.fromkeys(rng.sample(kings, min(len(kings), rng.randint(1, 2)))))
        case 5:
            return position.board_diff({anywhere(): rng.choice(["X", "z", "+Q", "A", "c", "S", "g"])})
        case 6:
            return position.resize([max(1, size + rng.choice([-1, 1])) for size in position.shape], crop=True)
        case 7:
            king = rng.choice(kings)
            return position.board_diff({king: None} | {anywhere(): squares[king]})
    few = {*kings, *rng.sample(taken, len(taken) // 3)}
    return position.board_diff(dict.fromkeys(taken) | {anywhere(): squares[number] for number in few})


def mismarked(rng, position):
    """A position with marks, styles or hands that its game would not give it."""
    pieces = {number: piece for number, piece in enumerate(position.squares) if piece} or {
        0: feen.Epin.parse("P")
    }
    marked = [number for number, piece in pieces.items() if len(str(piece)) > 1] or [*pieces]
    number = rng.choice(rng.choice([marked, [*pieces]]))
    piece = pieces[number]
    match rng.randrange(8):
        case 0 | 1 | 2:
            states = [state for state in feen.State if state != piece.state]
            return position.board_diff({number: piece.with_state(rng.choice(states))})
        case 3:
            return position.board_diff({number: piece.with_terminal(not piece.is_terminal)})
        case 4:
            return position.board_diff({number: piece.derive()})
        case 5:
            return position.with_styles(rng.choice([str(position.first_style), *"WJC"]), rng.choice("wjcx"))
        case 6:
            return position.board_diff({n: p.normalize().with_terminal(False) for n, p in pieces.items()})
    emptied = position.board_diff({number: None})
    return rng.choice([emptied.first_hand_diff, emptied.second_hand_diff])({piece: 1})


def odd_position(rng, name, record, spoil, formats):
    position = attempt(spoil, rng, record.position) or record.position
    if rng.random() < 0.3:
        position = attempt(spoil, rng, position) or position
    odd = attempt(feen.Record, position, record.game) or record
    moves = [move for move in (choose(rng, odd), choose(rng, odd), choose(rng, record)) if move]
    return {"kind": "position", "game": name, "text": str(position), "moves": moves, "formats": formats}


def random_tree(rng, record, plies):
    """A tree with variations, some within others, and with comments, glyphs, arrows and clocks."""
    moves, records = random_line(rng, record, plies)
    tree = feen.MoveTree(record.replace(tags={"Event": "A test", "White": "Ann", "Black": "Ben"})).add(*moves)
    for _ in range(4):
        fork = rng.randrange(len(records))
        more, after = random_line(rng, records[fork], rng.randint(1, 3))
        moves, records = moves[:fork] + more, records[:fork] + after
        tree = tree.add(*moves, comment=rng.choice(COMMENTS)) if moves else tree
    text = re.sub(r"(?= \{)", lambda _: f" {rng.choice(ANNOTATIONS)}", feen.write(tree, "pgn").text)
    return attempt(lambda: feen.read(text, game=record.game).tree) or tree


def damaged(rng, text):
    """A game's text with one of its moves, or some other word, changed, dropped or repeated."""
    start = text.rfind("]\n\n") + 1 if "]\n\n" in text else len(text) // 4
    words = [*re.compile(r"[BW]\[\w*\]|[^\s(){};,]*\d[^\s.(){};,]*(?![.\d])").finditer(text, start)]
    if not words:
        return text[: len(text) * 3 // 4]
    word, others = rng.choice(words), [word[0] for word in words]
    new = rng.choice([mistyped(rng, word[0], others), rng.choice(others), "", f"{word[0]} {word[0]}"])
    return text[: word.start()] + new + text[word.end() :]


def tree_cases(rng, name, record):
    tree = random_tree(rng, record, 8)
    line, stored = random_line(rng, record, 2)[0], base64.b64encode(pickle.dumps(tree)).decode()
    yield "trees", {"kind": "tree", "tree": tree.to_dict(), "line": line, "stored": stored}
    for format in GAME_FORMATS:
        writing = attempt(feen.write, tree, format)
        if not writing or not attempt(
            lambda text=writing.text: feen.read(text, game=record.game).tree.children
        ):
            continue
        named = name if name.startswith("[") or rng.random() < 0.5 else None
        case = {"kind": "text", "game": named, "formats": [format, rng.choice(FORMATS)]}
        yield "trees", {**case, "text": writing.text, "plies": [0, 3, "last", 99]}
        for _ in range(3 if name in MAIN_GAMES else 1):
            yield "damaged", {**case, "text": damaged(rng, writing.text), "plies": [2, "last"]}


def game_cases(rng, name, start, plies, step, trees):
    """The inputs that come from one random game."""
    game = game_of(name)
    first = attempt(lambda: feen.read(start, game=game).record) or feen.Record(game.start, game)
    moves, records = random_line(rng, first, plies)
    formats = [format for format in LINE_FORMATS[1:] if attempt(feen.write, first, format)]

    def some_format():
        return rng.sample(formats, min(1, len(formats)))

    case = {"kind": "game", "start": first.to_dict(), "moves": moves}
    yield "games", {**case, "formats": some_format(), "step": step}
    yield "games", {"kind": "text", "game": name, "text": start, "formats": []}
    checks = [record for record in records if attempt(getattr, record, "is_check")]
    for record in [first if start != "startpos" else rng.choice(records), rng.choice(checks or records)]:
        case = {"kind": "moves", "record": record.to_dict()}
        if attempt(record.legal_moves):
            yield "spellings", {**case, "moves": [*spellings(rng, record, 5)]}
            yield "refusals", {**case, "moves": [*refusals(rng, record, records, 3)]}
        else:
            yield "refusals", {**case, "moves": [[moves[-1:] or ["a1a2"], None]]}
    for _ in range(12 if name in MAIN_GAMES else 3):
        yield "placements", odd_position(rng, name, rng.choice(records), misplaced, some_format())
        yield "marks", odd_position(rng, name, rng.choice(records), mismarked, some_format())
    for _ in range(trees if moves else 0):
        yield from tree_cases(rng, name, rng.choice([first, rng.choice(records[:-1])]))


def made_cases(scale):
    designs = [re.sub(r",\s*", "\n", design) for design in DESIGNS]
    for name in [game.id for game in feen.games()] + designs:
        for number in range(scale):
            rng = random.Random(f"{name} {number}")
            plies, step, trees = (120, 1, 4) if name in MAIN_GAMES else (48, 1 if number == 1 else 6, 1)
            yield from game_cases(rng, name, "startpos", plies, step, trees)
            for start in STARTS.get(name, ()):
                yield from game_cases(rng, name, start, 12, 1, trees=1)
    for text in TEXTS:
        yield "damaged", {"kind": "text", "text": text, "formats": FORMATS[::-1], "plies": [0, 1, "last"]}
        yield "damaged", file_case(text.encode())


def file_case(data):
    return {"kind": "file", "data": data.decode("latin-1")}


def sample_cases(path, scale):
    """Inputs from a file: a few games of a long PGN, the rows of a table of cases, or the file as it is."""
    data, rng = path.read_bytes(), random.Random(path.name)
    if path.suffix == ".pgn" and len(data) > 20_000:
        games = re.split(r"(?m)^(?=\[Event )", data.decode())[1:]
        for text in rng.sample(games, min(len(games), 5 * scale)):
            yield {"kind": "text", "text": text, "formats": ["pgn"], "plies": [20]}
            yield {"kind": "text", "text": damaged(rng, text), "formats": [], "plies": [20]}
        return
    rows = [json.loads(line) for line in data.splitlines() if line] if path.suffix == ".jsonl" else []
    rows = [row for row in rows if "text" in row or "content" in row]
    if not rows:
        yield file_case(data)
    for row in rows:
        if "content" in row:
            yield file_case(row["content"].encode(errors="replace"))
            continue
        case = {"text": row["text"], "game": row.get("game")}
        yield {"kind": "text", **case, "format": row.get("format"), "formats": [row.get("to", "feen")]}
        if "move" in row:
            yield {"kind": "position", **case, "moves": [row["move"]], "formats": []}
        if "play" in row and (reading := attempt(feen.read, **case, format=row.get("format"))):
            yield {"kind": "moves", "record": reading.record.to_dict(), "moves": [[row["play"], None]]}


def main(src, scale, *files):
    check_source(src)
    for section, case in made_cases(int(scale)):
        print(json.dumps([section, case]))
    for file in files:
        for case in sample_cases(Path(file), int(scale)):
            print(json.dumps(["samples", case]))


if __name__ == "__main__":
    main(*sys.argv[1:])
