"""The rows of single chess positions."""

from benchmarks.measuring import each

RECORD = "feen.read(x).record"
BOARD = each("`chess.Board(fen)`", "chess.Board(x)", inputs="fens")
FEN = each("`board.fen()`", "x.fen()", "chess.Board(x)", "fens")
MIRROR = each("`board.mirror()`", "x.mirror()", "chess.Board(x)", "fens")
STATUS = each("`chess.Board(fen).status()`", "chess.Board(x).status()")
DIFF = 'str(x.board_diff({"e2": None, "e4": "P"}))'
FLIP = "feen.parse(x).flip_ranks().swap_sides()"

ROWS = {
    "read-fen": ("fens", each("`read` of a FEN", RECORD), BOARD),
    "problems": ("fens", each("`read`, then `problems`", f"feen.problems({RECORD})"), STATUS),
    "flip-colors": ("fens", each("`Record.flip_colors`", "x.flip_colors()", RECORD), MIRROR),
    "feen-valid": ("feens", each("`is_valid`, chess", "feen.is_valid(x)"), BOARD),
    "feen-parse": ("feens", each("`parse`, then `squares`", "feen.parse(x).squares"), BOARD),
    "feen-from-fen": ("fens", each("`from_fen`, marks included", "feen.from_fen(x)"), BOARD),
    "feen-to-fen": ("feens", each("`parse`, then `to_fen`", "feen.to_fen(feen.parse(x))"), FEN),
    "feen-diff": ("feens", each("`board_diff` of two squares, then `str`", DIFF, "feen.parse(x)"), FEN),
    "feen-flip": ("feens", each("`parse`, `flip_ranks`, `swap_sides`", FLIP), MIRROR),
}
