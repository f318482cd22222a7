// Run by slim.py in a folder that holds Pyodide, feen.whl and packing.py. Writes slim.zip there.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

// With a `require` at hand, Pyodide does not import "ws", which `npm pack` does not bring.
Object.assign(globalThis, { require: createRequire(import.meta.url) });

const { loadPyodide } = await import(pathToFileURL("pyodide.mjs").href);
const pyodide = await loadPyodide({ indexURL: process.cwd() });
pyodide.unpackArchive(new Uint8Array(readFileSync("feen.whl")), "wheel");
pyodide.runPython(readFileSync("packing.py", "utf8"));
writeFileSync("slim.zip", pyodide.runPython("pack()").toJs());
