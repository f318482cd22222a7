// Takes {positions, games} as JSON. Prints how tsshogi spells those moves, and seeded games by shogiops.

import { readFileSync } from "node:fs";
import { initialSfen, makeSfen, parseSfen } from "shogiops/sfen";
import { makeUsi } from "shogiops/util";
import { promote } from "shogiops/variant/util";
import { formatCSAMove, formatKIFMove, formatMove, Position } from "tsshogi";

const { positions = [], games = [] } = JSON.parse(readFileSync(0, "utf8"));

function spellings([sfen, usis]) {
  const position = Position.newBySFEN(sfen);
  return usis.map((usi) => {
    const move = position.createMoveByUSI(usi);
    return [formatMove(position, move, { compatible: true }), formatKIFMove(move), formatCSAMove(move)];
  });
}

let seed = 1;
const pick = (items) => {
  seed = (seed * 48271) % 2147483647;
  return items[seed % items.length];
};

function legalMoves(rules, position) {
  const promotions = rules === "kyotoshogi" ? [true] : [true, false];
  const moves = [...position.allMoveDests()].flatMap(([from, squares]) => {
    const choices = position.board.getRole(from) === "king" ? [false] : promotions;
    return [...squares].flatMap((to) => choices.map((promotion) => ({ from, to, promotion })));
  });
  const drops = [...position.allDropDests()].flatMap(([name, squares]) => {
    const role = name.split(" ")[1];
    const roles = rules === "kyotoshogi" ? [role, promote(rules)(role)] : [role];
    return [...squares].flatMap((to) => roles.map((role) => ({ role, to })));
  });
  return [...moves, ...drops].filter((move) => position.isLegal(move));
}

function play(rules) {
  const position = parseSfen(rules, initialSfen(rules)).unwrap();
  const plies = [];
  while (plies.length < 120 && !position.isEnd()) {
    const [sfen, legal] = [makeSfen(position), legalMoves(rules, position)];
    const move = pick(legal);
    position.play(move);
    plies.push([sfen, legal.map(makeUsi), makeUsi(move), makeSfen(position)]);
  }
  return plies;
}

console.log(JSON.stringify({ positions: positions.map(spellings), games: games.map(play) }));
