// The page's copy of Python's saved state. Each view brings one step, and they are gathered here.

/** @import { Progress } from "./view/model.js" */

/**
 * @param {unknown} opened The state that Python was started with.
 * @returns {(progress: Progress) => unknown} Takes each view's progress in turn, and gives the state to save.
 */
export function gatherSaved(opened) {
  const known = opened instanceof Object && "steps" in opened && Array.isArray(opened.steps);
  /** @type {unknown[]} */
  let steps = known ? /** @type {unknown[]} */ (opened.steps) : [];
  let oldest = 0;
  return ({ first, current, last, step, ...rest }) => {
    steps = steps.slice(first - oldest, last - oldest + 1);
    oldest = first;
    steps[current - first] = step;
    return { ...rest, steps, current: current - first };
  };
}
