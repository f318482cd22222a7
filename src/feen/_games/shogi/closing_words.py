"""How a shogi game ends, in each format's words. A tree keeps KIF's word, or CSA's if KIF has none."""

from typing import Literal, NamedTuple

from feen._board.endings import RESULTS


class Ending(NamedTuple):
    kif: str
    # JKF uses CSA's names too.
    csa: str
    # For the side to move.
    outcome: Literal["win", "loss", "draw", ""]


RESIGNATION = Ending("投了", "TORYO", "loss")
# CSA names the side that broke a rule: +ILLEGAL_ACTION or -ILLEGAL_ACTION.
_WIN_BY_FOUL = Ending("反則勝ち", "ILLEGAL_ACTION", "win")
_LOSS_BY_FOUL = Ending("反則負け", "ILLEGAL_MOVE", "loss")
PAUSES = ("中断", "封じ手")
AFTER_THE_END = "this follows the game's result"
ENDINGS = [
    RESIGNATION,
    _WIN_BY_FOUL,
    _LOSS_BY_FOUL,
    Ending("中断", "CHUDAN", ""),
    Ending("千日手", "SENNICHITE", "draw"),
    Ending("持将棋", "JISHOGI", "draw"),
    Ending("不詰", "FUZUMI", ""),
    Ending("詰み", "TSUMI", "loss"),
    Ending("切れ負け", "TIME_UP", "loss"),
    Ending("時間切れ", "TIME_UP", "loss"),
    Ending("入玉勝ち", "KACHI", "win"),
    Ending("不戦勝", "", "win"),
    Ending("不戦敗", "", "loss"),
    Ending("", "HIKIWAKE", "draw"),
    Ending("", "MAX_MOVES", "draw"),
]
_FOR_THE_OTHER_SIDE = {"反則勝ち": "反則負け", "反則負け": "反則勝ち", "不戦勝": "不戦敗", "不戦敗": "不戦勝"}


def ending_of(text: str, first_to_move: bool) -> Ending:
    """What a tree's ending means. A loss for the side to move is taken for a resignation."""
    if text in RESULTS:
        is_loss = text == ("0-1" if first_to_move else "1-0")
        return RESIGNATION if is_loss else Ending("", "HIKIWAKE" if text == "1/2-1/2" else "", "")
    if text.startswith("%"):
        named = (each for each in ENDINGS if each.csa and each.csa == text[1:])
        return next(named, Ending("", text[1:], ""))
    return next((each for each in ENDINGS if text and each.kif == text), Ending(text, "", ""))


def result_of(text: str, first_to_move: bool) -> str:
    """As PGN writes it, or "*"."""
    if text in RESULTS:
        return text
    outcome = ending_of(text, first_to_move).outcome
    if outcome in ("win", "loss"):
        return "1-0" if (outcome == "win") == first_to_move else "0-1"
    return "1/2-1/2" if outcome else "*"


def ending_with_result(text: str, result: str, first_to_move: bool) -> str:
    """The ending, unless it gives the game to the wrong side. Then its opposite, or else the result."""
    is_wrong = {result, result_of(text, first_to_move)} == {"1-0", "0-1"}
    return _FOR_THE_OTHER_SIDE.get(text, result) if is_wrong else text


def from_csa_name(name: str, first_to_move: bool) -> str:
    if name[1:] == _WIN_BY_FOUL.csa:
        return _LOSS_BY_FOUL.kif if (name[0] == "+") == first_to_move else _WIN_BY_FOUL.kif
    return ending_of("%" + name, first_to_move).kif or "%" + name


def csa_name(text: str, first_to_move: bool) -> str:
    """Or "", if CSA has none."""
    ending = ending_of(text, first_to_move)
    return ("-" if first_to_move else "+") + ending.csa if ending is _WIN_BY_FOUL else ending.csa
