// A list of positions: getting about in it, and its rows, of which only those in view are made.

import { create, fill, find, hasFocus, part, setAttribute, setText, watch } from "./dom.js";
import { count, createFilter } from "./filter.js";
import { sendAsTyped } from "./typing.js";

/** @import { Action, ListRow, View } from "./model.js" */
/** @import { Context } from "./types.js" */

const ROW_HEIGHT = 64;
const SPARE_ROWS = 3;
// After the person does something, the rows and the rest of the file wait, so that typing stays quick.
const PAUSE_MS = 250;

/** A filter's work comes before the rest of the reading. @param {View["list"]} list */
function progressOf(list) {
  return !list ? 1 : list.filter.progress < 1 ? list.filter.progress : list.progress;
}

/**
 * @param {Context} context
 * @param {() => boolean} isBusy
 */
export function createList(context, isBusy) {
  const { root } = context;
  const scroller = part(root, "scroller");
  const rows = part(root, "rows");
  const index = part(root, "index", HTMLInputElement);
  const title = part(root, "list-title", HTMLInputElement);
  const progress = part(root, "reading", HTMLProgressElement);
  /** @type {WeakMap<Element, string>} */
  const pictures = new WeakMap();
  let rowsTimer = 0;
  let rowsAreAwaited = false;
  let readingTimer = 0;
  let shownIndex = -1;
  let shownOrder = "";
  let shownState = "";
  const renderFilter = createFilter(context);

  part(root, "previous").addEventListener("click", () => context.send({ type: "choose", by: -1 }));
  part(root, "next").addEventListener("click", () => context.send({ type: "choose", by: 1 }));
  sendAsTyped(context, title, "title");
  for (const button of root.querySelectorAll("button")) {
    const change = /** @type {Extract<Action, { type: "change_list" }>["change"]} */ (button.dataset.change);
    if (change) button.addEventListener("click", () => context.send({ type: "change_list", change }));
    const name = /** @type {Extract<Action, { type: "flip_list" }>["name"]} */ (button.dataset.flipList);
    if (name) button.addEventListener("click", () => context.send({ type: "flip_list", name }));
  }
  part(root, "start-list").addEventListener("click", () =>
    context.send({ type: "change_list", change: "add" }),
  );
  part(root, "next-bad").addEventListener("click", () => context.send({ type: "next_bad" }));
  index.addEventListener("change", () => context.send({ type: "choose", to: index.valueAsNumber - 1 }));
  scroller.addEventListener("scroll", () => loadRowsAfter(40), { passive: true });

  function makeRow() {
    const words = create("span", {}, create("b"), create("small"));
    const button = create("button", { type: "button" }, create("img", { alt: "" }), words);
    return create("li", {}, button, create("label", {}, create("input", { type: "checkbox" })));
  }

  /** @type {(item: HTMLElement, row: ListRow & { top: number }) => void} */
  function showRow(item, { index, name, detail, picture, isBad, isSelected, top }) {
    const button = find(item, "button", HTMLElement);
    const image = find(item, "img", HTMLImageElement);
    const tick = find(item, "input", HTMLInputElement);
    item.style.top = `${top}px`;
    tick.checked = isSelected;
    setAttribute(tick, "aria-label", `Select ${index + 1}`);
    tick.onclick = ({ shiftKey }) =>
      context.send({ type: "select", index, on: tick.checked, extend: shiftKey });
    item.classList.toggle("bad", isBad);
    item.dataset.index = String(index);
    setText(find(item, "b", HTMLElement), `${index + 1}. ${name}`);
    setText(find(item, "small", HTMLElement), detail);
    setAttribute(button, "title", `${name}: ${detail}`);
    button.onclick = () => context.send({ type: "choose", to: index });
    image.hidden = !picture;
    if (picture && pictures.get(image) !== picture) {
      pictures.set(image, picture);
      URL.revokeObjectURL(image.src);
      image.src = URL.createObjectURL(new Blob([picture], { type: "image/svg+xml" }));
    }
  }

  function markCurrent() {
    for (const item of rows.querySelectorAll("li")) {
      const isCurrent = item.dataset.index === String(context.view.list?.index);
      setAttribute(find(item, "button", HTMLElement), "aria-current", isCurrent ? "true" : null);
    }
  }

  /** @param {number} delay */
  function loadRowsAfter(delay) {
    if (rowsAreAwaited && delay === PAUSE_MS) return;
    rowsAreAwaited = delay < PAUSE_MS;
    clearTimeout(rowsTimer);
    rowsTimer = setTimeout(async () => {
      rowsAreAwaited = false;
      if (!context.view.list) return rows.replaceChildren();
      const start = Math.max(0, Math.floor(scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
      const wanted = Math.ceil(scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
      const { rows: found = [] } = await context.ask({ ask: "rows", start, count: wanted });
      const focused = rows.querySelector(":focus");
      const selector = `[data-index="${focused?.closest("li")?.dataset.index}"] ${focused?.localName}`;
      const placed = found.map((row, at) => ({ ...row, top: (start + at) * ROW_HEIGHT }));
      fill(rows, placed, makeRow, showRow);
      markCurrent();
      const kept = hasFocus(rows) && rows.querySelector(selector);
      if (kept instanceof HTMLElement) kept.focus({ preventScroll: true });
    }, delay);
  }

  /** @param {number} delay */
  function readOnAfter(delay) {
    clearTimeout(readingTimer);
    readingTimer = setTimeout(async () => {
      if (progressOf(context.view.list) >= 1) return;
      // The next view would take back a question such as where the duck goes.
      const isAsking = context.view.message.options.some(({ square }) => square !== null);
      if (isBusy() || isAsking) return readOnAfter(PAUSE_MS);
      await context.send({ type: "go_on" });
      readOnAfter(0);
    }, delay);
  }

  const renderList = watch(context, ["list"], ({ list }) => {
    part(root, "steps").hidden = part(root, "list").hidden = !list;
    if (!list) shownState = "";
    if (!list) return;
    const { row, rows: shown, text, reaches, sort, reverse } = list.filter;
    setText(part(root, "list-name"), list.name);
    setText(part(root, "count-of"), `of ${count(list.count)}${list.progress < 0.5 ? "…" : ""}`);
    setAttribute(part(root, "previous"), "aria-disabled", row === 0 || !shown);
    setAttribute(part(root, "next"), "aria-disabled", row === shown - 1 || !shown);
    setText(part(root, "next-bad"), `${count(list.bad)} cannot be read: show the next`);
    part(root, "next-bad").hidden = !list.bad;
    if (!hasFocus(title)) title.value = list.title;
    Object.assign(progress, { hidden: progressOf(list) >= 1, value: progressOf(list) });
    rows.style.height = `${shown * ROW_HEIGHT}px`;
    const order = JSON.stringify([text, reaches, sort, reverse]);
    if (order !== shownOrder) scroller.scrollTop = 0;
    shownOrder = order;
    // Rows that come while the filter works are wanted only until the view is full.
    const rowsInView = Math.min(shown, Math.ceil((scroller.scrollTop + innerHeight) / ROW_HEIGHT));
    const state = [order, list.filter.selected, list.filter.progress >= 1, rowsInView].join();
    if (state !== shownState) loadRowsAfter(0);
    shownState = state;
    if (list.index === shownIndex) return;
    shownIndex = list.index;
    index.valueAsNumber = list.index + 1;
    markCurrent();
    if (row < 0) return;
    const top = row * ROW_HEIGHT;
    scroller.scrollTop = Math.max(
      top + ROW_HEIGHT - scroller.clientHeight,
      Math.min(scroller.scrollTop, top),
    );
  });
  const renderRows = watch(context, ["progress", "savedList"], ({ list }) => {
    if (!list && !rows.children.length) return;
    loadRowsAfter(PAUSE_MS);
  });

  return {
    render() {
      renderList();
      renderFilter();
      renderRows();
      if (context.view.list) readOnAfter(PAUSE_MS);
    },
    dispose() {
      clearTimeout(rowsTimer);
      clearTimeout(readingTimer);
    },
  };
}
