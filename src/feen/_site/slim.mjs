// Run by slim.py in a folder that holds Pyodide, feen.whl, packing.py and unpacking.py.
// Writes the files "library" and "modules" there.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

// With a `require` at hand, Pyodide does not import "ws", which `npm pack` does not bring.
Object.assign(globalThis, { require: createRequire(import.meta.url) });

const { loadPyodide } = await import(pathToFileURL("pyodide.mjs").href);
const pyodide = await loadPyodide({ indexURL: process.cwd() });
pyodide.unpackArchive(new Uint8Array(readFileSync("feen.whl")), "wheel");
pyodide.FS.writeFile("unpacking.py", readFileSync("unpacking.py"));
pyodide.runPython(readFileSync("packing.py", "utf8"));
const [library, modules] = pyodide.runPython("pack()").toJs();
writeFileSync("library", library);
writeFileSync("modules", modules);
