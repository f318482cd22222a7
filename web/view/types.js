// What the parts of one editor share.

/** @import { Action, Message, Place, View } from "./model.js" */

/**
 * @typedef {object} Context
 * @property {HTMLElement} root
 * @property {View} view The latest view.
 * @property {string | null} brush The palette piece being painted with, "" for the eraser, or null to move pieces.
 * @property {Place | null} selected
 * @property {(action: Action) => Promise<View>} send
 * @property {() => void} redraw Shows a change of brush or selection.
 * @property {(message: Omit<Message, "offer"> & Partial<Message>) => void} announce
 */

export {};
