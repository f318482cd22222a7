"""Board-game positions in FEEN, for any two-player game on a board of one to three dimensions.

`parse` and `is_valid` are strict. `read` takes FEN, SFEN, xiangqi FEN and messy pastes too.
"""

from feen._errors import ErrorCode, FeenError
from feen._json import json_default, json_object_hook
from feen._notation.check import is_valid
from feen._notation.limits import MAX_DIMENSION_SIZE, MAX_DIMENSIONS, MAX_LENGTH, MAX_SQUARES
from feen._position import Hand, Position, parse
from feen._tokens import Epin, Pin, Side, Sin, State
from feen._version import __version__ as __version__
