"""What Jedi, which completes for IPython, Jupyter and many editors, sees of an installed feen."""

import inspect

import jedi
import pytest

import feen
from tests.api_reference import member_names


@pytest.fixture(scope="module")
def script(unpacked, tmp_path_factory):
    project = jedi.Project(tmp_path_factory.mktemp("project"), environment_path=str(unpacked))
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        patch.setattr(jedi.settings, "cache_directory", tmp_path_factory.mktemp("jedi"))
        yield lambda code: jedi.Script(f"import feen\n{code}", project=project)


def public_names(completions):
    return {each.name for each in completions if each.name[0] != "_"}


@pytest.mark.parametrize("code", ["feen.", "from feen import "])
def test_every_public_name_is_completed_and_no_other(code, script):
    assert public_names(script(code).complete()) == {*feen.__all__, "EditorWidget"}


def test_every_public_name_is_completed_in_a_running_python():
    assert public_names(jedi.Interpreter("feen.", [{"feen": feen}]).complete()) >= set(feen.__all__)


@pytest.mark.parametrize("name", [name for name in feen.__all__ if callable(getattr(feen, name))])
def test_a_name_leads_to_its_definition_and_its_help(name, script):
    [found] = script(f"feen.{name}").goto(follow_imports=True)
    assert "site-packages" in found.module_path.parts
    assert found.docstring(raw=True) == inspect.getdoc(getattr(feen, name))


@pytest.mark.parametrize(
    ("code", "kind"),
    [
        ("feen.read('')", feen.Reading),
        ("feen.read('').record.play('e4')", feen.Record),
        ("feen.read('').tree.children[0]", feen.MoveTree),
        ("feen.read('').record.game", feen.Game),
        ("feen.parse('').flip_files()", feen.Position),
        ("feen.parse('').squares[0]", feen.Epin),
        ("feen.games()[0]", feen.Game),
        ("for each in feen.read_all(''): each", feen.Reading),
    ],
)
def test_the_members_of_a_result_are_completed(code, kind, script):
    assert public_names(script(f"{code}.").complete()) >= set(member_names(kind))
