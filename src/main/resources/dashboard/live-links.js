// The links of a live network or a placement: what each carries, whether it is down, and the names of the parts.

/** @import {Change, LinkLoad, NetworkNode, Sketch} from "./types.js" */
import { amount, count, nameOf, percent, quantity } from "./format.js";
import { linksByPlace } from "./risks.js";

/**
 * All the file's links between two nodes, of which at least one is down or in use.
 * @typedef {object} LinkState
 * @property {NetworkNode[]} ends
 * @property {LinkLoad[]} directions those that are down or in use
 * @property {number[]} places
 * @property {number} downCount how many of the places are down
 * @property {boolean} inUse
 * @property {number | undefined} share the load over the capacity, in the fullest direction that has one
 */

/** @typedef {{node: (id: string) => string, part: (change: Change) => string, reason: (text: string) => string}} Names */

const MOST_FIGURES = 8;

/** The same for two nodes in either order. @param {string[]} ids */
const pairKey = (ids) => JSON.stringify(ids.toSorted());

/** @param {Sketch} sketch */
export function liveLinks(sketch) {
  const drawn = sketch.level === "nodes";
  const nodes = new Map((drawn ? sketch.nodes : []).map((node) => [node.id, node]));
  const endsOfPlace = linksByPlace(sketch);
  const drawnLinks = (drawn ? sketch.links : []).map((link) => link.map((node) => sketch.nodes[node]));
  /** @param {NetworkNode[]} ends */
  const keyOf = (ends) => pairKey(ends.map(({ id }) => id));
  const placesOfPair = new Map(drawnLinks.map((ends, link) => [keyOf(ends), sketch.places?.[link]]));
  /** @param {string} id @returns {NetworkNode} */
  const node = (id) => nodes.get(id) ?? { id };
  /** @type {Map<string, LinkState>} */
  let states = new Map();
  /** Only the loads tell a link's id. @type {Map<string, NetworkNode[]>} */
  const endsOfId = new Map();
  let idsArePlaces = false;

  /** @param {NetworkNode[]} ends */
  const between = (ends) => ends.map(nameOf).join(" – ");
  /** @param {string} name as a change gives it */
  const nodeName = (name) => nameOf(node(nodes.has(name) ? name : name.replace(/^id:/, "")));

  /** @param {Change} change */
  function linkName({ link, place }) {
    if (Array.isArray(link)) return link.map(nodeName).join(" – ");
    const ends = link === undefined || idsArePlaces ? endsOfPlace.get(Number(link ?? place)) : undefined;
    const found = ends ?? endsOfId.get(String(link));
    if (!found) return String(link ?? place);
    const isOnlyOne = placesOfPair.get(keyOf(found))?.length === 1;
    return between(found) + (isOnlyOne ? "" : ` (${link ?? `place ${place}`})`);
  }

  /** @type {Names} */
  const names = {
    node: (id) => nameOf(node(id)),
    part(change) {
      if (change.node !== undefined) return `node ${nodeName(change.node)}`;
      if (change.domain !== undefined) return `domain ${change.domain}`;
      return change.risk === undefined ? `link ${linkName(change)}` : `risk ${change.risk}`;
    },
    // The server names a link by its id, which may be a bare number.
    reason(text) {
      const [, kind, name, verb] = /^(link|node) (.+) (failed|returned|changed)$/.exec(text) ?? [];
      if (kind === "node") return `node ${nodeName(name)} ${verb}`;
      return kind === "link" && idsArePlaces ? `link ${linkName({ link: name })} ${verb}` : text;
    },
  };

  return {
    names,
    node,
    /** @param {LinkLoad[]} loads */
    update(loads) {
      if (loads.length > 0) idsArePlaces = loads.every(({ link, place }) => link === String(place));
      for (const { link, source, target } of loads)
        if (!endsOfId.has(link)) endsOfId.set(link, [node(source), node(target)]);
      states = d3.rollup(
        loads,
        (directions) => {
          const ends = [directions[0].source, directions[0].target].map(node);
          const used = directions.filter(({ up }) => up);
          return {
            ends,
            directions,
            places: placesOfPair.get(keyOf(ends)) ?? [...new Set(directions.map(({ place }) => place))],
            downCount: new Set(directions.filter(({ up }) => !up).map(({ place }) => place)).size,
            inUse: used.length > 0,
            share: d3.max(used, ({ load, capacity }) => (capacity ? load / capacity : undefined)),
          };
        },
        ({ source, target }) => pairKey([source, target]),
      );
    },
    states: () => [...states.values()],
    /** @param {NetworkNode[]} ends */
    stateOf: (ends) => states.get(keyOf(ends)),
    /** @param {NetworkNode[]} ends */
    placesOf: (ends) => placesOfPair.get(keyOf(ends)) ?? states.get(keyOf(ends))?.places ?? [],
    /** Of a network that is too large to draw, the page knows only the links that are down or in use. */
    known: () => (drawn ? drawnLinks : [...states.values()].map(({ ends }) => ends)),
  };
}

/** A line for each direction. @param {LinkState} state @param {string | null} unit @param {Names} names */
export function figuresOf({ directions, places, downCount }, unit, names) {
  if (downCount === places.length) return ["Down"];
  const lines = directions.slice(0, MOST_FIGURES).map((direction) => {
    const { link, source, target, up, load, capacity, circuits, price } = direction;
    const booked = capacity
      ? `${amount(load)} of ${quantity(capacity, unit)} (${percent(load / capacity)})`
      : load > 0 && quantity(load, unit);
    const more = [circuits !== undefined && count(circuits, "circuit"), price && `price ${amount(price)}`];
    const figures = up ? [booked, ...more].filter(Boolean).join(", ") : "down";
    return `${names.node(source)} → ${names.node(target)}${places.length > 1 ? ` (${link})` : ""}: ${figures}`;
  });
  return directions.length > MOST_FIGURES ? [...lines, `And ${directions.length - MOST_FIGURES} more`] : lines;
}
