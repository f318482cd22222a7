// The notebook widget: the page's view in a shadow tree, talking to the kernel's Python.

/** @import { View } from "./view/model.js" */

/** @typedef {{ id?: string, view: View, edited?: boolean }} Message */
/**
 * @typedef {object} Model
 * @property {((name: "_files") => Record<string, string>) & ((name: "_first_view") => View)
 *   & ((name: "_edits") => number)} get
 * @property {(name: "_edits", value: number) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: (message: Message) => void) => void} on
 * @property {(event: string, listener: (message: Message) => void) => void} off
 * @property {(content: unknown, callbacks?: undefined, buffers?: ArrayBuffer[]) => void} send
 */

const STYLE = `
  :host { all: initial; display: block; width: 100%; }
  .feen { --room: 520px; border-radius: 8px; padding: 10px; }
`;
// A Jupyter server drops the connection on a message of over 10 MB.
const LONGEST_MESSAGE = 2 ** 20;

/**
 * A notebook cannot serve the view's modules, so they arrive as text and are linked through blob URLs.
 * @param {Record<string, string>} files
 * @returns {Promise<typeof import("./view/editor.js")>}
 */
async function importView(files) {
  /** @type {Record<string, string>} */
  const urls = {};
  /** @type {(name: string) => string} */
  const link = (name) => {
    if (!urls[name]) {
      const source = files[name].replace(/from "\.\/(.+)";$/gm, (_, imported) => `from "${link(imported)}";`);
      urls[name] = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    }
    return urls[name];
  };
  return import(link("editor.js")).finally(() => Object.values(urls).forEach(URL.revokeObjectURL));
}

/**
 * Follows JupyterLab's theme where there is one, and the system's elsewhere.
 * @param {HTMLElement} element
 */
function followTheme(element) {
  const apply = () => {
    const light = document.body.dataset.jpThemeLight;
    element.style.colorScheme = light ? (light === "true" ? "light" : "dark") : "light dark";
  };
  const observer = new MutationObserver(apply);
  observer.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  apply();
  return observer;
}

/**
 * A long request, such as a file, goes as pieces of its JSON.
 * @param {Model} model
 * @param {string} id
 * @param {unknown} action
 */
function sendRequest(model, id, action) {
  const bytes = new TextEncoder().encode(JSON.stringify(action));
  if (bytes.length <= LONGEST_MESSAGE) return model.send({ id, action });
  for (let start = 0; start < bytes.length; start += LONGEST_MESSAGE) {
    const end = start + LONGEST_MESSAGE;
    model.send({ id, isLastPiece: end >= bytes.length }, undefined, [bytes.slice(start, end).buffer]);
  }
}

/**
 * Python sends a widget whole views, and the editor redraws each part that is not the same object as before.
 * @param {View} next
 * @param {View} last
 * @returns {View}
 */
function keepUnchangedParts(next, last) {
  const unchanged = Object.entries(last).filter(
    ([key, part]) => JSON.stringify(part) === JSON.stringify(next[/** @type {keyof View} */ (key)]),
  );
  return { ...next, ...Object.fromEntries(unchanged), message: next.message };
}

/** @param {{ model: Model, el: HTMLElement }} widget */
async function render({ model, el }) {
  const files = model.get("_files");
  const { mountEditor } = await importView(files);
  const host = el.appendChild(document.createElement("div"));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    Object.keys(files)
      .flatMap((name) => (name.endsWith(".css") ? files[name] : []))
      .join("") + STYLE,
  );
  const shadow = host.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [sheet];
  const frame = shadow.appendChild(document.createElement("div"));
  frame.className = "feen";
  frame.innerHTML = files["editor.html"];
  // To the notebook, a shadow tree is no text field, so plain keys would run its commands: "x" cuts the cell.
  host.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey || (event.key === "Enter" && (event.shiftKey || event.altKey)))) {
      event.stopPropagation();
    }
  });
  const theme = followTheme(frame);

  const id = `${Math.random()}`;
  /** @type {(view: View) => void} */
  let answer = () => {};
  const editor = mountEditor(/** @type {HTMLElement} */ (frame.firstElementChild), {
    view: model.get("_first_view"),
    scope: frame,
    call: (action) =>
      new Promise((resolve) => {
        answer = resolve;
        sendRequest(model, id, action);
      }),
  });
  /** @param {Message} message */
  const receive = (message) => {
    if (message.id === id && message.edited) {
      model.set("_edits", model.get("_edits") + 1);
      model.save_changes();
    }
    // The answer to a question is no view, and is only for the one who asked.
    const isView = Boolean(message.view.feen);
    const view = isView ? keepUnchangedParts(message.view, editor.context.view) : message.view;
    if (message.id === id) answer(view);
    else if (isView) editor.push(view);
  };
  model.on("msg:custom", receive);
  void editor.context.send({ type: "view" });

  return () => {
    model.off("msg:custom", receive);
    theme.disconnect();
    editor.dispose();
  };
}

export default { render };
