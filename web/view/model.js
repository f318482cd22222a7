// What Python's editor takes and returns. Made by tests/editor/js_types.py: do not edit.

/**
 * @typedef {{
 *   label: string,
 *   written: string,
 *   heading: string,
 *   text: string,
 *   notes: Array<string>,
 * }} Own
 */

/**
 * @typedef {{
 *   format: string,
 *   canonical: boolean,
 *   notes: Array<string>,
 * }} ReadingView
 */

/**
 * @typedef {{
 *   label: string,
 *   action: Action,
 * }} Offer
 */

/**
 * @typedef {{
 *   box: "feen" | "own",
 *   message: string,
 *   before: string,
 *   marked: string,
 *   isUnfinished: boolean,
 *   offer: Offer | null,
 * }} TextFault
 */

/**
 * @typedef {{
 *   message: string,
 *   squares: Array<number>,
 *   offers: Array<Offer>,
 * }} Caution
 */

/**
 * @typedef {{
 *   files: Array<string>,
 *   ranks: Array<string>,
 *   layers: Array<string>,
 *   art: Array<string>,
 *   margins: Array<number>,
 *   flipped: boolean,
 * }} BoardView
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
 *   marks: string,
 *   abbr: string,
 *   side: Side,
 *   state: State,
 *   terminal: boolean,
 *   derived: boolean,
 * }} PieceView
 */

/**
 * @typedef {{
 *   side: Side,
 *   name: string,
 *   style: string,
 *   hand: Array<[string, number]>,
 *   palette: Array<string>,
 * }} PlayerView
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
 *   name: "halfmove_clock" | "fullmove_number" | "move_number",
 *   label: string,
 *   value: number | null,
 *   usual: number,
 * }} CounterView
 */

/**
 * @typedef {{
 *   formats: Array<Array<string>>,
 *   styles: Array<Array<string>>,
 *   abbrs: Array<Array<string>>,
 *   glyphs: Array<Array<string>>,
 * }} Menus
 */

/**
 * @typedef {{
 *   label: string,
 *   face: string,
 *   square: number | null,
 *   action: Action,
 * }} Option
 */

/**
 * @typedef {{
 *   encoding: string,
 *   title: string,
 *   sample: string,
 * }} EncodingChoice
 */

/**
 * @typedef {{
 *   text: string,
 *   refused: boolean,
 *   offer: Offer | null,
 *   options: Array<Option>,
 *   encodings?: Array<EncodingChoice>,
 *   file?: number,
 *   hops?: Array<number>,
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
 *   work: number,
 *   title: string,
 *   detail: string,
 *   isUntouched: boolean,
 * }} Progress
 */

/**
 * @typedef {{
 *   file: string | null,
 *   runs: Array<unknown>,
 *   rules: Array<string>,
 *   flips: Array<string>,
 *   missed: Array<unknown>,
 *   title: string,
 * }} SavedList
 */

/**
 * @typedef {{
 *   row: number,
 *   number: string,
 *   text: string,
 *   before: string,
 *   comment: string,
 *   isAside: boolean,
 * }} ListedMove
 */

/**
 * @typedef {{
 *   depth: number,
 *   moves: Array<ListedMove>,
 * }} ListedLine
 */

/**
 * @typedef {{
 *   lines: Array<ListedLine>,
 *   comment: string,
 *   aside: string,
 *   notations: Array<Array<string>>,
 *   notation: string,
 * }} Moves
 */

/**
 * @typedef {{
 *   refusal: string,
 *   status: string,
 *   targets: Record<string, Array<number>>,
 *   places: boolean,
 *   canPass: boolean,
 *   canPromote: boolean,
 *   comment: string,
 *   glyphs: Array<number>,
 * }} Playing
 */

/**
 * @typedef {{
 *   text: string,
 *   reaches: boolean,
 *   sort: string,
 *   reverse: boolean,
 *   tags: Array<string>,
 *   rows: number,
 *   row: number,
 *   selected: number,
 *   progress: number,
 *   hint: string,
 *   subsets: Array<Array<string>>,
 * }} FilterView
 */

/**
 * @typedef {{
 *   name: string,
 *   layout: string,
 *   count: number,
 *   index: number,
 *   bad: number,
 *   progress: number,
 *   title: string,
 *   filter: FilterView,
 * }} ListView
 */

/**
 * @typedef {{
 *   text: string,
 *   own: Own,
 *   typedIn: "feen" | "own" | null,
 *   feen: string,
 *   game: string,
 *   gameTitle: string,
 *   link: string,
 *   sites: Array<[string, string]>,
 *   reading: ReadingView | null,
 *   error: TextFault | null,
 *   cautions: Array<Caution>,
 *   limits: string,
 *   board: BoardView,
 *   squares: Record<string, string>,
 *   unusual: Array<number>,
 *   overlays: Array<string>,
 *   caption: string,
 *   pieces: Record<string, PieceView>,
 *   sides: Array<PlayerView>,
 *   turn: Side,
 *   custom: string,
 *   controls: Array<Control>,
 *   counters: Array<CounterView>,
 *   tags: Array<[string, string]>,
 *   hasHands: boolean,
 *   hasSigns: boolean,
 *   hasCharacters: boolean,
 *   settings: Record<string, boolean>,
 *   menus: Menus,
 *   canUndo: boolean,
 *   canRedo: boolean,
 *   message: Message,
 *   progress: Progress,
 *   savedList: SavedList | null,
 *   at: number,
 *   ply: number,
 *   lastMove: Array<number>,
 *   plies: number,
 *   moves: Moves,
 *   playing: Playing | null,
 *   saveFormat: string,
 *   isDesigned: boolean,
 *   list: ListView | null,
 * }} View
 */

/**
 * @typedef {{
 *   name: string,
 *   title: string,
 *   detail: string,
 *   words: string,
 *   isUnder: boolean,
 * }} Choice
 */

/**
 * @typedef {{
 *   start: number,
 *   end: number,
 *   token: string,
 *   words: string,
 *   squares: Array<number>,
 *   hand: Side | null,
 * }} Explanation
 */

/**
 * @typedef {{
 *   format: string,
 *   title: string,
 *   text: string,
 *   notes: Array<string>,
 * }} Export
 */

/**
 * @typedef {{
 *   index: number,
 *   name: string,
 *   detail: string,
 *   picture: string,
 *   isBad: boolean,
 *   isSelected: boolean,
 * }} ListRow
 */

/**
 * @typedef {{
 *   name: string,
 *   data: string,
 *   notes: Array<string>,
 *   entries: string,
 * }} Download
 */

/**
 * @typedef {{
 *   letter: string,
 *   name: string,
 *   look: string,
 *   betza: string,
 *   role: "piece" | "king" | "pawn",
 *   slot?: string,
 * }} PieceDesign
 */

/**
 * @typedef {{
 *   title: string,
 *   files: number,
 *   ranks: number,
 *   pieces: Array<PieceDesign>,
 *   start: string,
 *   double_step: boolean,
 *   drops: boolean,
 *   definition?: string,
 * }} Design
 */

/**
 * @typedef {{
 *   game: string,
 *   design: Design,
 *   board: string,
 *   looks: Array<Array<string>>,
 * }} Draft
 */

/**
 * @typedef {{
 *   start: string,
 *   pieces: Array<string>,
 *   fault: string,
 *   caution: string,
 * }} Preview
 */

/**
 * @typedef {{
 *   refusal?: string,
 *   games?: Array<Choice>,
 *   explanation?: Explanation | null,
 *   exports?: Array<Export>,
 *   picture?: string,
 *   name?: string,
 *   rows?: Array<ListRow>,
 *   download?: Download,
 *   isFile?: boolean,
 *   draft?: Draft,
 *   preview?: Preview,
 *   handout?: [string, string],
 *   faults?: Array<string>,
 * }} Answer
 */

/**
 * @typedef {{
 *   square?: number,
 *   hand?: Side,
 *   piece?: string,
 * }} Place
 */

/**
 * @typedef {{
 *   name: string,
 *   data: string,
 *   format?: string,
 *   game?: string,
 *   ply?: string,
 *   column?: string,
 *   encoding?: string,
 * }} OneFile
 */

/**
 * @typedef {{
 *   name: string,
 *   data: string,
 *   format?: string,
 *   game?: string,
 *   ply?: string,
 *   column?: string,
 *   encoding?: string,
 *   more?: Array<OneFile>,
 * }} File
 */

/**
 * @typedef {{ type: "move", group?: number, from: Place, to?: Place, toggle?: boolean }
 *   | { type: "letter", group?: number, square: number, letter: string }
 *   | { type: "mark", group?: number, square: number, mark: "+" | "-" | "^" | "'" }
 *   | { type: "promote", group?: number, square: number }
 *   | { type: "custom", group?: number, abbr?: string, side?: Side, state?: State, terminal?: boolean, derived?: boolean }
 *   | { type: "alter", group?: number, abbr?: string, side?: Side, state?: State, terminal?: boolean, derived?: boolean, square: number }
 *   | { type: "count", group?: number, hand: Side, piece: string, count: number }
 *   | { type: "transform", group?: number, name: "flip_colors" | "flip_files" | "flip_ranks" | "flip_layers" | "rotate" | "swap_sides" | "clear" }
 *   | { type: "empty", group?: number, files: number, ranks: number, layers: number }
 *   | { type: "resize", group?: number, files: number, ranks: number, layers: number, crop?: boolean }
 *   | { type: "preset", group?: number, name: string }
 *   | { type: "start", group?: number }
 *   | { type: "new_game", group?: number, design: Design, keeps_work?: boolean }
 *   | { type: "game", group?: number, name: string }
 *   | { type: "keep_position", group?: number, game: string }
 *   | { type: "counter", group?: number, name: "halfmove_clock" | "fullmove_number" | "move_number", value?: number }
 *   | { type: "tag", group?: number, old: string, name: string, value: string }
 *   | { type: "remedy", group?: number, problem: string, label: string }
 *   | { type: "turn", group?: number, side: Side }
 *   | { type: "style", group?: number, side: Side, abbr: string }
 *   | { type: "control", group?: number, id: string, value: boolean | number | string }
 *   | { type: "play", group?: number, from?: Place, to?: number, option?: number, via?: Array<number> }
 *   | { type: "play_text", group?: number, text: string, notation?: string }
 *   | { type: "walk", group?: number, to: number | "start" | "back" | "on" | "end" | "above" | "below" }
 *   | { type: "comment", group?: number, text: string }
 *   | { type: "glyph", group?: number, glyph: number }
 *   | { type: "change_line", group?: number, change: "promote" | "delete" | "delete_aside" }
 *   | { type: "notation", group?: number, name: string }
 *   | { type: "arrow", group?: number, from: number, to: number }
 *   | { type: "label", group?: number, square: number, sign: "triangle" | "square" | "cross" | "letter" | "number" | "text", text?: string }
 *   | { type: "clear_arrows", group?: number }
 *   | { type: "caption", group?: number, text: string }
 *   | { type: "open_file", group?: number, file: File, add?: boolean }
 *   | { type: "filter", group?: number, text?: string, reaches?: boolean, sort?: string, reverse?: boolean }
 *   | { type: "select", group?: number, on: boolean, index?: number, extend?: boolean }
 *   | { type: "go_on", group?: number }
 *   | { type: "choose", group?: number, to?: number, by?: number }
 *   | { type: "next_bad", group?: number }
 *   | { type: "ply", group?: number, to?: number, by?: number }
 *   | { type: "change_list", group?: number, change: "add" | "duplicate" | "delete" | "up" | "down" | "close" | "from_here" }
 *   | { type: "flip_list", group?: number, name: "flip_colors" | "flip_files" }
 *   | { type: "title", group?: number, text: string }
 *   | { type: "text", group?: number, text: string, box?: "feen" | "own", pasted?: string }
 *   | { type: "rewrite", group?: number }
 *   | { type: "link", group?: number, fragment: string }
 *   | { type: "open", group?: number, fragment: string, saved?: unknown, file?: File }
 *   | { type: "undo", group?: number }
 *   | { type: "redo", group?: number }
 *   | { type: "set", group?: number, name: "flipped" | "letters" | "keep_marks" | "marks" | "hands" | "monochrome" | "playing" | "mover_at_bottom", value: boolean }
 *   | { type: "view", group?: number }} Action
 */

/**
 * @typedef {{ ask: "games" }
 *   | { ask: "explain", offset?: number, square?: number }
 *   | { ask: "exports" }
 *   | { ask: "picture" }
 *   | { ask: "rows", start: number, count: number }
 *   | { ask: "sheet" }
 *   | { ask: "save", format: string, entries?: "all" | "shown" | "selected" }
 *   | { ask: "is_file", text: string }
 *   | { ask: "draft" }
 *   | { ask: "preview", design: Design }} Query
 */

export {};
