// The controls that choose which entries of a list are shown, and say how many are.

import { fillMenu, hasFocus, part, setAttribute, setText, watch } from "./dom.js";

/** @import { Context } from "./types.js" */

const TYPING_MS = 150;

/** @param {Context} context */
export function createFilter(context) {
  const { root } = context;
  const box = part(root, "filter", HTMLInputElement);
  const sort = part(root, "sort", HTMLSelectElement);
  const reaches = part(root, "reaches", HTMLInputElement);
  const reverse = part(root, "reverse");
  const selectAll = part(root, "select-all");
  let timer = 0;

  function sendText() {
    clearTimeout(timer);
    timer = 0;
    if (context.view.list) void context.send({ type: "filter", text: box.value });
  }

  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(sendText, TYPING_MS);
  });
  // Whatever is done next, such as Save, must see the filter that was typed.
  box.addEventListener("blur", () => timer && sendText());
  sort.addEventListener("change", () => context.send({ type: "filter", sort: sort.value }));
  reaches.addEventListener("change", () => context.send({ type: "filter", reaches: reaches.checked }));
  reverse.addEventListener("click", () =>
    context.send({ type: "filter", reverse: !context.view.list?.filter.reverse }),
  );
  selectAll.addEventListener("click", () =>
    context.send({ type: "select", on: !context.view.list?.filter.selected }),
  );

  return watch(context, ["list"], ({ list }) => {
    if (!list) return;
    const { filter } = list;
    if (!hasFocus(box) && !timer) box.value = filter.text;
    const tags = filter.tags.map((name) => [name, `By ${name}`]);
    fillMenu(sort, [["", "In the list's order"], ...tags], filter.sort);
    reaches.checked = filter.reaches;
    setAttribute(reverse, "aria-pressed", filter.reverse);
    const isFiltering = filter.reaches || filter.text.trim();
    const words = [
      filter.progress < 1
        ? "Looking…"
        : isFiltering && `${count(filter.rows)} of ${count(list.count)} shown.`,
      filter.selected && `${count(filter.selected)} selected.`,
      filter.hint,
    ].filter(Boolean);
    part(root, "found").hidden = !words.length;
    setText(part(root, "found-text"), words.join(" "));
    setText(selectAll, filter.selected ? "Select none" : "Select all");
    selectAll.hidden = !filter.selected && (!filter.rows || filter.progress < 1);
    setText(part(root, "delete"), filter.selected ? `Delete ${count(filter.selected)}` : "Delete");
    // Only the page can print, and a notebook has no such button.
    const print = part(root, "list-actions").querySelector(".print");
    const printed = filter.selected || (isFiltering ? filter.rows : 0);
    if (!print) return;
    setText(print, printed ? `Print ${count(printed)}` : "Print");
    setAttribute(print, "aria-label", printed ? null : "Print the list");
  });
}

/** @param {number} number */
export function count(number) {
  return number.toLocaleString("en");
}
