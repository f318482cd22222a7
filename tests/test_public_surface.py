"""Every public name, argument, code and flag. These are promises: add to the list, and never take away."""

import argparse
import enum
import inspect
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import feen
from feen._cli.arguments import build_parser
from feen._games.lookup import OTHER_STARTS

PINNED = Path(__file__).parent / "stored/public-surface.txt"


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    return str(inspect.Signature(bare))


def members(name, kind):
    if issubclass(kind, enum.Enum):
        yield from (f"{name}.{member.name} = {member.value}" for member in kind)
    elif kind is not feen.Game:  # Games come from the catalogue.
        yield name + signature(kind)
    own = {
        member
        for base in kind.__mro__
        if base.__module__.startswith("feen")
        for member in (*vars(base), *inspect.get_annotations(base))
    }
    for member in sorted(own - set(getattr(kind, "__members__", ()))):
        if not member.startswith("_"):
            value = getattr(kind, member, None)
            yield f"{name}.{member}{signature(value) if inspect.isroutine(value) and callable(value) else ''}"


def surface():
    for name in feen.__all__:
        value = getattr(feen, name)
        if isinstance(value, type):
            yield from members(name, value)
        else:
            yield name + (signature(value) if callable(value) else f" = {value}")
    yield f"EditorWidget{signature(feen.EditorWidget.__init__)}"
    yield from (f"start_position({name!r})" for name in (*(game.id for game in feen.games()), *OTHER_STARTS))
    [commands] = [each for each in build_parser()._actions if isinstance(each, argparse._SubParsersAction)]
    for name, command in commands.choices.items():
        for each in command._actions:
            yield " ".join(
                ["feen", name, *(each.option_strings or [each.metavar]), *map(str, each.choices or ())]
            )
    yield from (f"feen[{extra}]" for extra in metadata.metadata("feen").get_all("Provides-Extra"))


def test_the_surface_is_as_pinned():
    assert list(surface()) == PINNED.read_text().splitlines()


def run(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)


def test_importing_feen_loads_only_the_core():
    loaded = run("import sys, feen; print(*sys.modules)").stdout.split()
    layers = {name.split(".")[1] for name in loaded if name.startswith("feen.")}
    assert layers == {
        "_errors",
        "_excerpt",
        "_json",
        "_loading",
        "_notation",
        "_position",
        "_tokens",
        "_version",
        "_wording",
    }


def test_the_core_has_no_dependencies():
    assert all("extra ==" in requirement for requirement in metadata.requires("feen"))


def test_the_widget_says_what_to_install():
    done = run(
        "import sys; sys.modules['anywidget'] = None; from feen import *; import feen; feen.EditorWidget()"
    )
    assert done.stderr.splitlines()[-1].startswith("ImportError: EditorWidget needs anywidget")
    assert "%pip install anywidget" in done.stderr


def test_an_error_reads_well_in_a_traceback():
    assert run("import feen; feen.parse('8/7 / W/w')").stderr.splitlines()[-3:] == [
        "feen.FeenError: rank 1 has 7 squares, but the rank above it has 8",
        "  8/7 / W/w",
        "    ^",
    ]


if __name__ == "__main__":
    print(*surface(), sep="\n")
