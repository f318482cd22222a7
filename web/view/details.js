// The record's move counters and tags.

import { create, fill, find, markSent, part, setAttribute, setText, setValue, watch } from "./dom.js";

/** @import { Context } from "./types.js" */

/** @param {Context} context */
export function createDetails(context) {
  const { root } = context;

  function renderCounters() {
    const make = () => create("label", {}, create("span"), create("input", { type: "number" }));
    fill(part(root, "counters"), context.view.counters, make, (row, { name, label, value, usual }) => {
      const box = find(row, "input", HTMLInputElement);
      setText(find(row, "span", HTMLElement), label);
      setAttribute(box, "min", usual);
      setValue(box, value ?? usual);
      box.onchange = async () => {
        markSent(box);
        await context.send({ type: "counter", name, value: box.value ? Number(box.value) : undefined });
        renderCounters();
      };
    });
  }

  /** The last row is empty, for a new tag. */
  function renderTags() {
    const { tags } = context.view;
    const field = (/** @type {string} */ placeholder) => create("input", { type: "text", placeholder });
    const make = () => create("div", {}, field("Name"), field("Value"));
    setText(part(root, "tags-title"), tags.length ? `Tags (${tags.length})` : "Tags");
    fill(part(root, "tags"), [...tags, ["", ""]], make, (row, [old, text]) => {
      const [name, value] = row.querySelectorAll("input");
      setAttribute(name, "aria-label", old ? `Name of the tag ${old}` : "Name of a new tag");
      setAttribute(value, "aria-label", old ? `Value of ${old}` : "Value of a new tag");
      setValue(name, old);
      setValue(value, text);
      // The value may be entered before Python has answered about the name.
      let sent = old;
      row.onchange = async () => {
        const action = { old: sent, name: name.value, value: value.value };
        sent = name.value.trim();
        markSent(name, value);
        if (action.old || sent) {
          if ((await context.send({ type: "tag", ...action })).message.refused) sent = action.old;
        }
      };
    });
  }

  const parts = [watch(context, ["counters"], renderCounters), watch(context, ["tags"], renderTags)];
  return function render() {
    for (const each of parts) each();
  };
}
