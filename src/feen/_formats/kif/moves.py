"""The lines of KIF and KI2 that hold moves, variations, comments, times and endings."""

import re

from feen._errors import ErrorCode
from feen._formats.endings import AFTER_THE_END, ENDINGS, PAUSES, RESIGNATION, ending_with_result
from feen._formats.movetext import ROOT, Annotations, Movetext
from feen._formats.source import Source
from feen._formats.tree_writing import time_text

ENDING = re.compile(
    "投了|中断|詰|不詰|千日手|持将棋|切れ負け|時間切れ|反則|入玉|不戦|封じ手|宣言|トライ|[A-Za-z]"
)
_TIME = re.compile(r"\(\s*+([0-9]{1,5}):([0-9]{1,2})\s*+/\s*+(?:([0-9]{1,4}):([0-9]{1,2}):([0-9]{1,2}))?")
_KI2_MOVE = re.compile("[▲△☗☖▼▽][^▲△☗☖▼▽]*+")
_SUMMARY = re.compile(r"まで\s*+[0-9０-９]*+手?で?\s*+(.*+)")
_WINNER = re.compile("[先後上下]手の勝ち")
_WINS_OR_LOSES = re.compile("([先後上下])手の[^手勝負敗]*+([勝負敗])")


class MoveReader:
    """Takes those lines in order, and builds `movetext`."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self.movetext = Movetext("game", ("kif",), forgives=True)
        # The moves of the line that is being read, from the root.
        self._line = [ROOT]
        # The number that the file gives to its first move.
        self._first_number = 1
        self._is_main, self._fault = True, ""
        # For each ending from a まで line that names a side: the plies before it, and its result.
        self._results: dict[int, tuple[int, str]] = {}

    @property
    def _said(self) -> Annotations:
        return self.movetext.annotations[self._line[-1]]

    def take_move(self, number: int, text: str, start: int, rest: str) -> None:
        if len(self.movetext.nodes) == 1:
            self._first_number = number
        if self._add(text, start, is_ending=ENDING.match(text) is not None) and (time := _TIME.search(rest)):
            self._said.commands.append(("emt", time_text(60 * int(time[1]) + int(time[2]))))
            if time[3]:
                self._said.commands.append(
                    ("total", time_text(3600 * int(time[3]) + 60 * int(time[4]) + int(time[5])))
                )

    def take_ki2_moves(self, text: str, start: int, end: int) -> None:
        self.movetext.notations = ("ki2",)
        for move in _KI2_MOVE.finditer(text, start, end):
            words = move[0].rstrip()
            is_ending = not words[1:].isascii() and ENDING.match(words, 1) is not None
            self._add(words[1:] if is_ending else words, move.start(), is_ending=is_ending)

    def take_branch(self, number: int) -> None:
        """変化：5手 starts a line in place of move 5 of the line before it."""
        ply = number - self._first_number + 1
        self._is_main = False
        if 1 <= ply <= len(self._line) - self.is_over:
            del self._line[ply:]
        else:
            self._line, self._fault = [ROOT], f"starts a variation of move {number}, which is not there"

    def take_comment(self, line: str) -> None:
        if line[0] == "*":
            self._said.add_comment_line(line[1:])
        elif line[0] == "&":
            self._said.commands.append(("bookmark", line[1:].strip()))
        elif line[0] in "#'" and not line.startswith("#KIF") and line[1:].strip():
            self._said.commands.append(("remark", line[1:].strip()))
        elif (summary := _SUMMARY.match(line)) and (words := summary[1].strip()):
            self._take_summary(words)

    def take_damaged_line(self, text: str, start: int) -> None:
        self._fault = "is not a move or a comment"
        self._add(text, start, is_ending=False)

    def settle_winners(self, first_starts: bool) -> None:
        """A closing word speaks of the side to move, but a まで line may name either side."""
        nodes = self.movetext.nodes
        for index, (plies, result) in self._results.items():
            ending = ending_with_result(nodes[index].ending, result, first_starts == (plies % 2 == 0))
            nodes[index] = nodes[index]._replace(ending=ending)

    @property
    def is_in_variation(self) -> bool:
        return not self._is_main

    @property
    def is_over(self) -> bool:
        """Whether the line that is being read has had its closing word."""
        return bool(self.movetext.nodes[self._line[-1]].ending)

    def _take_summary(self, words: str) -> None:
        """KI2 has only its まで line for an ending, where KIF has a line among the moves too."""
        if self._add(_closing_word(words), 0, is_ending=True) and (named := _WINS_OR_LOSES.search(words)):
            first_wins = (named[1] in "先下") == (named[2] == "勝")
            self._results[self._line[-1]] = len(self._line) - 2, "1-0" if first_wins else "0-1"

    def _add(self, text: str, start: int, *, is_ending: bool) -> bool:
        """A second ending only repeats the first."""
        if self.is_over and is_ending:
            return False
        nodes = self.movetext.nodes
        if nodes[-1].ending in PAUSES and self._line[-1] == len(nodes) - 1:
            self._results.pop(self._line.pop(), None)
            self.movetext.resume()
        elif self.is_over and self._is_main:
            raise self._source.refusal(ErrorCode.AMBIGUOUS, AFTER_THE_END, start, start + len(text))
        elif self.is_over:
            self._line.pop()
            self._fault = self._fault or "follows the end of its variation"
        self._line.append(
            self.movetext.add(text, start, self._line[-1], is_ending=is_ending, fault=self._fault)
        )
        self._fault = ""
        if self._is_main and not is_ending:
            self.movetext.main.append(self._line[-1])
        return True


def _closing_word(summary: str) -> str:
    if summary == "詰":
        return "詰み"
    for ending in ENDINGS:
        if ending.kif and ending.kif in summary.replace("時間切れ", "切れ負け"):
            return ending.kif
    return RESIGNATION.kif if _WINNER.search(summary) else summary
