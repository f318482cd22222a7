// Takes {trees, texts} as JSON. Prints how tsshogi writes each tree, and the tree that it reads in each text.
// A tree is {sfen, comment, children}, and each child {move or ending, comment, seconds, children}.

import { readFileSync } from "node:fs";
import * as shogi from "tsshogi";

const { trees = [], texts = [] } = JSON.parse(readFileSync(0, "utf8"));
const FORMATS = {
  kif: [shogi.exportKIF, shogi.importKIF],
  ki2: [shogi.exportKI2, shogi.importKI2],
  csa: [shogi.exportCSA, shogi.importCSA],
  jkf: [shogi.exportJKFString, shogi.importJKFString],
};

function append(record, children) {
  for (const { move, ending, comment, seconds, children: next } of children) {
    record.append(ending ?? record.position.createMoveByUSI(move));
    record.current.comment = comment;
    record.current.setElapsedMs(1000 * seconds);
    append(record, next);
    record.goBack();
  }
}

function written({ sfen, comment, children }) {
  const record = new shogi.Record(shogi.Position.newBySFEN(sfen));
  record.first.comment = comment;
  append(record, children);
  record.resetAllBranchSelection();
  return Object.fromEntries(Object.entries(FORMATS).map(([name, [write]]) => [name, write(record, {})]));
}

function childrenOf(parent) {
  const children = [];
  for (let node = parent.next; node; node = node.branch) {
    const what = node.move.usi ? { move: node.move.usi } : { ending: node.move.type };
    const [comment, seconds] = [node.comment.trim(), node.elapsedMs / 1000];
    children.push({ ...what, comment, seconds, children: childrenOf(node) });
  }
  return children;
}

function read([format, text]) {
  const record = FORMATS[format][1](text);
  if (record instanceof Error) return record.message;
  const sfen = record.initialPosition.sfen;
  return { sfen, comment: record.first.comment.trim(), children: childrenOf(record.first) };
}

console.log(JSON.stringify({ written: trees.map(written), read: texts.map(read) }));
