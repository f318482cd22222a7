// What the parts of one editor share.

/** @import { Action, Answer, File, Offer, Place, Query, View } from "./model.js" */

/**
 * @typedef {object} Context
 * @property {HTMLElement} root
 * @property {View} view The latest view. A part of it that has not changed is the same object as before.
 * @property {string | null} brush A palette piece to paint with, ERASER, PEN, or null to move pieces.
 * @property {Place | null} selected
 * @property {{ squares: number[], hand: string | null }} lit What the caret in the FEEN is on.
 * @property {(action: Action) => Promise<View>} send
 * @property {(query: Query) => Promise<Answer>} ask A refusal is announced.
 * @property {() => Promise<View>} settled The view once every action so far has been answered.
 * @property {() => void} focusBoard
 * @property {() => void} redraw Shows a change of brush, selection or light.
 * @property {(message: { text: string, refused: boolean, offer?: Offer | null }) => void} announce
 * @property {(files: globalThis.File[], options?: Partial<File>) => Promise<void>} openFiles
 */

export {};
