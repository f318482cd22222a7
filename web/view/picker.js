// The Game picker: a box to search in, and a list to choose from.

import { create, hasFocus, part, setAttribute, watch } from "./dom.js";
import { chooseBrush } from "./gestures.js";

/** @import { Choice } from "./model.js" */
/** @import { Context } from "./types.js" */

/** A name without its case, accents, spaces and punctuation. @param {string} text */
function folded(text) {
  return text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

/**
 * Those whose title starts with the words come first.
 * @param {Choice[]} choices
 * @param {string} search
 */
function matching(choices, search) {
  const words = search.split(/\s+/).map(folded);
  const found = choices.filter(({ title, words: others }) =>
    words.every((word) => folded(title + others).includes(word)),
  );
  const rank = (/** @type {Choice} */ { title, name }) => {
    if ([title, name].map(folded).includes(folded(search))) return 0;
    return folded(title).startsWith(folded(search)) ? 1 : 2;
  };
  return search.trim() ? found.toSorted((one, other) => rank(one) - rank(other)) : found;
}

/** @param {Context} context */
export function createPicker(context) {
  const field = part(context.root, "game", HTMLInputElement);
  const list = part(context.root, "games");
  /** @type {Promise<Choice[]> | undefined} */
  let choices;
  /** @type {Choice[]} */
  let shown = [];
  let active = 0;
  /** @type {Promise<void>} */
  let opening = Promise.resolve();

  /** @param {string} search */
  async function open(search) {
    choices ??= context.ask({ ask: "games" }).then(({ games = [] }) => games);
    shown = matching(await choices, search);
    if (!hasFocus(field)) return;
    const options = shown.map(({ title, detail, isUnder }, at) => {
      const attributes = { role: "option", id: `feen-game-${at}`, class: isUnder ? "under-game" : "" };
      const option = create("li", attributes, create("span", {}, title), create("small", {}, detail));
      option.addEventListener("click", () => choose(at));
      return option;
    });
    const none = create("li", { role: "option", "aria-disabled": "true" }, "No game has that name");
    list.replaceChildren(...(options.length ? options : [none]));
    list.hidden = false;
    field.setAttribute("aria-expanded", "true");
    activate(search ? 0 : shown.findIndex(({ name }) => name === context.view.game));
  }

  /** @param {number} at */
  function activate(at) {
    active = Math.max(0, Math.min(at, shown.length - 1));
    shown.forEach((_, each) => {
      setAttribute(list.children[each], "aria-selected", each === active);
    });
    setAttribute(field, "aria-activedescendant", shown.length ? `feen-game-${active}` : null);
    list.children[active]?.scrollIntoView({ block: "nearest" });
  }

  function close() {
    list.hidden = true;
    field.setAttribute("aria-expanded", "false");
    field.removeAttribute("aria-activedescendant");
    field.value = context.view.gameTitle;
  }

  /** @param {number} at */
  async function choose(at) {
    if (!shown[at]) return;
    close();
    chooseBrush(context, null);
    await context.send({ type: "preset", name: shown[at].name });
    if (hasFocus(field) && list.hidden) context.focusBoard();
  }

  field.addEventListener("focus", () => field.select());
  field.addEventListener("click", () => {
    if (!list.hidden) return;
    field.select();
    opening = open("");
  });
  field.addEventListener("input", () => {
    opening = open(field.value);
  });
  field.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault());
  field.addEventListener("keydown", async (event) => {
    const { key } = event;
    if (!["ArrowDown", "ArrowUp", "Enter", "Escape"].includes(key)) return;
    event.preventDefault();
    await opening;
    if (key === "Escape") close();
    else if (list.hidden) opening = open("");
    else if (key === "Enter") void choose(active);
    else activate(active + (key === "ArrowDown" ? 1 : -1));
  });

  return watch(context, ["gameTitle"], ({ gameTitle }) => {
    if (list.hidden) field.value = gameTitle;
  });
}
