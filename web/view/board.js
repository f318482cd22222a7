// The board as an ARIA grid over Python's drawing. A large board has cells only where they can be seen.

import { create, hasFocus, part, setAttribute, showFace, svg } from "./dom.js";
import { fit, layerExtent, nameOf, sizesOf, spotOf, squareAt } from "./geometry.js";

/** @import { Context } from "./types.js" */

const MOST_CELLS_AT_ONCE = 1000;
const BLOCK = 6; // Cells come and go this many rows or columns at a time.

/** @param {Context} context */
export function createBoard(context) {
  const frame = part(context.root, "frame");
  const grid = part(context.root, "grid");
  /** @type {Map<number, HTMLElement>} */
  const cells = new Map();
  /** @type {HTMLElement[]} */
  let layers = [];
  let drawn = "";
  let built = "";
  let square = 0;
  let cursor = 0;
  let room = measure();

  function measure() {
    return { width: frame.offsetWidth, height: Number.parseFloat(getComputedStyle(frame).maxHeight) };
  }

  function drawLayers() {
    const { board } = context.view;
    const key = JSON.stringify([board, room]);
    if (key === drawn) return;
    drawn = key;
    built = "";
    const extent = layerExtent(board);
    const sizes = sizesOf(board);
    const fitted = fit(board, room.width, room.height);
    const viewBox = [-board.margins[3], -board.margins[0], extent.width * 100, extent.height * 100].join(" ");
    square = fitted.square;
    cursor = Math.min(cursor, sizes.layers * sizes.rows * sizes.columns - 1);
    layers = board.art.toReversed().map((art) => {
      const layer = create("div", { class: "layer", role: "rowgroup" }, svg(art, viewBox));
      layer.style.width = `${extent.width * square}px`;
      layer.style.height = `${extent.height * square}px`;
      return layer;
    });
    grid.replaceChildren(...layers);
    grid.style.gridTemplateColumns = `repeat(${fitted.across}, auto)`;
    grid.style.setProperty("--square", `${square}px`);
    grid.setAttribute("aria-rowcount", String(sizes.layers * sizes.rows));
    grid.setAttribute("aria-colcount", String(sizes.columns));
    frame.parentElement?.style.setProperty("--board-width", `${extent.width * square * fitted.across}px`);
  }

  /**
   * The rows or columns that lie between two offsets in pixels, and the cursor's if it is given.
   * @param {number} count
   * @param {number} from
   * @param {number} to
   * @param {number | null} always
   */
  function span(count, from, to, always) {
    const first = Math.max(0, (Math.floor(from / square / BLOCK - 0.5) || 0) * BLOCK);
    const end = Math.min(count, Math.ceil(to / square / BLOCK + 0.3) * BLOCK);
    const numbers = Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);
    return always === null || numbers.includes(always) ? numbers : [...numbers, always].sort((a, b) => a - b);
  }

  function visibleParts() {
    const { board } = context.view;
    const sizes = sizesOf(board);
    if (sizes.layers * sizes.rows * sizes.columns <= MOST_CELLS_AT_ONCE) {
      const whole = {
        rows: span(sizes.rows, 0, Infinity, null),
        columns: span(sizes.columns, 0, Infinity, null),
      };
      return layers.map(() => whole);
    }
    const seen = frame.getBoundingClientRect();
    const spot = spotOf(board, cursor);
    return layers.map((layer, at) => {
      const { top, left, bottom } = layer.getBoundingClientRect();
      const here = at === spot.layer;
      if (!here && bottom < seen.top) return { rows: [], columns: [] };
      return {
        rows: span(sizes.rows, seen.top - top, seen.bottom - top, here ? spot.row : null),
        columns: span(sizes.columns, seen.left - left, seen.right - left, here ? spot.column : null),
      };
    });
  }

  function buildCells() {
    const { board } = context.view;
    const parts = visibleParts();
    const key = JSON.stringify(parts);
    if (key === built) return;
    built = key;
    cells.clear();
    parts.forEach(({ rows, columns }, layer) => {
      const rowElements = rows.map((row) => {
        const element = create("div", { role: "row", "aria-rowindex": layer * board.ranks.length + row + 1 });
        element.style.top = `${(row + board.margins[0] / 100) * square}px`;
        for (const column of columns) {
          const index = squareAt(board, { layer, row, column });
          const cell = create("div", { role: "gridcell", "aria-colindex": column + 1, "data-square": index });
          cell.style.left = `${(column + board.margins[3] / 100) * square}px`;
          cells.set(index, element.appendChild(cell));
        }
        return element;
      });
      for (const old of layers[layer].querySelectorAll("[role=row]")) old.remove();
      layers[layer].append(...rowElements);
      setAttribute(layers[layer], "aria-hidden", rows.length ? null : true);
    });
  }

  function render() {
    const { board, squares, pieces } = context.view;
    const focused = hasFocus(grid);
    drawLayers();
    buildCells();
    for (const [index, cell] of cells) {
      const token = squares[index];
      const piece = token ? pieces[token] : null;
      const label = `${nameOf(board, index)}, ${piece?.name ?? "empty"}`;
      setAttribute(cell, "aria-label", label);
      setAttribute(cell, "title", label);
      setAttribute(cell, "aria-selected", context.selected?.square === index);
      setAttribute(cell, "data-piece", token ?? null);
      setAttribute(cell, "tabindex", index === cursor ? 0 : -1);
      showFace(cell, piece?.face ?? "");
    }
    if (focused && !hasFocus(grid)) cells.get(cursor)?.focus({ preventScroll: true });
  }

  /** @param {number} index */
  function focusSquare(index) {
    cursor = index;
    render();
    cells.get(index)?.focus({ preventScroll: true });
    cells.get(index)?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function resized() {
    room = measure();
    render();
  }

  grid.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    cells.get(cursor)?.setAttribute("tabindex", "-1");
    cursor = Number(target.dataset.square);
    target.tabIndex = 0;
  });
  frame.addEventListener("scroll", render, { passive: true });
  // Redrawing changes the frame's own height, which an observer may not do within its callback.
  const observer = new ResizeObserver(() => requestAnimationFrame(resized));
  observer.observe(frame);
  addEventListener("resize", resized);

  function dispose() {
    observer.disconnect();
    removeEventListener("resize", resized);
  }

  return { render, focusSquare, dispose };
}
