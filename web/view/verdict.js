// What feen makes of the text, and why the position is impossible if it is.

import { create, fillNotes, part, setAttribute, setText, treeOf, watch } from "./dom.js";

/** @import { Offer, View } from "./model.js" */
/** @import { Context } from "./types.js" */

/** @type {Offer} */
const REWRITE = { label: "Rewrite as FEEN", action: { type: "rewrite" } };

/**
 * A button that shows an offer from Python, if there is one, and takes it up.
 * @param {Context} context
 * @param {HTMLElement} button
 */
export function offerButton(context, button) {
  /** @param {Offer | null | undefined} offer */
  return (offer) => {
    setAttribute(button, "hidden", offer ? null : "");
    setText(button, offer?.label ?? "");
    button.onclick = async () => {
      if (offer) await context.send(offer.action);
      // The button goes once it has done its work.
      const focused = treeOf(context.root).activeElement;
      if (focused === button ? button.hidden : !context.root.contains(focused)) context.focusBoard();
    };
  };
}

/** @param {View} view */
function verdictOf({ error, reading, cautions, limits, text, feen }) {
  if (error) return error.message;
  const read = reading?.format === "FEEN" && text === feen ? "Valid FEEN." : `Read as ${reading?.format}.`;
  if (cautions.length) return `${read} This position cannot arise in a game:`;
  return `${read} ${limits || "No problems found."}`;
}

/** @param {Context} context */
export function createVerdict(context) {
  const { root } = context;
  const fix = part(root, "fix");
  const link = part(root, "analyse");
  const showOffer = offerButton(context, fix);
  fix.addEventListener("click", () => part(root, `${context.view.error?.box ?? "feen"}-text`).focus());

  const renderCautions = watch(context, ["cautions"], ({ cautions }) => {
    const items = cautions.map(({ message, offers }) => {
      const buttons = offers.map((offer) => {
        const button = create("button", { type: "button" });
        offerButton(context, button)(offer);
        return button;
      });
      return create("li", {}, create("span", {}, message), ...buttons);
    });
    part(root, "cautions").replaceChildren(...items);
  });

  return function render() {
    const { error, reading, sites, typedIn } = context.view;
    root.classList.toggle("dimmed", Boolean(error && !error.isUnfinished));
    root.classList.toggle("faulty", Boolean(error));
    setAttribute(root, "data-typed-in", typedIn);
    setText(part(root, "verdict"), verdictOf(context.view));
    fillNotes(part(root, "notes"), reading?.notes ?? []);
    showOffer(error ? error.offer : reading?.canonical ? null : REWRITE);
    renderCautions();
    const [site, address] = sites[0] ?? ["", null];
    setAttribute(link, "hidden", address ? null : "");
    setAttribute(link, "href", address);
    setText(link, `Analyse on ${site}`);
  };
}
