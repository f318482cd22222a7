// Printing the list as a handout.

import { find } from "./view/dom.js";

/** @import { Context } from "./view/types.js" */

const style = new CSSStyleSheet();
document.adoptedStyleSheets = [style];

/** @param {Context} context */
export async function printSheet(context) {
  const { handout, faults } = await context.ask({ ask: "sheet" });
  if (!handout) return;
  if (faults?.length) context.announce({ text: faults.join(" "), refused: true });
  const sheet = find(document, "#sheet", HTMLElement);
  // Python has escaped the person's own words.
  sheet.innerHTML = handout[0];
  style.replaceSync(handout[1]);
  // Otherwise Ctrl-P would later print a sheet that is out of date.
  context.root.addEventListener("pointerdown", () => sheet.replaceChildren(), { once: true });
  print();
}
