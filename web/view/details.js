// The record's move counters and tags.

import { create, fill, find, part, setAttribute, setText, watch } from "./dom.js";
import { newGroup } from "./session.js";

/** @import { Action } from "./model.js" */
/** @import { Context } from "./types.js" */

/** @param {Context} context */
export function createDetails(context) {
  const { root } = context;
  /** The rows that are being typed in, which no view may write over. @type {Map<HTMLElement, number>} */
  const typing = new Map();

  /**
   * What is typed in a row is sent at each keystroke, and is one step of undo.
   * @param {HTMLElement} row
   * @param {(isDone: boolean) => Action | null} actionOf
   */
  function sentAsTyped(row, actionOf) {
    /** @type {Promise<unknown>} */
    let sending = Promise.resolve();
    let firstName = "";

    /** @param {boolean} isDone */
    async function send(isDone) {
      const action = actionOf(isDone);
      if (!action) return;
      const group = typing.get(row);
      const { message } = await context.send({ ...action, group });
      if (action.type !== "tag") return;
      if (!message.refused) row.dataset.name = action.name.trim();
      else if (isDone) {
        // The tag must not keep a name that it had only on the way.
        await context.send({ ...action, name: firstName, group });
        row.dataset.name = action.name;
        context.announce(message);
      }
    }

    // One at a time, since a tag is known by the name that the last keystroke gave it.
    row.addEventListener("input", () => {
      if (!typing.has(row)) {
        typing.set(row, newGroup());
        firstName = row.dataset.name ?? "";
      }
      sending = sending.then(() => send(false));
    });
    row.addEventListener("change", () => {
      const sent = sending.then(() => send(true));
      sending = sent;
      void sent.then(() => {
        if (sending !== sent) return;
        typing.delete(row);
        renderCounters();
        renderTags();
      });
    });
    return row;
  }

  function counterRow() {
    const box = create("input", { type: "number" });
    return sentAsTyped(create("label", {}, create("span"), box), (isDone) => {
      const name = /** @type {Extract<Action, { type: "counter" }>["name"]} */ (box.name);
      return box.value || isDone
        ? { type: "counter", name, value: box.value ? Number(box.value) : undefined }
        : null;
    });
  }

  function renderCounters() {
    fill(part(root, "counters"), context.view.counters, counterRow, (row, { name, label, value, usual }) => {
      const box = find(row, "input", HTMLInputElement);
      setText(find(row, "span", HTMLElement), label);
      setAttribute(box, "min", usual);
      setAttribute(box, "name", name);
      if (!typing.has(row)) box.value = String(value ?? usual);
    });
  }

  function tagRow() {
    const [name, value] = ["Name", "Value"].map((placeholder) =>
      create("input", { type: "text", placeholder }),
    );
    const row = create("div", {}, name, value);
    // An emptied name deletes its tag only once the field is left.
    return sentAsTyped(row, (isDone) => {
      const old = row.dataset.name ?? "";
      return name.value.trim() || (old && isDone)
        ? { type: "tag", old, name: name.value, value: value.value }
        : null;
    });
  }

  /** The last row is empty, for a new tag. */
  function renderTags() {
    const { tags } = context.view;
    setText(part(root, "tags-title"), tags.length ? `Tags (${tags.length})` : "Tags");
    fill(part(root, "tags"), [...tags, ["", ""]], tagRow, (row, [old, text]) => {
      const [name, value] = row.querySelectorAll("input");
      setAttribute(name, "aria-label", old ? `Name of the tag ${old}` : "Name of a new tag");
      setAttribute(value, "aria-label", old ? `Value of ${old}` : "Value of a new tag");
      // A value may be typed before its name.
      if (typing.has(row) || !(old || row.dataset.name)) return;
      row.dataset.name = old;
      if (name.value !== old) name.value = old;
      if (value.value !== text) value.value = text;
    });
  }

  const parts = [watch(context, ["counters"], renderCounters), watch(context, ["tags"], renderTags)];
  return function render() {
    for (const each of parts) each();
  };
}
