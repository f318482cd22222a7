// What Python's editor takes and returns. Made by tests/editor/js_types.py: do not edit.

/**
 * @typedef {{
 *   format: string,
 *   canonical: boolean,
 *   notes: Array<string>,
 * }} Reading
 */

/**
 * @typedef {{
 *   label: string,
 *   action: Action,
 * }} Offer
 */

/**
 * @typedef {{
 *   message: string,
 *   before: string,
 *   marked: string,
 *   offer: Offer | null,
 * }} Fault
 */

/**
 * @typedef {{
 *   files: Array<string>,
 *   ranks: Array<string>,
 *   layers: Array<string>,
 *   art: Array<string>,
 *   margins: Array<number>,
 *   flipped: boolean,
 * }} Board
 */

/**
 * @typedef {"first" | "second"} Side
 */

/**
 * @typedef {"normal" | "enhanced" | "diminished"} State
 */

/**
 * @typedef {{
 *   name: string,
 *   face: string,
 *   abbr: string,
 *   side: Side,
 *   state: State,
 *   terminal: boolean,
 *   derived: boolean,
 * }} Piece
 */

/**
 * @typedef {{
 *   side: Side,
 *   name: string,
 *   style: string,
 *   active: boolean,
 *   hand: Array<[string, number]>,
 *   palette: Array<string>,
 * }} Player
 */

/**
 * @typedef {{
 *   id: string,
 *   kind: "checkbox" | "menu" | "button" | "number",
 *   group: string,
 *   label: string,
 *   value: boolean | number | string,
 *   options: Array<Array<string>>,
 *   enabled: boolean,
 * }} Control
 */

/**
 * @typedef {{
 *   title: string,
 *   text: string,
 *   notes: Array<string>,
 * }} Export
 */

/**
 * @typedef {{
 *   presets: Array<Array<string>>,
 *   styles: Array<Array<string>>,
 *   abbrs: Array<Array<string>>,
 * }} Menus
 */

/**
 * @typedef {{
 *   text: string,
 *   refused: boolean,
 *   offer: Offer | null,
 * }} Message
 */

/**
 * @typedef {{
 *   version: number,
 *   first: number,
 *   current: number,
 *   last: number,
 *   step: unknown,
 *   settings: unknown,
 *   piece: string,
 * }} Progress
 */

/**
 * @typedef {{
 *   text: string,
 *   feen: string,
 *   game: string,
 *   link: string,
 *   reading: Reading | null,
 *   error: Fault | null,
 *   board: Board,
 *   squares: Record<string, string>,
 *   pieces: Record<string, Piece>,
 *   sides: Array<Player>,
 *   custom: string,
 *   controls: Array<Control>,
 *   hasSigns: boolean,
 *   hasCharacters: boolean,
 *   exports: Array<Export>,
 *   settings: Record<string, boolean>,
 *   menus: Menus,
 *   canUndo: boolean,
 *   canRedo: boolean,
 *   message: Message,
 *   progress: Progress,
 *   picture?: string,
 * }} View
 */

/**
 * @typedef {{
 *   square?: number,
 *   hand?: Side,
 *   piece?: string,
 * }} Place
 */

/**
 * @typedef {{ type: "move", group?: number, from: Place, to?: Place, toggle?: boolean }
 *   | { type: "letter", group?: number, square: number, letter: string }
 *   | { type: "mark", group?: number, square: number, mark: "+" | "-" | "^" | "'" }
 *   | { type: "cycle", group?: number, square: number }
 *   | { type: "custom", group?: number, abbr?: string, side?: Side, state?: State, terminal?: boolean, derived?: boolean }
 *   | { type: "alter", group?: number, abbr?: string, side?: Side, state?: State, terminal?: boolean, derived?: boolean, square: number }
 *   | { type: "count", group?: number, hand: Side, piece: string, count: number }
 *   | { type: "transform", group?: number, name: "flip_colors" | "flip_files" | "flip_ranks" | "flip_layers" | "rotate" | "swap_sides" | "clear" }
 *   | { type: "empty", group?: number, files: number, ranks: number, layers: number }
 *   | { type: "resize", group?: number, files: number, ranks: number, layers: number, crop?: boolean }
 *   | { type: "preset", group?: number, name: string }
 *   | { type: "turn", group?: number, side: Side }
 *   | { type: "style", group?: number, side: Side, abbr: string }
 *   | { type: "control", group?: number, id: string, value: boolean | number | string }
 *   | { type: "text", group?: number, text: string, pasted?: string }
 *   | { type: "rewrite", group?: number }
 *   | { type: "link", group?: number, fragment: string }
 *   | { type: "open", group?: number, fragment: string, saved?: unknown }
 *   | { type: "undo", group?: number }
 *   | { type: "redo", group?: number }
 *   | { type: "set", group?: number, name: "flipped" | "letters" | "keep_marks", value: boolean }
 *   | { type: "picture", group?: number, plain?: boolean }
 *   | { type: "view", group?: number }} Action
 */

export {};
