// Takes {sfens, texts} as JSON. Prints each SFEN as tsshogi writes it, and the SFEN that it reads in each text.

import { readFileSync } from "node:fs";
import { exportBOD, exportCSA, exportKI2, exportKIF, importCSA, importKIF, Position, Record } from "tsshogi";

const { sfens = [], games = [], texts = [] } = JSON.parse(readFileSync(0, "utf8"));
const written = (record) => ({
  kif: exportKIF(record),
  ki2: exportKI2(record),
  csa: exportCSA(record),
  bod: exportBOD(record),
});

console.log(
  JSON.stringify({
    sfens: sfens.map((sfen) => written(new Record(Position.newBySFEN(sfen)))),
    games: games.map((moves) => written(Record.newByUSI(`position startpos moves ${moves}`))),
    texts: texts.map(([format, text]) => {
      const record = (format === "csa" ? importCSA : importKIF)(text);
      return record instanceof Error ? record.message : record.initialPosition.sfen;
    }),
  }),
);
