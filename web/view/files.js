// Opening files, and saving positions as one.

import { download } from "./clipboard.js";
import { create, fillMenu, fillNotes, part, setText } from "./dom.js";

/** @import { Action, Download, File, View } from "./model.js" */
/** @import { Context } from "./types.js" */

// Python states the limit. This only spares the browser from reading all of a huge file to be told so.
const MOST_READ = 64 * 2 ** 20 + 1;

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function inBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob.slice(0, MOST_READ));
  });
}

/**
 * @param {Context} context
 * @param {Blob} blob
 * @param {string} name
 * @param {Partial<File>} [options]
 */
export async function openFile(context, blob, name, options) {
  context.announce({ text: `Opening ${name}…`, refused: false });
  const data = await inBase64(blob).catch(() => null);
  if (data === null) context.announce({ text: `The browser could not read ${name}.`, refused: true });
  else await context.send({ type: "open_file", file: { ...options, name, data } });
}

/**
 * If Python needs a file's encoding, asks for it, and sends the action again.
 * @param {Context} context
 * @param {View} view
 * @param {Action} action
 */
export function askForEncoding(context, { message }, action) {
  if (!message.encodings || !("file" in action) || !action.file) return;
  const { file } = action;
  const dialog = part(context.root, "encodings", HTMLDialogElement);
  const buttons = message.encodings.map(({ encoding, title, sample }) => {
    const button = create(
      "button",
      { type: "button" },
      create("bdi", {}, sample),
      create("small", {}, title),
    );
    button.addEventListener("click", () => {
      dialog.close();
      void context.send({ ...action, file: { ...file, encoding } });
    });
    return button;
  });
  setText(part(dialog, "encoding-question"), message.text);
  part(dialog, "encoding-choices").replaceChildren(...buttons);
  if (!dialog.open) dialog.showModal();
}

/**
 * @param {Context} context
 * @param {GlobalEventHandlers} scope Where a file may be dropped.
 */
export function listenForFiles(context, scope) {
  const chooser = part(context.root, "file", HTMLInputElement);
  part(context.root, "open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files ?? [];
    if (file) await context.openFile(file, file.name);
    chooser.value = "";
  });
  scope.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  scope.addEventListener("drop", async (event) => {
    const [file, ...others] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    await context.openFile(file, file.name);
    if (others.length)
      context.announce({ text: `Only ${file.name} was opened; take one file at a time.`, refused: true });
  });
}

/** The dialog says what a format would lose before anything is saved. @param {Context} context */
export function createSaving(context) {
  const { root } = context;
  const dialog = part(root, "saving", HTMLDialogElement);
  const menu = part(root, "save-format", HTMLSelectElement);
  const button = part(root, "download", HTMLButtonElement);
  /** @type {Download | undefined} */
  let prepared;

  /** @param {string} summary */
  function show(summary) {
    setText(part(root, "save-summary"), summary);
    fillNotes(part(root, "save-notes"), prepared?.notes ?? []);
    button.disabled = !prepared?.data;
  }

  async function prepare() {
    const format = menu.value;
    prepared = undefined;
    show("Working…");
    const { download: file, refusal } = await context.ask({ ask: "save", format });
    if (format !== menu.value) return;
    prepared = file;
    show(
      refusal ??
        (file?.notes.length ? `${file.name} will not have everything:` : `${file?.name} loses nothing.`),
    );
  }

  async function open() {
    const { list, menus, saveFormat, isDesigned } = await context.settled();
    const own = list?.layout ? [["", `The file's own format (${list.layout})`]] : [];
    const isWorkbook = /\.xls[xm]$/i.test(list?.name ?? "");
    const isExporting = part(root, "export-section", HTMLDetailsElement).open;
    const exported = isWorkbook ? "csv" : isExporting && part(root, "format", HTMLSelectElement).value;
    const rules = isDesigned ? [["ini", "variants.ini, the game's rules"]] : [];
    const formats = [...own, ...menus.formats, ...rules];
    fillMenu(menu, formats, own.length ? "" : exported || saveFormat);
    dialog.showModal();
    await prepare();
  }

  part(root, "save").addEventListener("click", open);
  menu.addEventListener("change", prepare);
  button.addEventListener("click", () => {
    if (!prepared) return;
    const text = atob(prepared.data);
    const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    download(new Blob([bytes]), prepared.name);
  });
}
