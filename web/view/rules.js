// The controls that the game's rules offer, such as castling rights.

import { create, fillMenu, find, hasFocus, part, setAttribute } from "./dom.js";

/** @import { Context } from "./types.js" */
/** @import { Control } from "./model.js" */

/**
 * @param {Control} control
 * @param {(value: Control["value"]) => void} use
 * @returns {HTMLElement}
 */
function build({ kind, label, value, options }, use) {
  if (kind === "checkbox") {
    const box = create("input", { type: "checkbox" });
    box.addEventListener("change", () => use(box.checked));
    return create("label", {}, box, label);
  }
  if (kind === "menu") {
    const menu = create("select");
    menu.addEventListener("change", () => use(menu.value));
    return create("label", {}, label, menu);
  }
  const button = create("button", { type: "button" }, kind === "button" ? label : "Random");
  if (kind === "button") {
    button.addEventListener("click", () => use(true));
    return button;
  }
  const [least, greatest] = options[0].map(Number);
  const box = create("input", { type: "number", min: least, max: greatest, value: String(value) });
  const parts = [create("label", {}, `${label} number`, box), create("button", {}, "Set up"), button];
  const form = create("form", { class: "row", novalidate: "" }, ...parts);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    use(box.valueAsNumber);
  });
  button.addEventListener("click", () => {
    box.valueAsNumber = least + Math.floor(Math.random() * (greatest - least + 1));
    use(box.valueAsNumber);
  });
  return form;
}

/** @param {Context} context */
export function createRules(context) {
  const holder = part(context.root, "rules");
  /** @type {Map<string, HTMLElement>} */
  const elements = new Map();
  let layout = "";

  /** @param {Control[]} controls */
  function layOut(controls) {
    const focused = hasFocus(holder) ? holder.querySelector(":focus") : null;
    holder.replaceChildren();
    /** @type {Map<string, HTMLElement>} */
    const groups = new Map();
    for (const control of controls) {
      const { id, group, label } = control;
      const use = (/** @type {Control["value"]} */ value) =>
        void context.send({ type: "control", id, value });
      const element = elements.get(id + label) ?? build(control, use);
      elements.set(id + label, element);
      if (group && !groups.has(group)) {
        groups.set(
          group,
          holder.appendChild(create("div", { class: "row", role: "group", "aria-label": group })),
        );
      }
      (groups.get(group) ?? holder).append(element);
    }
    if (focused instanceof HTMLElement) focused.focus();
  }

  return function render() {
    const { controls } = context.view;
    const wanted = controls.map(({ id, label }) => id + label).join();
    if (wanted !== layout) layOut(controls);
    layout = wanted;
    for (const { id, label, kind, value, options, enabled } of controls) {
      const element = /** @type {HTMLElement} */ (elements.get(id + label));
      if (kind === "checkbox") find(element, "input", HTMLInputElement).checked = value === true;
      if (kind === "menu") fillMenu(find(element, "select", HTMLSelectElement), options, String(value));
      setAttribute(element.querySelector("input, select") ?? element, "disabled", enabled ? null : "");
    }
  };
}
