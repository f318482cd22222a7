// Opens each file as shogi's programs do, by its name alone, and prints what tsshogi reads in it as JSON.

import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { importCSA, importJKFString, importKI2, importKIF } from "tsshogi";

const READERS = {
  ".kif": ["shift_jis", importKIF],
  ".kifu": ["utf-8", importKIF],
  ".ki2": ["shift_jis", importKI2],
  ".ki2u": ["utf-8", importKI2],
  ".csa": ["utf-8", importCSA],
  ".jkf": ["utf-8", importJKFString],
};

function opened(path) {
  const [encoding, read] = READERS[extname(path)];
  const { metadata, moves } = read(new TextDecoder(encoding, { fatal: true }).decode(readFileSync(path)));
  const tags = [...metadata.standardMetadataKeys].map((key) => [key, metadata.getStandardMetadata(key)]);
  return { ...Object.fromEntries(tags), moves: moves.slice(1).map(({ move }) => move.usi ?? move.type) };
}

console.log(JSON.stringify(process.argv.slice(2).map(opened)));
