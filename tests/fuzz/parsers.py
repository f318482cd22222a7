"""Seeded fuzzing of the parsers: `python -m tests.fuzz.parsers SECONDS [TARGET ...]`.

A target makes one damaged input and checks it. Only FeenError may come out, and no input may take long.
"""

import datetime
import io
import random
import sys
import time
import traceback
import zipfile
from contextlib import suppress
from functools import cache, partial

import feen
from feen import FeenError
from feen._games.designer import ini_settings
from tests.files.samples import MATE, ROOK
from tests.files.test_workbooks import WRITERS
from tests.fuzz.damage import damaged, damaged_json
from tests.fuzz.samples import INI, RECORDS
from tests.invariants import check_file, check_games, check_move, check_read

_SGF_WORDS = "AB AW AE B W PL SZ CA GM HA AR LB LN TR VW XKO [] [zz] [aa:ZZ] [shift_jis] [utf-16] [idna] (; ;"
_PDN_WORDS = 'x - : K FEN GameType Variant SetUp 1-1 0-2 ... /FEN a1 j10 "26" "40" ( ) { } $ ?!'
_XML_WORDS = (
    't="s" t="b" t="e" t="d" t="inlineStr" r="XFD1048576" r="A0" s="1" &#0; _xD800_ <c> <row> <v/> ../'
)
_SETTING_VALUES = (
    "true false - * p k n pk *1 *9 a* z* a1 d4 1 2 5 12 26 p:q k:p p:- p:1 arrow duck past static top"
)
_SLOW_SECONDS = 5


def _encoded(text):
    return text.encode("utf-8", "surrogateescape")


def _record(kinds, words, rng):
    name = rng.choice([name for name in RECORDS if name.startswith(kinds)])
    if name.startswith("jkf") and rng.random() < 0.7:
        return _encoded(damaged_json(rng, RECORDS[name]))
    return _encoded(damaged(rng, RECORDS[name], words.split()))


def _check_record(format, data):
    for named in (None, format):
        check_read(data, named)
        check_file(data, named)


def _betza(rng):
    def part():
        modifiers = "".join(rng.choices("mcpgniefblrvsh", k=rng.choice([0, 1, 2, 4])))
        atom = rng.choice("WFDNAHGCLZJKRBQ")
        return modifiers + atom + rng.choice(["", "", atom, rng.choice("01279")])

    text = "".join(part() for _ in range(rng.choice([1, 2, 3, 12])))
    text = damaged(rng, text) if rng.random() < 0.3 else text
    slot = rng.choice(["customPiece1 = n", "customPiece1 = p", "king = k"])
    return _encoded(f"[a:{rng.choice(['chess', 'minishogi', 'minixiangqi'])}]\n{slot}:{text}\n")


def _ini(rng):
    if rng.random() < 0.4:
        return _encoded(damaged(rng, INI, list(ini_settings.SLOTS)))
    lines = [rng.choice([INI, f"[a:{rng.choice(feen.games()).id}]"])]
    keys = [
        key for key in ini_settings._SPELLINGS.values() if "CustomPiece" not in key and "mobility" not in key
    ]
    # A file with a bad line is refused whole, so a line mostly stays only if it is taken.
    for _ in range(rng.randint(1, 12)):
        lines.append(f"{rng.choice(keys)} = {rng.choice([*_SETTING_VALUES.split(), *['true'] * 20])}")
        try:
            feen.load_games(io.StringIO("\n".join(lines)))
        except FeenError:
            lines = lines if rng.random() < 0.02 else lines[:-1]
        except Exception:
            break  # The check will meet it again.
    return _encoded("\n".join(lines))


@cache
def _games_by_notation():
    notations = sorted({name for game in feen.games() for name in game.notations})
    return {name: [game for game in feen.games() if name in game.notations] for name in notations}


def _move(rng):
    notation, games = rng.choice(list(_games_by_notation().items()))
    record = feen.read("startpos", game=rng.choice(games)).record
    for _ in range(rng.choice([0, 3, 12])):
        if moves := record.legal_moves(notation):
            record = record.play(rng.choice(moves), notation=notation)
    moves = record.legal_moves(notation) or ("a1",)
    words = [*"".join(moves[:20]), *"@=x+#,O前中後同打成不", "pass", "0000", "O-O"]
    texts = [damaged(rng, rng.choice(moves), words) for _ in range(20)]
    return record, rng.choice([notation, notation, None]), texts


def _check_moves(case):
    record, notation, texts = case
    for text in texts:
        check_move(record, text, notation)


@cache
def _workbooks():
    rows = [
        ["FEN", "Day", "Moves", "N"],
        [ROOK, datetime.date(2024, 2, 29), "Rb8+", 1.5],
        [MATE, True, "", 7],
    ]
    archives = [zipfile.ZipFile(io.BytesIO(write(rows))) for write in WRITERS.values()]
    return [
        {
            name: each.read(name).decode()
            for name in each.namelist()
            if not name.startswith(("doc", "xl/theme"))
        }
        for each in archives
    ]


def _xlsx(rng):
    parts, file = dict(rng.choice(_workbooks())), io.BytesIO()
    name = rng.choice([*parts, *["xl/worksheets/sheet1.xml"] * 6])
    kind = rng.randrange(10)
    if kind == 0:
        del parts[name]
    elif kind < 8:
        # Within one value or one text, the XML mostly stays sound.
        mark = rng.choice(['"', ">", "\0"])
        pieces = parts[name].split(mark)
        at = rng.randrange(len(pieces))
        pieces[at] = damaged(rng, pieces[at], _XML_WORDS.split())
        parts[name] = mark.join(pieces)
    with zipfile.ZipFile(file, "w") as archive:
        for name, text in parts.items():
            archive.writestr(zipfile.ZipInfo(name), _encoded(text), zipfile.ZIP_DEFLATED)
    data = bytearray(file.getvalue())
    for _ in range(rng.randint(1, 3) if kind >= 8 else 0):
        data[rng.choice([rng.randrange(len(data)), -rng.randrange(1, 500)])] = rng.randrange(256)
    return bytes(data)


_COLLECTION = [
    '[White "Ann"] [WhiteElo "950"] [Date "2020.06.??"] [Round "1.10"] 1. e4 d5 2. exd5 1-0',
    "先手：甲\n開始日時：2020/01/02\n1 ７六歩(77)\n2 投了",
    "(;SZ[9]DT[2020-01]RE[B+R];B[cc])",
]
_CONDITIONS = ["White~ann", "WhiteElo>=950", "Date<2020.06.30", 'Player!="甲"', "Round<1.9", "Result=1-0"]
_CONDITION_WORDS = "= != ~ < <= > >= ' \" “ ” ? ?? - . / 年 ² ٣ ９ 1e999 nan inf -0 Date Round " + "9" * 5000
_MATERIAL_WORDS = "v V * ** + - ^ ' K k P* +R ı ß K 0 9"


def _choice(name, samples, words, rng):
    return name, [damaged(rng, rng.choice(samples), words.split()) for _ in range(20)]


def _check_choices(case):
    """Each is refused, or chooses some of the entries in their order."""
    name, texts = case
    for text in texts:
        with suppress(FeenError):
            lines = [reading.line for reading in feen.read_all(_COLLECTION, **{name: text})]
            assert lines == sorted({*lines} & {1, 2, 3})


# How to make an input, and how to check it.
TARGETS = {
    "betza": (_betza, check_games),
    "ini": (_ini, check_games),
    "notations": (_move, _check_moves),
    "sgf": (partial(_record, "sgf", _SGF_WORDS), partial(_check_record, "sgf")),
    "pdn": (partial(_record, ("pdn", "draughts"), _PDN_WORDS), partial(_check_record, "pdn")),
    "othello": (partial(_record, ("obf", "othello"), "pass X O a1 h8"), partial(_check_record, "obf")),
    "ki2": (partial(_record, "ki2", "同 打 成 左 上 変化： まで"), partial(_check_record, "ki2")),
    "jkf": (partial(_record, "jkf", ""), partial(_check_record, "jkf")),
    "xlsx": (_xlsx, check_file),
    "conditions": (partial(_choice, "where", _CONDITIONS, _CONDITION_WORDS), _check_choices),
    "material": (
        partial(_choice, "material", ["KRP*vKRP*", "K+RvK", "S*v"], _MATERIAL_WORDS),
        _check_choices,
    ),
}


def fuzz(target, seed):
    make, check = TARGETS[target]
    case = make(random.Random(seed))
    try:
        check(case)
    except Exception as error:
        error.add_note(f"fuzz({target!r}, {seed}): {case!a:.600}")
        raise


def _fuzz_for(seconds, target):
    """Prints each new kind of failure, and returns how many there were."""
    first, end, seen = random.randrange(10**9), time.monotonic() + seconds, set()
    seed = first
    with suppress(KeyboardInterrupt):
        while time.monotonic() < end:
            start = time.process_time()
            try:
                fuzz(target, seed)
                assert time.process_time() - start < _SLOW_SECONDS, f"fuzz({target!r}, {seed}) is slow"
            except Exception as error:
                last = traceback.extract_tb(error.__traceback__)[-1]
                if (kind := (type(error), last.filename, last.lineno)) not in seen:
                    seen.add(kind)
                    traceback.print_exception(error, limit=-4, chain=False)
            seed += 1
    print(f"{target}: {seed - first} inputs from seed {first}, {len(seen)} kinds of failure", flush=True)
    return len(seen)


if __name__ == "__main__":
    sys.exit(sum(_fuzz_for(float(sys.argv[1]), target) for target in sys.argv[2:] or TARGETS) > 0)
