// Run by snapshot.py in a folder that holds Pyodide and feen.whl. Uses Pyodide's private snapshot API.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

// With a `require` at hand, Pyodide does not import "ws", which `npm pack` does not bring.
Object.assign(globalThis, { require: createRequire(import.meta.url) });

// The page goes without a standard library, so everything that the editor may need is imported here.
const WARM_UP = `
import ast, difflib, gc, traceback, unicodedata
from feen._editor import Editor
for name in ("chess", "shogi", "xiangqi") * 4:
    Editor().dispatch_json('{"type": "preset", "name": "%s"}' % name)
gc.collect()
`;

const { loadPyodide } = await import(pathToFileURL("pyodide.mjs").href);
// Left to itself, Python would record this script's path, and the site would publish it.
const pyodide = await loadPyodide({ indexURL: process.cwd(), _makeSnapshot: true, _sysExecutable: "python" });
pyodide.unpackArchive(new Uint8Array(readFileSync("feen.whl")), "wheel");
pyodide.runPython(WARM_UP);
writeFileSync("snapshot", pyodide.makeMemorySnapshot());
