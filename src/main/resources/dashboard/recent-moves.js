// The circuits that have just moved, and the routes that they left.

/** @import {Move} from "./types.js" */

/** The node ids of the routes that a circuit left and took. @typedef {{id: string, left: string[][], taken: string[][]}} Shift */

const SHOWN_MS = 4000;
const MOST_SHOWN = 20;
const MOST_REMEMBERED = 2000;

/** @param {AbortSignal} signal @param {() => void} onExpiry */
export function recentMoves(signal, onExpiry) {
  /** @type {Map<string, string[][]>} */
  const routes = new Map();
  /** @type {Map<string, Shift & {until: number}>} */
  const shifts = new Map();
  let timer = 0;
  signal.addEventListener("abort", () => clearTimeout(timer));

  /** Notes where a circuit is. @param {Move} move */
  function remember(move) {
    const paths = move.routes.map(({ path }) => path);
    setNewest(routes, move.id, paths, MOST_REMEMBERED);
    return paths;
  }

  return {
    remember,
    /** @param {Move} move */
    add(move) {
      const before = routes.get(move.id) ?? [];
      const after = remember(move);
      const shift = { id: move.id, left: without(before, after), taken: without(after, before) };
      setNewest(shifts, move.id, { ...shift, until: performance.now() + SHOWN_MS }, MOST_SHOWN);
    },
    /** Those still to be shown. `onExpiry` is called once the first of them no longer is. @returns {Shift[]} */
    present() {
      const shown = [...shifts.values()].filter(({ until }) => until > performance.now());
      clearTimeout(timer);
      if (shown.length > 0) timer = setTimeout(onExpiry, shown[0].until - performance.now());
      return shown;
    },
  };
}

/** @param {string[][]} paths @param {string[][]} others */
function without(paths, others) {
  return paths.filter((path) => !others.some((other) => JSON.stringify(other) === JSON.stringify(path)));
}

/** Sets an entry, and drops the oldest if there are then too many. @template V @param {Map<string, V>} map @param {string} key @param {V} value @param {number} most */
function setNewest(map, key, value, most) {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value ?? key);
}
