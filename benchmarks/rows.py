"""What library.py times. A row is the name of its inputs in positions.py, feen's side, and its peers'."""

from pathlib import Path

from benchmarks import chess_rows
from benchmarks.chess_rows import BOARD, RECORD
from benchmarks.measuring import Side, each


def process(title, code):
    return each(title, f'run(sys.executable, "-c", {code!r})')


def pgn_extract(option, *more):
    code = f'run("pgn-extract", "--quiet", "-s", *{[option, *more]}, path)'
    return Side(f"`pgn-extract {option[:3] if option.startswith('-T') else option}`, C", code)


def legal_moves(notation):
    return each(f"`read`, `legal_moves` in `{notation}`", f"{RECORD}.legal_moves({notation!r})")


def random_play(title, start, moves, play):
    """Each input is one ply. A new game starts after 100 of them, or when there is no move."""
    code = f"""for ply in items:
    if ply % 100 == 0 or not (moves := {moves}): board = {start}; moves = {moves}
    {play}(choose(moves))"""
    return Side(title, code, "choose = random.Random(1).choice")


def whole_games(title, start, moves, step, outcome):
    """Each input is one ply. A new game starts when one has ended."""
    code = f"""board = {start}
for _ in items:
    move = choose({moves}); {step}
    if {outcome}: board = {start}"""
    return Side(title, code, "choose = random.Random(1).choice")


def judged(title, start, step, outcome):
    code = f"""for x in items:
    board = {start}
    for move in x: {step}; {outcome}"""
    return Side(title, code)


def to_array(title, source, setup=""):
    return Side(title, f"keep(numpy.asarray(feen.to_array({source}, planes=True))[:, :13])", setup)


START = 'feen.start("chess")'
PLAYED, ADDED = "board = board.play(move)", "board = board.add(move).children[-1]"
VARIATION = "chess.Board(); node = chess.pgn.Game()", "node = node.add_variation(board.push_san(move))"
RANDOM_PUSH = "chess.Board()", "list(board.legal_moves)", "board.push(move)"
OPENING = "r1bqkbnr/pppp1ppp/2n5/4p3/4P3/5N2/PPPP1PPP/RNBQKB1R w KQkq - 2 3"
LAST = 'feen.read(x, ply="last").record'
BUILT = "keep(chess.pgn.read_game(io.StringIO(x), Visitor=chess.pgn.BoardBuilder).fen())"
BUILDER = each("`read_game` with `BoardBuilder`", BUILT)
BY_TREE = each("PGN to PGN: `read(pgn).tree`, `write`", 'feen.write(feen.read(x).tree, "pgn").text')
BY_GAME = each("`read_game`, `str`", "str(chess.pgn.read_game(io.StringIO(x)))")
READ_ALL = "for x in feen.read_all({}): keep(feen.to_fen(x.record))"
EVERY_PLY = """for x in items:
    game = chess.pgn.read_game(io.StringIO(x)); board = game.board(); keep(board.fen())
    for move in game.mainline_moves(): board.push(move); keep(board.fen())"""
CHOSEN = 'for x in feen.read_all(path, {}): keep(x.record.tags["White"])'
BY_HEADERS = """with open(path, encoding="utf-8") as file:
    while (at := file.tell(), tags := chess.pgn.read_headers(file))[1]:
        if "svidler" in tags["White"].lower():
            file.seek(at); keep(chess.pgn.read_game(file).headers["White"])"""
SEARCH = """with open(path, encoding="utf-8") as file:
    while game := chess.pgn.read_game(file):
        board = game.board()
        for move in game.mainline_moves():
            board.push(move)
            if {}: keep(game.headers["White"]); break"""
AT_OPENING = "board.occupied == wanted.occupied and board.epd() == wanted.epd()"
ROOK_ENDING = (
    "not board.queens | board.bishops | board.knights"
    " and all((board.rooks & side).bit_count() == 1 for side in board.occupied_co)"
)
# How to start, which moves, how to play one, and how to write the last position.
PLAY = """for x in items:
    board = {}
    for move in {}: {}(move)
    keep({}(board))"""
SHOGI_KIF = "shogi.Board()", 'shogi.KIF.Parser.parse_str(x)[0]["moves"]', "board.push_usi", "shogi.Board.sfen"
CSHOGI_KIF = "cshogi.Board()", "cshogi.KIF.Parser.parse_str(x).moves", "board.push", "cshogi.Board.sfen"
PLANES = """planes = numpy.zeros((len(items), 13, 8, 8), numpy.uint8)
for row, board in enumerate(map(chess.Board, items)):
    masks = [board.pieces_mask(kind, side) for side in chess.COLORS for kind in chess.PIECE_TYPES[::-1]]
    ranks = numpy.array([*masks, chess.BB_ALL * board.turn], ">u8").view(numpy.uint8)
    planes[row] = numpy.unpackbits(ranks, bitorder="little").reshape(13, 8, 8)
keep(planes)"""
MASKS = Side("`chess.Board(fen)`, `pieces_mask`, numpy", PLANES)
CRAZYHOUSE = each("`CrazyhouseBoard.fen()`", "keep(x.fen())", "chess.variant.CrazyhouseBoard(x)")
SHOGI = each("`shogi.Board(sfen)`", "shogi.Board(x)", inputs="sfens")
CSHOGI = each("`cshogi.Board(sfen)`, C++", "cshogi.Board(x)", inputs="sfens")

ROWS = {
    "pgn-last": ("games", each("a game's last position", f"keep(feen.to_fen({LAST}))"), BUILDER),
    "pgn-file": (
        "games",
        Side("the same by `read_all`", READ_ALL.format("path")),
        BUILDER,
        pgn_extract("-F"),
    ),
    "pgn-plies": (
        "games",
        Side("every ply of a game to FEN", READ_ALL.format('path, ply="all"')),
        Side("`read_game`, `push`, `fen`", EVERY_PLY),
        pgn_extract("-Wepd"),
    ),
    "pgn-tree": ("games", BY_TREE, BY_GAME, pgn_extract("-Wsan")),
    "choose-tag": (
        "games",
        Side("choosing by a tag", CHOSEN.format('where="White~svidler"')),
        Side("`read_headers`, `read_game`", BY_HEADERS),
        pgn_extract("-TwSvidler"),
    ),
    "choose-position": (
        "games",
        Side("by a position", CHOSEN.format(f"reaches={OPENING!r}")),
        Side("`read_game`, `push`, `==`", SEARCH.format(AT_OPENING), f"wanted = chess.Board({OPENING!r})"),
        pgn_extract(f"-Tf{OPENING}"),
    ),
    "choose-material": (
        "games",
        Side("by material", CHOSEN.format('material="KRP*vKRP*"')),
        Side("`read_game`, `push`, bitboards", SEARCH.format(ROOK_ENDING)),
        pgn_extract("-y", str(Path(__file__).with_name("rook-endings.txt"))),
    ),
    "pgn-annotated": ("annotated", BY_TREE, BY_GAME),
    "pgn-convert": ("games", each("PGN to PGN: `convert`", 'feen.convert(x, "pgn").text'), BY_GAME),
    "play": (
        "sans",
        Side("a game by `record.play(san)`", PLAY.format(START, "x", "board = board.play", "feen.to_fen")),
        Side("`push_san`", PLAY.format("chess.Board()", "x", "board.push_san", "chess.Board.fen")),
    ),
    "random": (
        "plies",
        random_play("a random ply, in `uci`", START, 'board.legal_moves("uci")', "board = board.play"),
        random_play("`legal_moves`, `push`", "chess.Board()", "list(board.legal_moves)", "board.push"),
    ),
    "outcome": (
        "sans",
        judged("a game by `play`, with `outcome` on each move", START, PLAYED, "board.outcome"),
        judged("`push_san`, `outcome()`", "chess.Board()", "board.push_san(move)", "board.outcome()"),
    ),
    "outcome-nodes": (
        "sans",
        judged("the same by a node's `add`", f"feen.MoveTree({START})", ADDED, "board.outcome"),
        judged("the same, with `add_variation`", *VARIATION, "board.outcome()"),
    ),
    "outcome-random": (
        "plies",
        whole_games(
            "a random ply, with `outcome`", START, 'board.legal_moves("uci")', PLAYED, "board.outcome"
        ),
        whole_games("`legal_moves`, `push`, `outcome()`", *RANDOM_PUSH, "board.outcome()"),
    ),
    "process": (
        "starts",
        process("a process that plays a move", f'import feen; feen.read("{OPENING}").record.play("Bb5")'),
        process("python-chess's", f'import chess; chess.Board("{OPENING}").push_san("Bb5")'),
    ),
    "import": ("starts", process("one that only imports", "import feen"), process("its", "import chess")),
    "read-en-passant": ("en-passant", each("`read` with en passant", RECORD), BOARD._replace(inputs="")),
    "read-epd": ("epd", each("`read` of EPD", RECORD), each("`from_epd`", "chess.Board.from_epd(x)")),
    "moves": ("fens", legal_moves("uci"), each("`legal_moves`", "list(chess.Board(x).legal_moves)")),
    "moves-san": (
        "fens",
        legal_moves("san"),
        each("the same, each with `san()`", "list(map((board := chess.Board(x)).san, board.legal_moves))"),
    ),
    "crazyhouse-write": (
        "crazyhouse",
        each("`write`", 'keep(feen.write(x, "fen").text)', RECORD),
        CRAZYHOUSE,
    ),
    "crazyhouse-to-fen": ("crazyhouse", each("`to_fen`", "keep(feen.to_fen(x))", RECORD), CRAZYHOUSE),
    "shogi-kif": (
        "kifs",
        each("a KIF's last position", f"keep(feen.to_sfen({LAST}))"),
        Side("python-shogi", PLAY.format(*SHOGI_KIF)),
        Side("cshogi, C++", PLAY.format(*CSHOGI_KIF)),
    ),
    "shogi-moves": (
        "sfens",
        legal_moves("usi"),
        each("python-shogi", "list(shogi.Board(x).legal_moves)", inputs="few-sfens"),
        each("cshogi, C++", "list(cshogi.Board(x).legal_moves)"),
    ),
    "xiangqi-play": (
        "xiangqi-games",
        each(
            "a game by `play`", 'feen.to_xiangqi_fen(feen.read("startpos", game="xiangqi").record.play(*x))'
        ),
        each("pyffish's `get_fen`, C++", 'pyffish.get_fen("xiangqi", pyffish.start_fen("xiangqi"), x)'),
    ),
    "xiangqi-moves": (
        "xiangqi",
        legal_moves("uci"),
        each("pyffish", 'pyffish.legal_moves("xiangqi", x, [])'),
    ),
    **chess_rows.ROWS,
    "feen-compiled": (
        *chess_rows.ROWS["feen-from-fen"][:2],
        each("rust-chess, Rust", "rust_chess.Board(x)"),
        each("bulletchess, C", "bulletchess.Board.from_fen(x)"),
    ),
    "feen-valid-shogi": ("shogi-feens", each("`is_valid`, shogi", "feen.is_valid(x)"), SHOGI, CSHOGI),
    "feen-from-sfen": ("sfens", each("`from_sfen`", "feen.from_sfen(x)"), SHOGI, CSHOGI),
    "feen-to-sfen": (
        "shogi-feens",
        each("`parse`, then `to_sfen`", "feen.to_sfen(feen.parse(x))"),
        each("python-shogi's `sfen()`", "x.sfen()", "shogi.Board(x)", "sfens"),
        each("cshogi's `sfen()`, C++", "x.sfen()", "cshogi.Board(x)", "sfens"),
    ),
    "feen-go": ("go", each("`is_valid`, a full 19×19 board", "feen.is_valid(x)"), BOARD),
    "feen-chu": ("chushogi", each("`parse`, 12×12 chu shogi", "feen.parse(x)"), BOARD),
    "feen-3d": ("raumschach", each("`parse`, 5×5×5 Raumschach", "feen.parse(x)"), BOARD),
    "feen-pin": (
        "pins",
        each("`Pin.parse`", "feen.Pin.parse(x)"),
        Side("a dict look-up", "for x in items: table[x]", "table = dict.fromkeys(items)"),
    ),
    "array": ("many-fens", to_array("`to_array`, planes from a list of FENs", "items"), MASKS),
    "array-file": ("many-fens", to_array("the same from a file", "path"), MASKS),
    "array-records": ("fens", to_array("from records", "items", f"items = [{RECORD} for x in items]"), MASKS),
}
