// Run by test_pyodide.py in a folder that holds Pyodide, the wheels and tests.zip.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

globalThis.require = createRequire(import.meta.url);
const { loadPyodide } = await import(pathToFileURL("pyodide.mjs").href);
const pyodide = await loadPyodide({ indexURL: process.cwd() });
for (const name of readdirSync(".")) {
  if (name.endsWith(".whl")) pyodide.unpackArchive(new Uint8Array(readFileSync(name)), "wheel");
}
pyodide.unpackArchive(new Uint8Array(readFileSync("tests.zip")), "zip");
process.exitCode = pyodide.runPython(`
import pytest
int(pytest.main(["tests/core", "tests/reading/test_pastes.py", "tests/formats/test_writing.py",
                 "tests/test_stored_forms.py", "--import-mode=importlib", "--capture=sys", "-p", "no:faulthandler"]))
`);
