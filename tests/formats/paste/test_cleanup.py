"""Each kind of clean-up around a position gets its own note, and leaves errors where they were."""

import io
import json

import pytest

import feen
from tests.helpers import marked, refusal

BOARD = "k7/8/8/8/8/8/8/K7"
FEN = f"{BOARD} w - - 0 1"


def said(reading):
    return [(note.code, note.message) for note in reading.notes]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (f"  {FEN}\n", "SpacingFixed", "around the position"),
        (FEN.replace(" ", "_"), "SpacingFixed", "between fields"),
        (FEN.replace("/", " / "), "SpacingFixed", "between ranks"),
        (FEN.replace("-", "\u2013"), "CharactersReplaced", "look-alike"),
        (FEN.replace(" ", "%20"), "CharactersReplaced", "percent escapes"),
        (f"'{FEN}'", "Unwrapped", "its quotes"),
        (f"```{FEN}```", "Unwrapped", "its code block"),
        (f"[fen]{FEN}[/fen]", "Unwrapped", "its markup"),
        (f"3. {FEN}", "Unwrapped", '"3." in front'),
        (f"Study: {FEN}", "Unwrapped", 'its label, "Study:"'),
        (f"{FEN}.", "Unwrapped", "the punctuation after it"),
        (f'[FEN "{FEN}"]', "Unwrapped", "its PGN tag"),
        (json.dumps({"fen": FEN}), "Unwrapped", "a JSON object"),
    ],
)
def test_one_repair_gets_one_note(text, code, words):
    reading = feen.read(text)
    assert feen.to_fen(reading.record) == FEN
    assert [(each, words in message) for each, message in said(reading)] == [(code, True)]


def test_feen_whose_pieces_spell_a_label_is_left_alone():
    assert str(feen.read(" fen / W/w").position) == "fen / W/w"


def test_a_line_break_in_an_operation_becomes_a_space():
    assert feen.read(f'{BOARD} w - - c0 "one\ntwo_three";').record.tags["c0"] == "one two_three"


def test_a_closing_quote_is_not_part_of_the_last_operation():
    assert dict(feen.read(f'\u201c{BOARD} w - - c0 "a\u2013b";\u201d').record.tags) == {"c0": "a\u2013b"}


@pytest.mark.parametrize(
    "wrap",
    [
        "  “{}”  ".format,
        "FEN: {}.".format,
        lambda text: "é: " + text.replace(" ", "%20"),
        lambda text: text.replace("/", "/\u200b").replace(" ", "   "),
        lambda text: json.dumps({"note": "é", "fen": text}).replace("/", "\\/"),
    ],
)
@pytest.mark.parametrize("as_bytes", [False, True])
def test_an_error_points_into_the_text_as_it_was_given(wrap, as_bytes):
    text = wrap(f"{BOARD} w - z9 0 1")
    error = refusal(feen.read, text.encode() if as_bytes else text)
    assert marked(error) == (b"z9" if as_bytes else "z9")


@pytest.mark.parametrize(("text", "place"), [("k%3F6", "%3F"), ("k\uff1f6", "\uff1f")])
def test_an_error_in_a_replaced_character_takes_in_all_that_stood_for_it(text, place):
    assert marked(refusal(feen.read, FEN.replace("k7", text))) == place


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("last", ["", "\n3. Bc4 *"])
def test_an_error_in_a_file_is_narrowed_to_its_line(end, last):
    text = f'[White "A"]\n\n1. e4 *\n\n[White "B"]\n\n1. e4 e5\n2. Nf3 Nf3{last}'.replace("\n", end)
    error = refusal(list, feen.read_all(io.BytesIO(text.encode())))
    assert (error.line, error.text, error.offset, error.end) == (8, "2. Nf3 Nf3", 7, 10)


def test_the_semicolon_that_ends_an_operation_is_no_punctuation():
    assert "Unwrapped" not in dict(said(feen.read(f' {BOARD} w - - c0 "a";')))


def test_a_text_may_be_just_as_long_as_the_limit():
    text = FEN.ljust(feen.MAX_READ_LENGTH)
    assert feen.read(text).position == feen.from_fen(text) == feen.from_fen(FEN)
    assert refusal(feen.read, text + " ").code == refusal(feen.from_fen, text + " ").code == "InputTooLong"
