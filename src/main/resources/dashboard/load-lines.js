// Links on a map, drawn by how full they are.

/** @import {LinkState} from "./live-links.js" */
/** @import {Overlay} from "./network-view.js" */
import { h } from "./dom.js";
import { amount } from "./format.js";
import { key } from "./route-overlay.js";

export const MOST_LOADS = 2000;
/** A link's line is that of the last level whose share it reaches. */
const LEVELS = [
  { from: 0, kind: "light", text: "Under 50% full" },
  { from: 0.5, kind: "medium", text: "50–80%" },
  { from: 0.8, kind: "heavy", text: "80% or more" },
];

/** It is rounded down, so that only a full link says 100%. @param {number} share */
export function fullness(share) {
  return `${Math.floor(100 * share + 1e-9)}%`;
}

/** @param {LinkState[]} states @returns {Overlay["loads"]} */
export function loadLines(states) {
  return states
    .filter(({ inUse }) => inUse)
    .map(({ ends, share = 0 }) => ({
      ends,
      level: LEVELS.findLast(({ from }) => share >= from)?.kind ?? "",
      text: share >= LEVELS[1].from ? fullness(share) : "",
    }));
}

/** @param {boolean} hasCapacity @param {boolean} truncated */
export function loadKeys(hasCapacity, truncated) {
  return [
    ...(hasCapacity ? LEVELS : [{ kind: "light", text: "In use" }]).map(({ kind, text }) => key(`load ${kind}`, text)),
    truncated && h("span", { class: "muted" }, `Only the first ${amount(MOST_LOADS)} loads are drawn.`),
  ];
}
