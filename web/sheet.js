// Printing the list, six diagrams to a page.

import { create, find, picture } from "./view/dom.js";

/** @import { Context } from "./view/types.js" */

const TO_A_PAGE = 6;

/** @param {Context} context */
export async function printSheet(context) {
  const { rows } = await context.ask({ ask: "sheet" });
  if (!rows) return;
  const figures = rows.map(({ index, name, picture: drawing }) => {
    const number = rows.length > 1 ? `${index + 1}. ` : "";
    return create("figure", {}, create("figcaption", {}, number + name), picture(drawing));
  });
  const pages = [];
  while (figures.length) pages.push(create("div", {}, ...figures.splice(0, TO_A_PAGE)));
  const sheet = find(document, "#sheet", HTMLElement);
  sheet.replaceChildren(...pages);
  // Otherwise Ctrl-P would later print a sheet that is out of date.
  context.root.addEventListener("pointerdown", () => sheet.replaceChildren(), { once: true });
  print();
}
