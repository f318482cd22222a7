"""`typing.get_type_hints`, which pydantic, Sphinx and their kin call, works on all that is public."""

import inspect
import subprocess
import sys
from typing import ForwardRef, Self, get_args, get_type_hints

import pytest

import feen

NAMES = [*feen.__all__, "EditorWidget"]
CLASSES = [name for name in NAMES if isinstance(getattr(feen, name), type)]
FUNCTIONS = [name for name in NAMES if callable(getattr(feen, name)) and name not in CLASSES]


def is_resolved(hint):
    parts = hint if isinstance(hint, list) else get_args(hint)
    return not isinstance(hint, ForwardRef) and all(map(is_resolved, parts))


def check_hints(value):
    assert all(map(is_resolved, get_type_hints(value).values())), value


def check_class(kind):
    check_hints(kind)
    for base in kind.__mro__:
        for name, member in vars(base).items() if base.__module__.startswith("feen") else ():
            for wrapped in ("__func__", "fget", "func"):
                member = getattr(member, wrapped, member)
            if inspect.isfunction(member) and (name[0] != "_" or name.endswith("__")):
                check_hints(member)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_hints_for_its_arguments_and_its_result(name):
    function = getattr(feen, name)
    check_hints(function)
    assert get_type_hints(function).keys() == {*inspect.signature(function).parameters, "return"}


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_and_its_members_have_hints_when_nothing_else_has_been_used(name):
    """A public class's module is `feen`, which holds a lazy name only once it has been asked for."""
    checks = "\n".join(map(inspect.getsource, [is_resolved, check_hints, check_class]))
    script = f"""
import inspect, feen
from typing import ForwardRef, get_args, get_type_hints
{checks}
before = set(vars(feen))
kind = feen.{name}
if {name!r} not in before:
    del feen.{name}  # As if the class were the type of some result.
check_class(kind)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_the_hints_are_the_types_themselves():
    assert get_type_hints(feen.Game)["shape"] == tuple[int, ...]
    assert get_type_hints(feen.Game.checks.func)["return"] == frozenset[feen.ProblemCode]
    assert get_type_hints(feen.Record.play)["return"] is feen.Record
    assert get_type_hints(feen.Pin.parse)["return"] is feen.Pin
    assert get_type_hints(feen.Pin.flip)["return"] is Self
