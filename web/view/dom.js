// Small DOM helpers. Users' text only ever goes in as text; markup comes from feen's own drawings.

/** @import { View } from "./model.js" */
/** @import { Context } from "./types.js" */

/** @type {WeakMap<ParentNode, Map<string, HTMLElement>>} */
const parts = new WeakMap();

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(parent, selector, kind) {
  const element = parent.querySelector(selector);
  if (!(element instanceof kind)) throw new Error(`The page has no ${selector}`);
  return element;
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {ParentNode} root
 * @param {string} name
 * @param {new () => T} [kind]
 */
export function part(root, name, kind) {
  const known = parts.get(root) ?? new Map();
  if (!known.has(name))
    parts.set(root, known.set(name, find(root, `[data-part="${name}"]`, kind ?? HTMLElement)));
  return /** @type {T} */ (known.get(name));
}

/**
 * A function that renders only when one of these parts of the view has changed.
 * @param {Context} context
 * @param {(keyof View)[]} keys
 * @param {(view: View) => unknown} render
 */
export function watch(context, keys, render) {
  /** @type {View | undefined} */
  let last;
  return () => {
    const { view } = context;
    const hasChanged = keys.some((key) => last === undefined || view[key] !== last[key]);
    last = view;
    if (hasChanged) render(view);
  };
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} [attributes]
 * @param {(Node | string)[]} children
 */
export function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Sets an attribute, or removes it for null, and leaves it alone if it is already right.
 * @param {Element} element
 * @param {string} name
 * @param {string | number | boolean | null} value
 */
export function setAttribute(element, name, value) {
  if (value === null) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/**
 * Unchanged text is left alone, so that a screen reader does not repeat it.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * The answer to an earlier action may come while a person types, so what is typed and not yet sent
 * stays until the value behind it changes.
 * @param {HTMLInputElement} field
 * @param {string | number} value
 */
export function setValue(field, value) {
  const text = String(value);
  if (text === field.defaultValue) return;
  field.defaultValue = text;
  if (field.value !== text) field.value = text;
}

/**
 * From now on `setValue` replaces what was typed, should Python refuse it.
 * @param {HTMLInputElement[]} fields
 */
export function markSent(...fields) {
  for (const field of fields) field.defaultValue = field.value;
}

/**
 * Makes one child for each item. Children are reused, so the focus stays where it is.
 * @template T
 * @template {Element} E
 * @param {Element} parent
 * @param {T[]} items
 * @param {() => E} make
 * @param {(child: E, item: T) => void} update
 */
export function fill(parent, items, make, update) {
  while (parent.children.length > items.length) parent.lastElementChild?.remove();
  items.forEach((item, at) => {
    update(/** @type {E} */ (parent.children[at] ?? parent.appendChild(make())), item);
  });
}

/**
 * @param {Element} list
 * @param {string[]} notes
 */
export function fillNotes(list, notes) {
  fill(list, notes, () => create("li"), setText);
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[][]} menu
 * @param {string} chosen
 */
export function fillMenu(select, menu, chosen) {
  fill(
    select,
    menu,
    () => create("option"),
    (option, [value, label]) => {
      setAttribute(option, "value", value);
      setText(option, label);
    },
  );
  if (select.value !== chosen) select.value = chosen;
}

/**
 * @param {string} drawing
 * @param {string} viewBox
 */
export function svg(drawing, viewBox) {
  return picture(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${viewBox}" aria-hidden="true">${drawing}</svg>`,
  );
}

/** @param {string} source A whole SVG that feen drew. */
export function picture(source) {
  return document.importNode(new DOMParser().parseFromString(source, "image/svg+xml").documentElement, true);
}

/** @type {Map<string, Element>} */
const parsedFaces = new Map();
/** @type {WeakMap<Element, string>} */
const shownFaces = new WeakMap();

/**
 * @param {Element} element
 * @param {string} face A piece's drawing, or "" for none.
 */
export function showFace(element, face) {
  if ((shownFaces.get(element) ?? "") === face) return;
  shownFaces.set(element, face);
  const parsed = parsedFaces.get(face) ?? svg(face, "0 0 100 100");
  parsedFaces.set(face, parsed);
  element.replaceChildren(...(face ? [parsed.cloneNode(true)] : []));
}

/** Whether this is a field with text of its own, other than the two boxes. @param {EventTarget | null} target */
export function isOrdinaryField(target) {
  return (
    target instanceof Element && target.matches("input:is([type=text], [type=number]), textarea:not(.box *)")
  );
}

/**
 * Whether the focus is within an element, on a page or in a shadow tree.
 * @param {Element} element
 */
export function hasFocus(element) {
  return element.contains(treeOf(element).activeElement);
}

/** @param {Element} element */
export function treeOf(element) {
  return /** @type {Document | ShadowRoot} */ (element.getRootNode());
}
