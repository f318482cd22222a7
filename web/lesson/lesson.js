// A page to play. Python has worked out every position and move, so no game's rule is here.
// Only its drawings are set as markup. What people wrote is always set as text.

/**
 * @typedef {number | string} Origin A square, a kind in hand, or "" for a stone.
 * @typedef {[from: Origin, to: number, node: number, text?: string]} Choice A pass goes to -1.
 * @typedef {[piece: number, count: number, kind: string][]} Hand
 * @typedef {{ art: string, size: number[], squares: [number, number, number, string][] }} Board
 * @typedef {object} Step
 * @property {number} [parent]
 * @property {string} [text]
 * @property {string} [number] The start and an ending have none.
 * @property {string} [before]
 * @property {string} [comment]
 * @property {number[][]} [changes] Squares, each with its new piece or -1.
 * @property {Hand[]} [hands] The far one and the near one, if either has changed.
 * @property {number[]} [lit]
 * @property {string} [drawn]
 * @property {boolean} [isWrong]
 * @property {Choice[]} [moves] The legal ones, where the pupil is to move.
 * @typedef {{ number: number, name: string, board: number, sides: string[], solver: string,
 *   isPuzzle: boolean, nodes: Step[] }} Entry
 * @typedef {{ entries: Entry[], boards: Board[], pieces: [face: string, name: string][] }} Lesson
 */

(() => {
  const REPLY_MS = 450;
  const DRAG_DISTANCE = 6;
  /** @type {Record<string, number[]>} */
  const DIRECTIONS = { ArrowLeft: [-100, 0], ArrowRight: [100, 0], ArrowUp: [0, -100], ArrowDown: [0, 100] };

  /** @type {(tag: string, text?: string, attributes?: Record<string, string>) => HTMLElement} */
  function create(tag, text = "", attributes = {}) {
    const element = Object.assign(document.createElement(tag), { textContent: text });
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }

  /** @param {HTMLElement} root */
  function mount(root) {
    /** @type {Lesson} */
    const { entries, boards, pieces } = JSON.parse(root.querySelector("script")?.textContent ?? "");
    /** @param {string} name */
    const part = (name) => /** @type {HTMLElement} */ (root.querySelector(`[data-part="${name}"]`));
    const menu = /** @type {HTMLSelectElement} */ (part("choice"));
    /** @type {Set<Entry>} */
    const revealed = new Set();
    let entry = entries[0];
    /** @type {number[][]} */
    let children = [];
    let at = 0;
    // In a puzzle, the end of what has been played so far.
    let reached = 0;
    /** @type {Origin | null} */
    let chosen = null;
    let replyTimer = 0;

    const isHidden = () => entry.isPuzzle && !revealed.has(entry);
    /** @param {number} index */
    const following = (index) => children[index].filter((child) => entry.nodes[child].number);
    const choices = () => (isHidden() && entry.nodes[at].moves) || [];

    /** From the start. @param {number} index */
    function pathTo(index) {
      const path = [index];
      for (let node = index; node; path.push(node)) node = entry.nodes[node].parent ?? 0;
      return path.reverse();
    }

    /** @param {number} index */
    function open(index) {
      if (!entries[index]) return;
      entry = entries[index];
      menu.selectedIndex = index;
      children = entry.nodes.map(() => []);
      for (const [child, { parent = 0 }] of entry.nodes.entries()) if (child) children[parent].push(child);
      const { size, squares } = boards[entry.board];
      root.style.setProperty("--ratio", String(size[0] / size[1]));
      root.style.setProperty("--widest", `${size[0] * 0.8}px`);
      part("picture").setAttribute("viewBox", `0 0 ${size}`);
      const cells = (entry.isPuzzle ? squares : []).map(([square, x, y], order) => {
        const cell = create("button", "", { "data-square": String(square), tabindex: order ? "-1" : "0" });
        const [left, top, width, height] = [x - 50, y - 50, 100, 100].map(
          (length, side) => `${(100 * length) / size[side % 2]}%`,
        );
        Object.assign(cell.style, { left, top, width, height });
        return cell;
      });
      part("squares").replaceChildren(...cells);
      part("name").textContent = entry.name;
      part("previous").ariaDisabled = String(index === 0);
      part("next").ariaDisabled = String(index === entries.length - 1);
      part("board").parentElement?.classList.toggle(
        "has-hands",
        entry.nodes.some(({ hands }) => hands),
      );
      reached = 0;
      listMoves();
      show(0);
    }

    /** Each variation has a line of its own, set in by its depth. */
    function listMoves() {
      const lines = [];
      /** @type {[depth: number, first: number[]][]} */
      const waiting = isHidden() ? [] : [[0, children[0]]];
      for (let next = waiting.pop(); next; next = waiting.pop()) {
        let [depth, rivals] = next;
        const line = create("p", "", { class: depth ? "" : "main" });
        line.style.marginLeft = `${Math.min(depth, 6)}em`;
        while (rivals.length) {
          const [main, ...others] = rivals;
          const { text = "", number, before, comment } = entry.nodes[main];
          const isNumbered = !line.lastElementChild?.matches("button") || !number?.endsWith("..");
          if (before) line.append(create("i", before), " ");
          const words = isNumbered && number ? `${number} ${text}` : text;
          line.append(
            number ? create("button", words, { "data-node": String(main) }) : create("b", text),
            " ",
          );
          if (comment) line.append(create("i", comment), " ");
          rivals = children[main];
          if (!others.length) continue;
          waiting.push([depth, rivals]);
          for (const other of others.reverse()) waiting.push([depth + 1, [other]]);
          break;
        }
        lines.push(line);
      }
      part("moves").replaceChildren(...lines);
    }

    /** @type {(index: number, verdict?: string, kind?: string) => void} */
    function show(index, verdict, kind = "") {
      clearTimeout(replyTimer);
      [at, chosen] = [index, null];
      const { text, number, comment = "", isWrong } = entry.nodes[at];
      const toMove = !at || choices().length ? `${entry.solver} to move.` : "";
      const isBare = !at && !following(0).length;
      const usual = [
        at ? `${number} ${text}` : "",
        toMove + (isBare ? " There are no moves to play here." : ""),
      ]
        .filter(Boolean)
        .join(" \u2014 ");
      Object.assign(part("verdict"), { textContent: verdict ?? usual, className: kind });
      part("comment").textContent = comment;
      // A button that is about to go must not take the focus with it.
      const focused = root.contains(document.activeElement) ? document.activeElement : null;
      part("options").replaceChildren();
      for (const name of ["first", "back"]) part(name).ariaDisabled = String(!at);
      for (const name of ["on", "last"]) part(name).ariaDisabled = String(nextNode(at) === undefined);
      part("pass").hidden = !choices().some(([, to]) => to < 0);
      part("reveal").hidden = !isHidden();
      part("again").hidden = !entry.isPuzzle || (isHidden() && !isWrong);
      for (const button of part("moves").querySelectorAll("button")) {
        button.ariaCurrent = button.dataset.node === String(at) ? "true" : null;
        button.tabIndex = -1;
        if (button.ariaCurrent) part("moves").scrollTop = button.offsetTop - part("moves").clientHeight / 2;
      }
      draw();
      if (focused && !focused.checkVisibility()) refocus();
    }

    function refocus() {
      const square = isHidden() && part("squares").querySelector('[tabindex="0"]');
      (square instanceof HTMLElement ? square : part("on")).focus({ preventScroll: true });
    }

    function draw() {
      const { art, squares } = boards[entry.board];
      const { lit = [], drawn = "" } = entry.nodes[at];
      const standing = new Map();
      /** @type {Hand[]} */
      let hands = [[], []];
      for (const index of pathTo(at)) {
        for (const [square, piece] of entry.nodes[index].changes ?? []) standing.set(square, piece);
        hands = entry.nodes[index].hands ?? hands;
      }
      const targets = new Set(choices().flatMap(([from, to]) => (from === chosen ? [to] : [])));
      const drawings = [];
      const told = [];
      for (const [order, [square, x, y, label]] of squares.entries()) {
        const [face = "", name = "empty"] = pieces[standing.get(square)] ?? [];
        const light = lit.includes(square)
          ? '<rect width="100" height="100" fill="#8fb31b" opacity=".5"/>'
          : "";
        if (face || light) drawings.push(`<g transform="translate(${x - 50} ${y - 50})">${light}${face}</g>`);
        if (face) told.push(`${name} on ${label}`);
        const cell = /** @type {HTMLElement | undefined} */ (part("squares").children[order]);
        if (!cell) continue;
        cell.ariaLabel = `${label}, ${name}${targets.has(square) ? ", possible move" : ""}`;
        cell.classList.toggle("target", targets.has(square));
        cell.dataset.piece = standing.get(square);
        offer(cell, square);
      }
      part("picture").innerHTML = art + drawings.join("") + drawn;
      part("picture").ariaLabel = told.join(", ") || "An empty board";
      for (const [side, hand] of hands.entries())
        drawHand(part(side ? "near" : "far"), entry.sides[side], hand);
    }

    /** Marks what a move may start from. @type {(button: HTMLElement, origin: Origin) => void} */
    function offer(button, origin) {
      const canMove = origin !== "" && choices().some(([from]) => from === origin);
      if (canMove) button.dataset.from = JSON.stringify(origin);
      else delete button.dataset.from;
      button.ariaPressed = canMove ? String(origin === chosen) : null;
    }

    /** @type {(holder: HTMLElement, name: string, hand: Hand) => void} */
    function drawHand(holder, name, hand) {
      // Its buttons stay while they can, since one may have the focus or be under a finger.
      if (holder.dataset.held !== JSON.stringify([name, hand])) {
        holder.dataset.held = JSON.stringify([name, hand]);
        const buttons = hand.map(([piece, count]) => {
          const button = create("button", "", { "aria-label": `${pieces[piece][1]}, ${count} in hand` });
          button.innerHTML = `<svg viewBox="0 0 100 100" aria-hidden="true">${pieces[piece][0]}</svg>`;
          button.dataset.piece = String(piece);
          button.append(count > 1 ? String(count) : "");
          return button;
        });
        holder.replaceChildren(create("span", name), ...buttons);
      }
      for (const [order, button] of holder.querySelectorAll("button").entries()) {
        offer(button, hand[order][2]);
        button.disabled = !button.dataset.from;
      }
    }

    /** @param {number} index */
    function nextNode(index) {
      const path = pathTo(reached);
      return following(index).find((child) => !isHidden() || path.includes(child));
    }

    /** @param {"first" | "back" | "on" | "last" | "above" | "below"} way */
    function walk(way) {
      const { parent = 0 } = entry.nodes[at];
      const rivals = at && !isHidden() ? following(parent) : [at];
      const beside = (by = 1) => rivals[(rivals.indexOf(at) + rivals.length + by) % rivals.length];
      let last = at;
      for (let next = nextNode(at); way === "last" && next !== undefined; next = nextNode(next)) last = next;
      const ways = { first: 0, back: parent, on: nextNode(at), last, above: beside(-1), below: beside() };
      if (ways[way] !== undefined && ways[way] !== at) show(ways[way]);
    }

    /** @type {(from: Origin, to: number) => boolean} Whether any legal move goes so. */
    function tryMove(from, to) {
      const fitting = choices().filter((choice) => choice[0] === from && choice[1] === to);
      if (fitting.length === 1) answer(fitting[0][2]);
      if (fitting.length > 1) {
        show(at, "Which move?");
        for (const [, , node, text] of fitting)
          part("options").appendChild(create("button", text)).onclick = () => answer(node);
        part("options").querySelector("button")?.focus();
      }
      return fitting.length > 0;
    }

    /** The pupil's move led to this node, or to none. @param {number} index */
    function answer(index) {
      if (!index) return show(at, "That is not the solution. Try another move.", "wrong");
      const { isWrong, comment } = entry.nodes[index];
      const replies = following(index);
      const reply = replies.find((child) => isWrong || !entry.nodes[child].isWrong);
      reached = reply ?? index;
      const verdict = isWrong ? "That is not the solution." : "Right!";
      const kind = isWrong ? "wrong" : "right";
      if (reply === undefined) return isWrong ? show(index, verdict, kind) : solve(index, "");
      show(index, verdict, kind);
      replyTimer = setTimeout(() => {
        const replied = `The reply is ${entry.nodes[reply].text}.`;
        if (isWrong || entry.nodes[reply].moves)
          show(reply, `${verdict} ${replied}${isWrong ? "" : " Go on."}`, kind);
        else solve(reply, ` ${replied}`);
        // What the author said of the pupil's move stays in sight.
        part("comment").textContent = [comment, entry.nodes[reply].comment].filter(Boolean).join("\n");
      }, REPLY_MS);
    }

    /** @type {(index: number, more: string) => void} */
    function solve(index, more) {
      revealed.add(entry);
      listMoves();
      show(index, `Right!${more} That solves it.`, "right");
      menu.options[menu.selectedIndex].text = `${titleOf(entry)} \u2713`;
    }

    /** @param {Entry} each */
    function titleOf({ number, name, solver }) {
      return `${number}. ${name || `${solver} to move`}`;
    }

    /** @param {HTMLElement} button A square, or a piece in hand. */
    function press(button) {
      const { square, from } = button.dataset;
      if (square && (tryMove(chosen ?? "", Number(square)) || !choices().length)) return;
      const origin = from ? JSON.parse(from) : null;
      if (origin === null && square && (chosen !== null || choices().some(([each]) => each === "")))
        return show(at, "That move is not legal.", "wrong");
      chosen = origin === chosen ? null : origin;
      draw();
    }

    /** @param {PointerEvent} down */
    function drag(down) {
      const source = down.target instanceof Element && down.target.closest("[data-from]");
      if (!(source instanceof HTMLElement) || down.button) return;
      const listening = new AbortController();
      const ghost = create("div", "", { class: "ghost" });
      let isDragging = false;
      /** @param {PointerEvent} event */
      const follow = (event) => {
        if (event.type === "pointermove") {
          const { left, top } = part("board").getBoundingClientRect();
          Object.assign(ghost.style, { left: `${event.x - left}px`, top: `${event.y - top}px` });
          if (isDragging || Math.hypot(event.x - down.x, event.y - down.y) < DRAG_DISTANCE) return;
          isDragging = true;
          chosen = JSON.parse(source.dataset.from ?? "null");
          ghost.innerHTML = `<svg viewBox="0 0 100 100">${pieces[Number(source.dataset.piece)][0]}</svg>`;
          ghost.style.width = `${source.offsetWidth}px`;
          part("board").append(ghost);
          return draw();
        }
        listening.abort();
        ghost.remove();
        const target = document.elementFromPoint(event.x, event.y);
        if (!isDragging || event.type !== "pointerup" || !(target instanceof HTMLElement)) return;
        if (target !== source && target.dataset.square) press(target);
      };
      for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel"]))
        addEventListener(type, follow, { signal: listening.signal });
    }

    /**
     * On the board of a puzzle the arrow keys move the focus, and elsewhere they walk the moves.
     * @param {KeyboardEvent} event
     */
    function onKey(event) {
      const { key, target } = event;
      if (event.altKey || event.ctrlKey || event.metaKey || target === menu) return;
      const { squares } = boards[entry.board];
      const square = target instanceof HTMLElement && isHidden() ? target.dataset.square : undefined;
      /** @type {Record<string, Parameters<typeof walk>[0]>} */
      const ways = { ArrowLeft: "back", ArrowRight: "on", ArrowUp: "above", ArrowDown: "below" };
      Object.assign(ways, { Home: "first", End: "last", ",": "back", ".": "on" });
      if (square && DIRECTIONS[key]) {
        const [, x, y] = squares.find(([each]) => each === Number(square)) ?? squares[0];
        const [right, down] = DIRECTIONS[key];
        const order = squares.findIndex((each) => each[1] === x + right && each[2] === y + down);
        /** @type {HTMLElement | undefined} */ (part("squares").children[order])?.focus();
      } else if (ways[key]) walk(ways[key]);
      else if (key === "[" || key === "]") open(menu.selectedIndex + (key === "[" ? -1 : 1));
      else return;
      event.preventDefault();
    }

    part("entries").hidden = entries.length < 2;
    menu.append(...entries.map((each) => create("option", titleOf(each))));
    menu.onchange = () => open(menu.selectedIndex);
    part("previous").onclick = () => open(menu.selectedIndex - 1);
    part("next").onclick = () => open(menu.selectedIndex + 1);
    for (const way of /** @type {const} */ (["first", "back", "on", "last"]))
      part(way).onclick = () => walk(way);
    part("pass").onclick = () => tryMove("", -1);
    part("again").onclick = () => {
      const lastRight = pathTo(at).findLast((index) => entry.nodes[index].moves) ?? 0;
      reached = revealed.delete(entry) ? 0 : lastRight;
      listMoves();
      show(reached);
    };
    part("reveal").onclick = () => {
      const start = pathTo(at).findLast((index) => entry.nodes[index].moves) ?? 0;
      revealed.add(entry);
      listMoves();
      show(following(start).find((child) => !entry.nodes[child].isWrong) ?? start);
    };
    root.addEventListener("click", ({ target }) => {
      const button = target instanceof Element ? target.closest("button") : null;
      if (button?.dataset.node) show(Number(button.dataset.node));
      else if (button?.dataset.square || button?.dataset.from) press(button);
    });
    part("squares").addEventListener("focusin", ({ target }) => {
      for (const cell of part("squares").querySelectorAll("button")) cell.tabIndex = cell === target ? 0 : -1;
    });
    root.addEventListener("pointerdown", drag);
    // On a page of its own, the keys work before anything has the focus.
    (root.parentElement === document.body ? document.body : root).addEventListener("keydown", onKey);
    if (entries.length) open(0);
    else part("board").closest(".columns")?.remove();
  }

  for (const root of document.querySelectorAll(".feen-lesson:not([data-ready])")) {
    root.setAttribute("data-ready", "");
    if (root instanceof HTMLElement) mount(root);
  }
})();
