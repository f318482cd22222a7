"""`feen moves`."""

from argparse import Namespace

from feen._cli.console import Console
from feen._cli.show import only_reading
from feen._errors import ErrorCode, FeenError


def moves(arguments: Namespace, console: Console) -> None:
    reading = only_reading(arguments, console)
    if reading is None:
        return
    record = reading.record
    try:
        legal = record.legal_moves(arguments.notation)
    except FeenError as error:
        if error.code is not ErrorCode.UNKNOWN_MOVES:
            raise
        console.position_failed()
        console.say(error.message)
        return
    for move in legal:
        console.out(move)
    if not legal:
        console.say(
            "there is no legal move: this is checkmate" if record.is_checkmate else "there is no legal move"
        )
