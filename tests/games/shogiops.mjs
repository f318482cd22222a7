// Prints, as JSON, the SFENs of a seeded random game of each of lishogi's games, as shogiops writes them.

import { initialSfen, makeSfen, parseSfen } from "shogiops/sfen";

const RULES = ["standard", "minishogi", "kyotoshogi", "annanshogi", "checkshogi", "chushogi"];
let seed = 1;
const pick = (items) => {
  seed = (seed * 48271) % 2147483647;
  return items[seed % items.length];
};

function play(rules) {
  const position = parseSfen(rules, initialSfen(rules)).unwrap();
  const sfens = [makeSfen(position)];
  while (sfens.length < 250 && !position.isEnd()) {
    const moves = [...position.allMoveDests()].flatMap(([from, squares]) =>
      [...squares].flatMap((to) => [true, false].map((promotion) => ({ from, to, promotion }))),
    );
    const drops = [...position.allDropDests()].flatMap(([name, squares]) =>
      [...squares].map((to) => ({ role: name.split(" ")[1], to })),
    );
    const legal = [...moves, ...drops].filter((move) => position.isLegal(move));
    const captures = legal.filter(({ to }) => position.board.has(to));
    position.play(pick(captures.length && pick([true, false]) ? captures : legal));
    sfens.push(makeSfen(position));
  }
  return sfens;
}

console.log(
  JSON.stringify(Object.fromEntries(RULES.map((rules) => [rules, [1, 2, 3].flatMap(() => play(rules))]))),
);
