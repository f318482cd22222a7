"""Makes web/view/model.js from the editor's Python types: `python -m tests.editor.js_types`."""

import dataclasses
import enum
import types
import typing
from pathlib import Path

from feen._editor.decoding import ACTIONS, QUERIES, fields_of
from feen._editor.views.view_types import Answer, Offer, Option, View

MODEL = Path(__file__).parents[2] / "web/view/model.js"
PLAIN = {
    str: "string",
    int: "number",
    float: "number",
    bool: "boolean",
    object: "unknown",
    type(None): "null",
}


def model():
    named = {}

    def written(kind):
        origin, arguments = typing.get_origin(kind), typing.get_args(kind)
        if kind in PLAIN:
            return PLAIN[kind]
        if origin in (typing.Union, types.UnionType):
            return " | ".join(map(written, arguments))
        if origin is typing.Literal:
            return " | ".join(f'"{value}"' for value in arguments)
        if origin is list or arguments[1:] == (...,):
            return f"Array<{written(arguments[0])}>"
        if origin is tuple:
            return f"[{', '.join(map(written, arguments))}]"
        if origin is dict:
            return f"Record<string, {written(arguments[1])}>"
        if kind.__name__ not in named:
            named[kind.__name__] = definition(kind)
        return kind.__name__

    def members(kind):
        if dataclasses.is_dataclass(kind):
            rows = [
                (name.removesuffix("_"), written(hint).removesuffix(" | null"), required)
                for name, hint, required in fields_of(kind)
            ]
        else:
            hints = typing.get_type_hints(kind).items()
            rows = [(name, written(hint), name in kind.__required_keys__) for name, hint in hints]
        if kind in (Offer, Option):
            rows[-1] = ("action", "Action", True)
        return [f"{name}{'' if required else '?'}: {text}" for name, text, required in rows]

    def definition(kind):
        if issubclass(kind, enum.Enum):
            return " | ".join(f'"{member.value}"' for member in kind)
        return "{\n" + "".join(f" *   {member},\n" for member in members(kind)) + " * }"

    written(View)
    written(Answer)
    for title, key, kinds in (("Action", "type", ACTIONS), ("Query", "ask", QUERIES)):
        choices = (", ".join([f'{key}: "{name}"', *members(kind)]) for name, kind in kinds.items())
        named[title] = "\n *   | ".join(f"{{ {choice} }}" for choice in choices)
    typedefs = "".join(f"/**\n * @typedef {{{text}}} {name}\n */\n\n" for name, text in named.items())
    heading = "// What Python's editor takes and returns. Made by tests/editor/js_types.py: do not edit."
    return f"{heading}\n\n{typedefs}export {{}};\n"


if __name__ == "__main__":
    MODEL.write_text(model())
