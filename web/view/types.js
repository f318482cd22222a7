// The JSON that Python's editor model takes and returns.

/**
 * @typedef {"first" | "second"} Side
 * @typedef {{ square?: number, hand?: string, piece?: string }} Place
 * @typedef {{ type: string, [field: string]: unknown }} Action
 * @typedef {{ label: string, action: Action }} Offer
 * @typedef {{ text: string, refused: boolean, offer?: Offer | null }} Message
 * @typedef {[value: string, label: string][]} Menu
 * @typedef {{ name: string, face: string, abbr: string, side: Side, state: string, terminal: boolean,
 *   derived: boolean }} Piece
 * @typedef {{ files: string[], ranks: string[], layers: string[], art: string[], flipped: boolean,
 *   margins: [top: number, right: number, bottom: number, left: number] }} Board
 * @typedef {{ side: Side, name: string, style: string, active: boolean, hand: [string, number][],
 *   palette: string[] }} Player
 * @typedef {{ castling: { right: string, name: string, possible: boolean, allowed: boolean }[],
 *   targets: string[], target: string }} Chess
 */

/**
 * @typedef {object} View
 * @property {string} text
 * @property {string} feen
 * @property {string} link
 * @property {{ format: string, canonical: boolean, notes: string[] } | null} reading
 * @property {{ message: string, before: string, marked: string, offer: Offer | null } | null} error
 * @property {Board} board
 * @property {Record<string, string | undefined>} squares
 * @property {Record<string, Piece>} pieces
 * @property {[Player, Player]} sides
 * @property {string} custom
 * @property {Chess | null} chess
 * @property {boolean} shogi
 * @property {boolean} characters
 * @property {{ title: string, text: string, notes: string[] }[]} exports
 * @property {{ flipped: boolean, letters: boolean, keep_marks: boolean }} settings
 * @property {{ presets: Menu, styles: Menu, abbrs: Menu }} menus
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {Message} message
 * @property {unknown} saved
 * @property {string} [picture]
 */

/**
 * What the parts of one editor share.
 * @typedef {object} Context
 * @property {HTMLElement} root
 * @property {View} view The latest view.
 * @property {string | null} brush The palette piece being painted with, "" for the eraser, or null to move pieces.
 * @property {Place | null} selected
 * @property {(action: Action) => Promise<View>} send
 * @property {() => void} redraw Shows a change of brush or selection.
 * @property {(message: Message) => void} announce
 */

export {};
