"""The importer of the page's small library, on this Python. test_small_library.py runs it in Pyodide."""

import shutil
import subprocess
import sys

from feen._site import unpacking

SCRIPT = r"""
import marshal, re, sys
sys.path.insert(0, sys.argv[1])
import unpacking

def module(source, is_package=False):
    return is_package, marshal.dumps(compile(source, "", "exec"))

# The program of another pattern shows that the stored one is used.
parsed = re._parser.parse("b")
program = int(parsed.state.flags), list(map(int, re._compiler._code(parsed, 0))), 0, {}, (None,)
modules = {"kept": module("A = 1", True), "kept.inner": module("B = 2")}
with open("modules", "wb") as file:
    marshal.dump((modules, {("a", 0): program}, {}), file)
unpacking.install("modules")
import dataclasses, json, kept.inner
point = dataclasses.make_dataclass("Point", ["x"])(3)
print(kept.A, kept.inner.B, point.x, bool(re.match("a", "b")), bool(re.match("c", "c")))
"""


def test_stored_modules_and_patterns_are_used_and_others_are_found_as_ever(tmp_path):
    shutil.copy(unpacking.__file__, tmp_path)
    output = subprocess.check_output([sys.executable, "-c", SCRIPT, tmp_path], cwd=tmp_path, text=True)
    assert output.split() == ["1", "2", "3", "True", "True"]
