"""The editor's two stored formats: the share link, and the state that survives a reload."""

from dataclasses import asdict, dataclass
from urllib.parse import quote, unquote

from feen._editor.action import Action, Json, refuse
from feen._editor.history import History, Step
from feen._notation.check import is_valid
from feen._position import Position
from feen._tokens import Epin

VERSION = 1


@dataclass
class Settings:
    flipped: bool = False
    letters: bool = False
    keep_marks: bool = True


def link_fragment(position: Position) -> str:
    return quote(str(position), safe="/")


def link_text(fragment: str) -> str:
    return unquote(fragment)


def save(history: History, settings: Settings, custom: Epin) -> Json:
    return {
        "version": VERSION,
        "steps": [list(step) for step in (*history.past, history.current, *reversed(history.future))],
        "current": len(history.past),
        "settings": asdict(settings),
        "piece": str(custom),
    }


def restore(saved: Action) -> tuple[History, Settings, Epin]:
    if saved.number("version") != VERSION:
        raise refuse("the saved work comes from a newer version of the editor")
    steps, current = saved.get("steps", list), saved.number("current")
    if not 0 <= current < len(steps) or not all(map(_is_step, steps)):
        raise refuse("the saved work is damaged")
    steps = [Step(*step) for step in steps]
    history = History(steps[current])
    history.past, history.future = steps[:current], steps[:current:-1]
    settings = saved.part("settings")
    return history, Settings(**{name: settings.get(name, bool) for name in asdict(Settings())}), saved.piece()


def _is_step(step: object) -> bool:
    return (
        isinstance(step, list)
        and len(step) == 2
        and all(isinstance(s, str) for s in step)
        and is_valid(step[0])
    )
