import copy
import pickle
import re
from itertools import product

import pytest

from feen import Epin, Pin, Side, Sin, State
from tests.helpers import marked, refusal

GRAMMARS = {Pin: rb"[-+]?[A-Za-z]\^?", Epin: rb"[-+]?[A-Za-z]\^?'?", Sin: rb"[A-Za-z]"}
# Letters at both ends, their ASCII neighbours, every mark, and bytes that trip careless decoders.
ALPHABET = b"AKZakz@[`{+-^'01 \n\x00\xc3\xa9\xff"
PREFIXES = {State.NORMAL: "", State.ENHANCED: "+", State.DIMINISHED: "-"}


def expected_code(kind, data):
    if kind is Epin and 0 < len(data) <= 4:
        return "InvalidDerivationMarker" if b"'" in data[:-1] else expected_code(Pin, data.removesuffix(b"'"))
    for pattern, code in [
        (rb"", "Empty"),
        (rb"..+" if kind is Sin else rb"....+", "TooLong"),
        (rb"[^-+]..|[^-+A-Za-z].", "InvalidStateModifier"),
        (rb".|[-+][^A-Za-z].?", "InvalidLetter"),
    ]:
        if re.fullmatch(pattern, data, re.DOTALL):
            return code
    return "InvalidTerminalMarker"


@pytest.mark.parametrize("kind", GRAMMARS)
def test_every_short_byte_string(kind):
    inputs = [bytes(each) for length in range(4) for each in product(ALPHABET, repeat=length)]
    inputs += [bytes(each) for length in (4, 5) for each in product(b"K+^'1", repeat=length)]
    for data in inputs:
        valid = re.fullmatch(GRAMMARS[kind], data) is not None
        assert kind.is_valid(data) is valid
        if valid:
            assert kind.parse(data) is kind.try_parse(data) is kind.parse(data.decode())
            assert str(kind.parse(data)) == data.decode()
        else:
            error = refusal(kind.parse, data)
            assert error.code == expected_code(kind, data), data
            assert 0 <= error.offset <= error.end <= len(data)


@pytest.mark.parametrize(("kind", "size"), [(Pin, 312), (Epin, 624), (Sin, 52)])
def test_every_value_is_one_shared_object(kind, size):
    codes = [int(token) for token in kind.all()]
    assert codes == sorted(set(codes))
    assert len(codes) == size
    assert 0 < codes[0] < codes[-1] < 2**16
    for token in kind.all():
        assert kind.from_int(int(token)) is kind.parse(str(token)) is eval(repr(token)) is token
        assert pickle.loads(pickle.dumps(token)) is copy.copy(token) is copy.deepcopy(token) is token
        assert token not in (int(token), str(token))
        assert str(token.flip()) == str(token).swapcase()
        assert (token.is_first, token.is_second) == (token.letter.isupper(), token.letter.islower())
        assert token.with_side(token.side.flip()) is token.flip()
        assert token.with_abbr("Q").with_abbr(token.abbr) is token
        assert token.with_abbr("Q").abbr == "Q"
        assert len(str(token)) <= kind.MAX_LENGTH


@pytest.mark.parametrize("kind", [Pin, Epin])
def test_building_and_transforming_every_piece(kind):
    flags = (False, True)
    for abbr, side, state, terminal, derived in product(
        Pin.ABBRS, Side, State, flags, flags[: 1 + (kind is Epin)]
    ):
        piece = kind(abbr, side, state, terminal=terminal, **({"derived": True} if derived else {}))
        letter = abbr if side is Side.FIRST else abbr.lower()
        prefix, suffix = PREFIXES[state], "^" * terminal + "'" * derived
        assert (piece.prefix, piece.letter, piece.suffix) == (prefix, letter, suffix)
        assert f"{piece}" == prefix + letter + suffix
        assert (piece.abbr, piece.side, piece.state, piece.is_terminal) == (abbr, side, state, terminal)
        assert (piece.is_normal, piece.is_enhanced, piece.is_diminished) == tuple(state is s for s in State)
        assert str(piece.enhance()) == "+" + letter + suffix
        assert str(piece.diminish()) == "-" + letter + suffix
        assert str(piece.normalize()) == letter + suffix
        assert str(piece.unenhance()) == str(piece).lstrip("+")
        assert str(piece.undiminish()) == str(piece).lstrip("-")
        assert [str(piece.with_state(s)) for s in State] == [p + letter + suffix for p in PREFIXES.values()]
        assert str(piece.with_terminal(False)) == str(piece).replace("^", "")
        assert piece.with_terminal(True).is_terminal


def test_every_epin_wraps_its_pin():
    for piece in Epin.all():
        text = str(piece).rstrip("'")
        assert piece.pin is Pin.parse(text)
        assert piece.pin != piece
        assert piece.is_derived is not piece.is_native
        assert piece.is_derived == str(piece).endswith("'")
        assert piece.derive() is piece.with_derived(True) is Epin.parse(text + "'")
        assert piece.native() is Epin.from_pin(piece.pin) is Epin.parse(text)
        assert str(piece.with_pin(Pin.parse("-q"))) == "-q" + "'" * piece.is_derived


def test_comparisons():
    sample = Epin.all()[::7]
    for one, other in product(sample, sample):
        assert one.same_abbr(other) == (one.abbr == other.abbr)
        assert one.same_side(other) == (one.side == other.side)
        assert one.same_state(other) == (one.state == other.state)
        assert one.same_terminal(other.pin) == (one.is_terminal == other.is_terminal)
        assert one.same_derived(other) == (one.is_derived == other.is_derived)


def test_tokens_cannot_be_changed():
    king = Pin.parse("K")
    with pytest.raises(AttributeError, match="cannot be changed"):
        king.abbr = "Q"
    with pytest.raises(AttributeError, match="cannot be changed"):
        del king.abbr
    assert king.abbr == "K"


@pytest.mark.parametrize("value", [None, 5, ["K"], Pin.parse("K"), bytearray(b"K")])
def test_wrong_types(value):
    assert Pin.try_parse(value) is None
    assert not Pin.is_valid(value)
    with pytest.raises(TypeError, match="expected str or bytes"):
        Pin.parse(value)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Pin("K", 0),
        lambda: Pin("K", Side.FIRST, terminal="no"),
        lambda: Pin.from_int("1"),
        lambda: Pin.from_int(True),
        lambda: Pin.parse("K").same_state(Sin("W", Side.FIRST)),
        lambda: Epin.from_pin("K"),
    ],
)
def test_wrong_parts_are_type_errors(call):
    with pytest.raises(TypeError, match="expected"):
        call()


def test_bad_parts():
    assert refusal(Pin, "k", Side.FIRST).code == "InvalidLetter"
    assert refusal(Pin, "K", "third").code == "InvalidArgument"
    for code in (0, 27, 0xC1, 0x201, -1, 10**5000):
        assert refusal(Pin.from_int, code).code == "InvalidPackedInteger"


@pytest.mark.parametrize(("text", "span"), [("♔", "♔"), ("+é", "é"), ("K+", "+"), ("\ud800", "\ud800")])
def test_spans_count_characters(text, span):
    assert marked(refusal(Pin.parse, text)) == span
