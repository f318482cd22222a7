// Prints, as JSON, shogiops's handicaps and seeded games, each with its KIF, its USI moves and its last SFEN.

import { findHandicaps } from "shogiops/handicaps";
import { makeKifHeader, makeKifMoveOrDrop, makeKifPositionHeader } from "shogiops/notation/kif";
import { initialSfen, makeSfen, parseSfen } from "shogiops/sfen";
import { makeUsi } from "shogiops/util";
import { promote } from "shogiops/variant/util";

let seed = 5;
const pick = (items) => {
  seed = (seed * 48271) % 2147483647;
  return items[seed % items.length];
};

function legalMoves(rules, position) {
  const turns = rules === "kyotoshogi";
  const moves = [...position.allMoveDests()].flatMap(([from, squares]) => {
    const choices = position.board.getRole(from) === "king" ? [false] : [true, turns];
    return [...squares].flatMap((to) => choices.map((promotion) => ({ from, to, promotion })));
  });
  const drops = [...position.allDropDests()].flatMap(([name, squares]) => {
    const role = name.split(" ")[1];
    const roles = turns ? [role, promote(rules)(role)] : [role];
    return [...squares].flatMap((to) => roles.map((role) => ({ role, to })));
  });
  return [...moves, ...drops].filter((move) => position.isLegal(move));
}

function play(rules, start, length) {
  const position = parseSfen(rules, start).unwrap();
  const [lines, usis] = [[makeKifHeader(position), "手数----指手---------消費時間--"], []];
  while (usis.length < length && !position.isEnd()) {
    const move = pick(legalMoves(rules, position));
    usis.push(makeUsi(move));
    lines.push(`${usis.length} ${makeKifMoveOrDrop(position, move)}`);
    position.play(move);
  }
  const diagram = makeKifPositionHeader(position);
  return { rules, start, kif: lines.join("\n"), usis, end: makeSfen(position), diagram };
}

const games = ["standard", "minishogi", "kyotoshogi", "annanshogi", "checkshogi"].flatMap((rules) => [
  ...[30, 60, 60].map((length) => play(rules, initialSfen(rules), length)),
  ...findHandicaps({ rules }).map(({ sfen }) => play(rules, sfen, 3)),
]);
const chu = parseSfen("chushogi", initialSfen("chushogi")).unwrap();
const [from, squares] = [...chu.allMoveDests()].find(([, squares]) => squares.nonEmpty());
const chuMove = makeKifMoveOrDrop(chu, { from, to: squares.first() });
console.log(JSON.stringify({ games, chuDiagram: makeKifPositionHeader(chu), chuMove }));
