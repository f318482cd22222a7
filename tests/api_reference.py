"""docs/api.md, from the signatures and docstrings: `python -m tests.api_reference` writes it."""

import enum
import inspect
import re
from functools import cached_property
from pathlib import Path

import feen

PAGE = Path(__file__).parents[1] / "docs/api.md"
HEAD = """# API reference

Every public name in `feen`. [Library](library.md) is the guided tour. This page is made from the
docstrings by `python -m tests.api_reference`. `help()` shows each with an example.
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
    parts = [HEAD.strip(), *functions, *classes, "## Constants", "\n".join(constants)]
    return "\n\n".join(filter(None, parts)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8", newline="\n")
