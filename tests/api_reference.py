"""docs/reference.md, from the code: `python -m tests.api_reference` writes it."""

import enum
import inspect
import re
from functools import cached_property
from pathlib import Path

import feen

PAGE = Path(__file__).parents[1] / "docs/reference.md"
HEAD = """# Reference

This page lists the [commands](#commands), the [functions](#functions) and [classes](#classes) of Python, and
[what is checked in each game](#what-is-checked-in-each-game). It is made from the code. `--help` and `help()`
say the same, with examples.
"""


def annotation_text(annotation):
    text = annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)
    text = re.sub(r"ForwardRef\('\w+\.(\w+)'[^)]*\)", r"\1", text)
    return re.sub(r"\b(?:feen|collections\.abc|typing)(?:\._[\w.]+)?\.(?=[A-Z])", "", text).strip("'")


def call(name, function):
    signature = inspect.signature(function)
    parameters = [
        each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"
    ]
    text = name + re.sub(r"<(\w+\.\w+): '\w+'>", r"\1", str(inspect.Signature(parameters)))
    if isinstance(function, type) or signature.return_annotation in (signature.empty, None, "None"):
        return text
    return f"{text} -> {annotation_text(signature.return_annotation)}"


def words(value):
    """The docstring without its examples, which come last."""
    return inspect.cleandoc(value.__doc__ or "").partition(">>>")[0].rstrip()


def own_classes(kind):
    return [base for base in kind.__mro__ if base.__module__.startswith("feen")]


def member_names(kind):
    names = {each for base in own_classes(kind) for each in (*vars(base), *inspect.get_annotations(base))}
    return sorted(each for each in names - set(getattr(kind, "__members__", ())) if not each.startswith("_"))


def member_line(kind, name):
    value = inspect.getattr_static(kind, name, None)
    if isinstance(value, (property, cached_property)):
        getter = value.fget if isinstance(value, property) else value.func
        head = f"{name}: {annotation_text(inspect.signature(getter).return_annotation)}"
    elif inspect.isfunction(value) or isinstance(value, (classmethod, staticmethod)):
        head = call(name, getattr(kind, name))
    else:
        hints = (inspect.get_annotations(base) for base in own_classes(kind))
        hint = next((each[name] for each in hints if name in each), None)
        return f"- `{name}: {annotation_text(hint)}`" if hint else f"- `{name}`"
    said = " ".join(words(getattr(kind, name)).split())
    return f"- `{head}` {said}".rstrip()


def class_section(name, kind):
    if issubclass(kind, enum.Enum):
        parts = [words(kind), ", ".join(f'`{member.name}` ("{member.value}")' for member in kind)]
    elif kind is feen.Game:  # Games come from the catalogue.
        parts = [words(kind)]
    else:
        parts = [f"`{call(name, kind.__init__ if name == 'EditorWidget' else kind)}`", words(kind)]
    members = "\n".join(member_line(kind, each) for each in member_names(kind))
    return [f"### {name}", *parts, members]


def reference():
    values = {name: getattr(feen, name) for name in sorted([*feen.__all__, "EditorWidget"])}
    functions, classes, constants = ["## Functions"], ["## Classes"], []
    for name, value in values.items():
        if isinstance(value, type):
            classes += class_section(name, value)
        elif callable(value):
            functions += [f"### {name}", f"`{call(name, value)}`", words(value)]
        else:
            constants.append(f"- `{name} = {value}`")
    parts = [*functions, *classes, "## Constants", "\n".join(constants)]
    return "\n\n".join(filter(None, parts)) + "\n"


def option_row(action):
    name = ", ".join(f"`{each}`" for each in action.option_strings)
    value = action.metavar or " or ".join(map(str, action.choices or ()))
    words = (action.help or "").replace("%(choices)s", "see [Formats](formats.md)")
    return f"| {name} {value}".replace("  ", " ").rstrip() + f" | {words} |".replace("*", r"\*")


def commands():
    """The options that several commands have in a group of their own are listed once."""
    from feen._cli.arguments import build_parser

    parts, shared, head = ["## Commands"], {}, "| Option | Meaning |\n| --- | --- |\n"
    for name, parser in build_parser()._subparsers._group_actions[0].choices.items():
        inputs, own, *groups = parser._action_groups
        rows = map(option_row, [*inputs._group_actions, *own._group_actions[1:]])
        parts += [f"### feen {name}", parser.description, head + "\n".join(rows)]
        for group in groups:
            shared.setdefault(group.title, ([], group._group_actions))[0].append(f"`{name}`")
    for title, (names, actions) in shared.items():
        parts += [f"### Options for {title}", f"These belong to {', '.join(names)}."]
        parts.append(head + "\n".join(map(option_row, actions)))
    return parts


def checks():
    games = {}
    for game in feen.games():
        games.setdefault(game.checks, []).append(game.id)
    rows = [["Games", *(f"`{code}`" for code in feen.ProblemCode)], ["---"] * (len(feen.ProblemCode) + 1)]
    for codes, ids in games.items():
        rows.append([", ".join(ids), *("yes" if code in codes else "" for code in feen.ProblemCode)])
    return ["## What is checked in each game", "\n".join(f"| {' | '.join(row)} |" for row in rows)]


def page():
    return "\n\n".join([HEAD.strip(), *commands(), reference().strip(), *checks()]) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
