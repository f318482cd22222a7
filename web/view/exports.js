// Copying the position's text, in its own notation or any other.

import { copy } from "./clipboard.js";
import { fillMenu, fillNotes, part, setAttribute, setText, watch } from "./dom.js";

/** @import { Export, View } from "./model.js" */
/** @import { Context } from "./types.js" */

/** The game's own notation, unless it cannot hold the position. @param {View} view */
function mainLabel({ own, error }) {
  return own.written || error ? own.label : "FEEN";
}

/** @param {Context} context */
export function createExports(context) {
  const { root } = context;
  const section = part(root, "export-section", HTMLDetailsElement);
  const menu = part(root, "format", HTMLSelectElement);
  const [main, feen, other] = ["copy", "copy-feen", "copy-export"].map((name) => part(root, name));
  /** @type {Export[]} */
  let exports = [];
  let wanted = "";

  const chosen = () => exports.find(({ format }) => format === menu.value);

  function showChosen() {
    const { title = "text", text = "", notes = [] } = chosen() ?? {};
    setText(part(root, "export"), text);
    setAttribute(part(root, "export"), "aria-label", `As ${title}`);
    fillNotes(part(root, "export-notes"), notes);
    other.hidden = !text;
  }

  async function refresh() {
    if (!section.open) return;
    ({ exports = [] } = await context.ask({ ask: "exports" }));
    const { feen, own } = context.view;
    const usable = exports.filter(({ text }) => text && text !== feen && text !== own.text);
    const first = exports.find(({ format }) => format === wanted) ?? usable[0] ?? exports[0];
    fillMenu(
      menu,
      exports.map(({ format, title }) => [format, title]),
      first?.format ?? "",
    );
    showChosen();
  }

  section.addEventListener("toggle", refresh);
  menu.addEventListener("change", () => {
    wanted = menu.value;
    showChosen();
  });
  main.addEventListener("click", () =>
    copy(context, main, mainLabel(context.view), (view) => view.own.written || view.feen),
  );
  feen.addEventListener("click", () => copy(context, feen, "FEEN", (view) => view.feen));
  other.addEventListener("click", () =>
    copy(context, other, chosen()?.title ?? "", () => chosen()?.text ?? ""),
  );

  const refreshOnChange = watch(context, ["link", "error"], refresh);
  return function render() {
    const label = mainLabel(context.view);
    setText(main, `Copy ${label}`);
    setAttribute(feen, "hidden", label === "FEEN" ? "" : null);
    refreshOnChange();
  };
}
