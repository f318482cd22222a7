// Run by test_small_library.py in a folder that holds Pyodide, the small library and requests.json.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

globalThis.require = createRequire(import.meta.url);
const { loadPyodide } = await import(pathToFileURL("pyodide.mjs").href);
const pyodide = await loadPyodide({ indexURL: process.cwd(), stdLibURL: resolve("library") });
pyodide.FS.writeFile("modules", readFileSync("modules"));
// A finder that comes last is asked only for what is missing, even where the ImportError is caught.
const respond = pyodide.runPython(`
import sys
missing = []
class Witness:
    def find_spec(name, path, target=None):
        missing.append(name)
sys.meta_path.append(Witness)
import unpacking
unpacking.install("modules")
import re
compiled, parse = [], re._parser.parse
re._parser.parse = lambda text, flags: compiled.append(text) or parse(text, flags)
def watch(event, details):
    if event == "compile" and "__create_fn__" in str(details[0]):
        compiled.append("a dataclass")
sys.addaudithook(watch)
from feen._editor import Editor
editor = Editor()
compiled_at_the_start = compiled.copy()
import time
time.monotonic = lambda: 0
editor.respond_json
`);
const responses = JSON.parse(readFileSync("requests.json", "utf8")).map((request) => respond(request));
const [missing, compiled] = pyodide.runPython("missing, compiled_at_the_start").toJs();
writeFileSync("results.json", JSON.stringify({ responses, missing, compiled }));
