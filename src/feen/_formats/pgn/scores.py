"""Results that are scores, such as draughts's `2-0` and Othello's `34-30`. A tree keeps only who won."""

import re

from feen._formats.format import Parsed
from feen._loading import regex
from feen._record.tags import Tag

SCORE = regex("([0-9]{1,3})-([0-9]{1,3})")


def result_of_score(score: str) -> str:
    """As PGN writes it, or "" if nobody scored or this is no score."""
    first, second = map(int, match.groups()) if (match := SCORE.fullmatch(score)) else (0, 0)
    return "1-0" if first > second else "0-1" if first < second else "1/2-1/2" if first else ""


def with_score(parsed: Parsed, pattern: re.Pattern[str]) -> Parsed:
    """A score after the moves was taken for one of them. It becomes their ending, and the Result tag."""
    movetext = parsed.movetext
    if not (
        movetext and movetext.last == len(movetext.nodes) - 1 and pattern.fullmatch(movetext.nodes[-1].text)
    ):
        return parsed
    after_variation = movetext.annotations[movetext.last].opening_comment
    last, parent = movetext.take_back()
    movetext.main.pop()
    movetext.closing = last.text, last.span
    if result := result_of_score(last.text):
        parent = movetext.add(result, last.span[0], parent, is_ending=True)
    if after_variation:
        movetext.annotations[parent].comments.append(" " + after_variation)
    if any(tag.name == "Result" for tag in parsed.tags):
        return parsed
    return parsed._replace(tags=(*parsed.tags, Tag("Result", last.text)))
