// Run by compiling.py in a folder that holds Pyodide and micropip: installs a wheel, then runs a script.

import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";

globalThis.require = createRequire(import.meta.url);
const [wheel, script] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL("pyodide.mjs").href);
const pyodide = await loadPyodide({ indexURL: process.cwd() });
const micropip = readdirSync(".").find((name) => name.startsWith("micropip-"));
pyodide.unpackArchive(new Uint8Array(readFileSync(micropip)), "wheel");
pyodide.FS.writeFile(`/${basename(wheel)}`, readFileSync(wheel));
await pyodide.runPythonAsync(`import micropip; await micropip.install("emfs:/${basename(wheel)}")`);
pyodide.runPython(script);
