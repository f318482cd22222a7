// Where squares go on the screen. Layers, rows and columns here are counted as they are seen.

/** @import { BoardView } from "./model.js" */
/** @typedef {{ layer: number, row: number, column: number }} Spot */

const LAYER_GAP = 6;
const SMALLEST_SQUARE = 16;
const SCROLLING_SQUARE = 28;
const LARGEST_SQUARE = 96;

/** @param {BoardView} board */
export function sizesOf(board) {
  return { layers: board.layers.length, rows: board.ranks.length, columns: board.files.length };
}

/**
 * A layer's width and height in squares, margins included.
 * @param {BoardView} board
 */
export function layerExtent(board) {
  const [top, right, bottom, left] = board.margins;
  return {
    width: board.files.length + (left + right) / 100,
    height: board.ranks.length + (top + bottom) / 100,
  };
}

/**
 * The largest squares with which every layer fits, and how many layers then go side by side.
 * @param {BoardView} board
 * @param {number} width
 * @param {number} height
 */
export function fit(board, width, height) {
  const extent = layerExtent(board);
  const count = board.layers.length;
  const share = (/** @type {number} */ room, /** @type {number} */ n) => (room - (n - 1) * LAYER_GAP) / n;
  let best = { square: 0, across: 1 };
  for (let across = 1; across <= count; across++) {
    const down = Math.ceil(count / across);
    const square = Math.min(share(width, across) / extent.width, share(height, down) / extent.height);
    if (square >= best.square) best = { square, across };
  }
  if (best.square >= SMALLEST_SQUARE) {
    return { square: Math.min(LARGEST_SQUARE, Math.floor(best.square)), across: best.across };
  }
  const across = Math.floor(width / (extent.width * SCROLLING_SQUARE + LAYER_GAP));
  return { square: SCROLLING_SQUARE, across: Math.max(1, Math.min(count, across)) };
}

/**
 * The text lists the top layer first, and the screen shows the bottom one first.
 * @param {BoardView} board
 * @param {Spot} spot
 */
export function squareAt(board, { layer, row, column }) {
  const { layers, rows, columns } = sizesOf(board);
  const within = row * columns + column;
  return (layers - 1 - layer) * rows * columns + (board.flipped ? rows * columns - 1 - within : within);
}

/**
 * @param {BoardView} board
 * @param {number} square
 * @returns {Spot}
 */
export function spotOf(board, square) {
  const { layers, rows, columns } = sizesOf(board);
  const area = rows * columns;
  const within = board.flipped ? area - 1 - (square % area) : square % area;
  return {
    layer: layers - 1 - Math.floor(square / area),
    row: Math.floor(within / columns),
    column: within % columns,
  };
}

/**
 * @param {BoardView} board
 * @param {number} square
 */
export function nameOf(board, square) {
  const { rows, columns } = sizesOf(board);
  const row = Math.floor(square / columns);
  return board.files[square % columns] + board.ranks[row % rows] + board.layers[Math.floor(row / rows)];
}
