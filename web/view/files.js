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
 * Whether the entries are to join the list that is open, or null if the person gives up.
 * @param {Context} context
 * @param {string} names
 * @returns {Promise<boolean | null>}
 */
async function askToAdd(context, names) {
  const { list } = await context.settled();
  if (!list) return false;
  const dialog = part(context.root, "adding", HTMLDialogElement);
  const question = `${names} can go at the end of this list. If you open a new list, Undo brings this one back.`;
  setText(part(dialog, "adding-question"), question);
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  return dialog.returnValue ? dialog.returnValue === "add" : null;
}

/**
 * @param {Context} context
 * @param {globalThis.File[]} files
 * @param {Partial<File>} [options] Those of `feen edit`, whose file is always a new list.
 */
export async function openFiles(context, files, options) {
  if (!files.length) return;
  const names = files.length > 1 ? `${files.length} files` : files[0].name;
  const add = options ? false : await askToAdd(context, names);
  if (add === null) return;
  context.announce({ text: `Opening ${names}…`, refused: false });
  const reading = files.map(async (file) => ({ ...options, name: file.name, data: await inBase64(file) }));
  const [first, ...more] = await Promise.all(reading).catch(() => []);
  if (first) await context.send({ type: "open_file", file: { ...first, more }, add });
  else context.announce({ text: `The browser could not read ${names}.`, refused: true });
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
      const { more = [], ...first } = file;
      const all = [first, ...more].map((each, at) => (at === message.file ? { ...each, encoding } : each));
      void context.send({ ...action, file: { ...all[0], more: all.slice(1) } });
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
    await context.openFiles([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  scope.addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  scope.addEventListener("drop", async (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    event.stopPropagation();
    await context.openFiles(files);
  });
}

/** The dialog says what a format would lose before anything is saved. @param {Context} context */
export function createSaving(context) {
  const { root } = context;
  const dialog = part(root, "saving", HTMLDialogElement);
  const menu = part(root, "save-format", HTMLSelectElement);
  const which = part(root, "save-entries", HTMLSelectElement);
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
    const entries = /** @type {"all" | "shown" | "selected"} */ (which.value || "all");
    prepared = undefined;
    show("Working…");
    const { download: file, refusal } = await context.ask({ ask: "save", format, entries });
    if (format !== menu.value || entries !== (which.value || "all")) return;
    prepared = file;
    const name = file?.entries ? `${file.name} holds ${file.entries}. It` : file?.name;
    show(refusal ?? (file?.notes.length ? `${name} will not have everything:` : `${name} loses nothing.`));
  }

  async function open() {
    const { list, menus, saveFormat, isDesigned } = await context.settled();
    const own = list?.layout ? [["", `The file's own format (${list.layout})`]] : [];
    const isWorkbook = /\.xls[xm]$/i.test(list?.name ?? "");
    const isExporting = part(root, "export-section", HTMLDetailsElement).open;
    const exported = isWorkbook ? "csv" : isExporting && part(root, "format", HTMLSelectElement).value;
    const rules = isDesigned ? [["ini", "variants.ini, the game's rules"]] : [];
    const formats = [...own, ["html", "A page to play (HTML)"], ...menus.formats, ...rules];
    fillMenu(menu, formats, own.length ? "" : exported || saveFormat);
    const subsets = list?.filter.subsets ?? [];
    fillMenu(which, subsets, subsets[0]?.[0] ?? "");
    part(root, "save-which").hidden = !subsets.length;
    dialog.showModal();
    await prepare();
  }

  part(root, "save").addEventListener("click", open);
  menu.addEventListener("change", prepare);
  which.addEventListener("change", prepare);
  button.addEventListener("click", () => {
    if (!prepared) return;
    const text = atob(prepared.data);
    const bytes = new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
    download(new Blob([bytes]), prepared.name);
  });
}
