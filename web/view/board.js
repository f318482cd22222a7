// The board as an ARIA grid over Python's drawing. A large board has cells only where they can be seen.

import { create, hasFocus, part, setAttribute, showFace, svg } from "./dom.js";
import { fit, layerExtent, nameOf, sizesOf, spotOf, squareAt } from "./geometry.js";
import { placeOf } from "./gestures.js";
import { offeredSquares } from "./playing.js";

/** @import { BoardView } from "./model.js" */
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
  /** @type {BoardView | undefined} */
  let drawn;
  let drawnRoom = "";
  let arrangement = "";
  let drawnOverlays = "";
  let viewBox = "";
  /** What each cell shows, so that only those that change are touched. @type {Map<number, string>} */
  const looks = new Map();
  /** @type {number | undefined} */
  let hovered;
  let built = "";
  let square = 0;
  let cursor = 0;
  let room = measure();

  function measure() {
    return { width: frame.offsetWidth, height: Number.parseFloat(getComputedStyle(frame).maxHeight) };
  }

  function drawLayers() {
    const { board } = context.view;
    const key = `${room.width} ${room.height}`;
    const isSame = board === drawn || JSON.stringify(board) === JSON.stringify(drawn);
    drawn = board;
    if (isSame && key === drawnRoom) return;
    drawnRoom = key;
    built = drawnOverlays = "";
    const extent = layerExtent(board);
    const sizes = sizesOf(board);
    const fitted = fit(board, room.width, room.height);
    viewBox = [-board.margins[3], -board.margins[0], extent.width * 100, extent.height * 100].join(" ");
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
    context.root.style.setProperty("--board-width", `${extent.width * square * fitted.across}px`);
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
    looks.clear();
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

  function drawOverlays() {
    const { overlays } = context.view;
    if (overlays.join() === drawnOverlays) return;
    drawnOverlays = overlays.join();
    layers.toReversed().forEach((layer, at) => {
      layer.querySelector(".overlay")?.remove();
      if (overlays[at]) layer.appendChild(svg(overlays[at], viewBox)).classList.add("overlay");
    });
  }

  /** The squares above and below the chosen one, on a board of several layers. */
  function isInPillar(/** @type {number} */ index) {
    const { layers, rows, columns } = sizesOf(context.view.board);
    const chosen = context.selected?.square ?? hovered ?? (hasFocus(grid) ? cursor : undefined);
    return layers > 1 && chosen !== undefined && (index - chosen) % (rows * columns) === 0;
  }

  function render() {
    const { board, squares, pieces, unusual, cautions, settings, lastMove } = context.view;
    const focused = hasFocus(grid);
    const warned = cautions.flatMap((caution) => caution.squares);
    const offered = offeredSquares(context);
    // Hands, a list or a larger palette leave the board less room.
    const arranged = ["with-hands", "many-pieces", "listing", "playing"]
      .map((name) => context.root.classList.contains(name))
      .join();
    if (arranged !== arrangement) {
      arrangement = arranged;
      room = measure();
    }
    drawLayers();
    buildCells();
    drawOverlays();
    for (const [index, cell] of cells) {
      const token = squares[index];
      const piece = token ? pieces[token] : null;
      const isSelected = context.selected?.square === index;
      const marks = piece && (settings.marks || unusual.includes(index)) ? piece.marks : "";
      const lights = [
        warned.includes(index) ? "warned" : "",
        lastMove.includes(index) ? "last" : "",
        offered.includes(index) ? "offered" : "",
        context.lit.squares.includes(index) ? "lit" : "",
        board.layers.length > 1 && isInPillar(index) ? "pillar" : "",
      ].join("");
      showFace(cell, piece ? (marks ? piece.face + marks : piece.face) : "");
      const look = `${token} ${piece?.name} ${isSelected} ${index === cursor} ${lights}`;
      if (looks.get(index) === look) continue;
      looks.set(index, look);
      const label = `${nameOf(board, index)}, ${piece?.name ?? "empty"}${offered.includes(index) ? ", possible move" : ""}`;
      setAttribute(cell, "aria-label", label);
      setAttribute(cell, "title", label);
      setAttribute(cell, "aria-selected", isSelected);
      setAttribute(cell, "data-piece", token ?? null);
      setAttribute(cell, "data-light", lights || null);
      setAttribute(cell, "tabindex", index === cursor ? 0 : -1);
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
    cursor = Number(target.dataset.square);
    queueMicrotask(render);
  });
  for (const type of ["pointerover", "pointerleave"]) {
    grid.addEventListener(type, ({ target }) => {
      hovered = placeOf(target)?.square;
      if (layers.length > 1) render();
    });
  }
  frame.addEventListener("scroll", render, { passive: true });
  // Redrawing changes the frame's own height, which an observer may not do within its callback.
  const observer = new ResizeObserver(() => requestAnimationFrame(resized));
  observer.observe(frame);
  addEventListener("resize", resized);

  function dispose() {
    observer.disconnect();
    removeEventListener("resize", resized);
  }

  return { render, focusSquare, focus: () => cells.get(cursor)?.focus({ preventScroll: true }), dispose };
}
