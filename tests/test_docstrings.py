"""What `help()` shows: every public name has a sentence, and an example that runs after `import feen`."""

import doctest
import inspect
import re
from functools import cached_property

import pytest

import feen
from tests.api_reference import member_names, words

PUBLIC = {name: getattr(feen, name) for name in (*feen.__all__, "EditorWidget")}
CLASSES = {name: value for name, value in PUBLIC.items() if isinstance(value, type)}


def is_field(kind, name):
    value = getattr(kind, name, None)
    return not (callable(value) or isinstance(value, (property, cached_property)))


DOCUMENTED = {name: value for name, value in PUBLIC.items() if callable(value)} | {
    f"{name}.{member}": getattr(kind, member)
    for name, kind in CLASSES.items()
    for member in member_names(kind)
    if not is_field(kind, member)
}


@pytest.mark.parametrize("name", DOCUMENTED)
def test_a_public_name_has_a_sentence_and_an_example_that_runs(name):
    value = DOCUMENTED[name]
    assert words(value).endswith("."), "no sentence"
    test = doctest.DocTestParser().get_doctest(inspect.getdoc(value), {"feen": feen}, name, None, 0)
    assert any(example.want for example in test.examples), "no example that shows a result"
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0


def test_the_packages_own_example_runs_and_its_names_exist():
    test = doctest.DocTestParser().get_doctest(feen.__doc__, {}, "feen", None, 0)
    assert doctest.DocTestRunner().run(test) == (0, 3)
    assert set(re.findall(r"`(\w+)`", feen.__doc__)) <= set(feen.__all__)


@pytest.mark.parametrize("name", CLASSES)
def test_a_class_describes_its_fields(name):
    kind = CLASSES[name]
    fields = {member for member in member_names(kind) if is_field(kind, member)}
    if kind is feen.Epin:  # Its docstring refers to Pin's for these.
        fields -= set(member_names(feen.Pin))
    assert fields - set(re.findall(r"\w+", words(kind))) == set()
