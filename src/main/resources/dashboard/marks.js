// The nodes that a picture singles out, and where their labels fit.

/** @import {NetworkNode, Stop} from "./types.js" */
/** @import {Layout, Point} from "./layout.js" */
/** @import {Overlay} from "./network-view.js" */
import { distanceToLine } from "./backdrop.js";
import { nameOf } from "./format.js";

/** @typedef {"other" | "risk" | "load" | "stop" | "shared" | "avoided" | "failed" | "via" | "end" | "down" | "reentry"} Kind */
/** @typedef {{node: NetworkNode, at: Point, text: string, kind: Kind, place?: number}} Mark a place is among the ends, or the waypoints */

/** The least important first. @type {Kind[]} */
const KINDS = ["other", "risk", "load", "stop", "shared", "avoided", "failed", "via", "end", "down", "reentry"];
export const MOST_NAMED_RISKS = 8;
const MOST_NAMED_LOADS = 10;
const MOST_LOADS_WITH_DOTS = 100;
const MOST_CROSSES = 200;
const MOST_LABELS = 48;
const SQUARE_PIXELS_PER_LABEL = 7000;
/** The corner that the zoom buttons cover. */
const BUTTONS = [46, 160];

/** The least important first. @param {Layout} layout @param {Overlay} overlay @returns {Mark[]} */
export function marksOf(
  layout,
  {
    ends = [],
    via = [],
    routes = [],
    forbidden = [],
    detours = [],
    failed = [],
    avoidedNodes = [],
    sharedNodes = [],
    downNodes = [],
    downLinks = [],
    loads = [],
  },
) {
  /** @param {NetworkNode} node @param {Kind} kind @param {string} [words] @param {number} [place] @returns {Mark} */
  const mark = (node, kind, words = "", place = undefined) => ({
    node,
    at: layout.place(node),
    kind,
    place,
    text: words + (layout.byDomain ? `${words && "domain "}${node.domain}` : nameOf(node)),
  });
  /** @param {Stop[][]} lists */
  const onLines = (lists) => lists.flat().map((stop) => mark(stop, "stop"));
  const all = [
    // The lines of loads would hide the nodes that lie under them.
    ...(loads.length > MOST_LOADS_WITH_DOTS ? [] : loads).flatMap((load) =>
      load.ends.map((node) => mark(node, "other")),
    ),
    ...onLines([...routes, ...detours]),
    ...sharedNodes.map((node) => mark(node, "shared")),
    ...(layout.byDomain ? [] : avoidedNodes).map((node) => mark(node, "avoided", "Not ")),
    ...failed.map((stop) => mark(stop, "failed")),
    ...via.flatMap((node, place) => (node ? mark(node, "via", "Via ", place) : [])),
    ...ends.flatMap((node, place) => (node ? mark(node, "end", place ? "To " : "From ", place) : [])),
  ];
  // Of two marks on one node the later stays, but both ends always do.
  const marks = [
    ...new Map(
      all.map((one) => [one.kind === "end" ? one : layout.byDomain ? one.node.domain : one.node.id, one]),
    ).values(),
  ];
  const taken = new Set(marks.filter((one) => one.kind === "end").map((one) => String(one.at)));
  const back = firstReentry(forbidden);
  return d3.sort(
    [
      ...marks.filter((one) => one.kind === "end" || !taken.has(String(one.at))),
      ...downNodes.slice(0, MOST_CROSSES).map((node) => mark(node, "down")),
      ...downLinks.slice(0, MOST_CROSSES).map(({ ends, text }) => markOnLink(layout, ends, "down", text)),
      ...(back ? [{ ...mark(back, "reentry"), text: `✕ re-enters ${back.domain}` }] : []),
    ],
    (one) => KINDS.indexOf(one.kind),
  );
}

/** The risks, those that touch the routes most first. @param {Overlay} overlay */
export function risksByRelevance({ risks = [], routes = [], pinned = [], ends = [] }) {
  const passed = new Set([...routes.flat(), ...pinned, ...ends].map((node) => node?.id));
  return d3.sort(risks, ({ links }) => -d3.sum(links.flat(), ({ id }) => Number(passed.has(id))));
}

/**
 * The names of the first risks, each at the middle of one of its links.
 * @param {Layout} layout @param {Overlay} overlay @returns {Mark[]}
 */
export function riskMarksOf(layout, overlay) {
  return risksByRelevance(overlay)
    .slice(0, MOST_NAMED_RISKS)
    .map(({ name, links }) => markOnLink(layout, links[0], "risk", name));
}

/** The figures of the fullest links, the fullest last. @param {Layout} layout @param {Overlay} overlay */
export function loadMarksOf(layout, { loads = [] }) {
  return loads
    .slice(0, MOST_NAMED_LOADS)
    .map(({ ends, text }) => markOnLink(layout, ends, "load", text))
    .toReversed();
}

/** @param {Layout} layout @param {NetworkNode[]} ends @param {Kind} kind @param {string} text @returns {Mark} */
function markOnLink(layout, ends, kind, text) {
  const [[fromX, fromY], [toX, toY]] = ends.map(layout.place);
  const node = { id: JSON.stringify(ends.map(({ id }) => id)) };
  return { node, at: [(fromX + toX) / 2, (fromY + toY) / 2], kind, text };
}

/** @param {Stop[]} stops */
function firstReentry(stops) {
  const entered = new Set();
  return stops.find(
    (stop, hop) => stop.domain !== stops[hop - 1]?.domain && entered.size === entered.add(stop.domain).size,
  );
}

/**
 * The labels that fit, the most important first. Each takes a side of its dot on which it covers no other label, and no route.
 * @param {Mark[]} marks the least important first @param {Point[][]} lines the routes
 * @param {d3.ZoomTransform} transform @param {Point} size
 */
export function labelsOf(marks, lines, transform, [frameWidth, frameHeight]) {
  /** @type {{mark: Mark, x: number, y: number, width: number}[]} */
  const placed = [];
  const most = Math.min(MOST_LABELS, (frameWidth * frameHeight) / SQUARE_PIXELS_PER_LABEL);
  const hops = lines.flatMap((line) => d3.pairs(line.map((point) => transform.apply(point))));
  /** @param {number} x @param {number} y @param {number} width */
  const coversRoute = (x, y, width) =>
    d3
      .range(x + 4, x + width, 12)
      .some((across) => hops.some(([from, to]) => distanceToLine([across, y - 4], from, to) < 8));
  const stops = marks.filter(
    (mark) =>
      mark.kind === "stop" &&
      transform.apply(mark.at).every((value, axis) => value > 0 && value < (axis ? frameHeight : frameWidth)),
  );
  // Of a long route's stops in the frame, only every so many get a label, so that the labels run its whole length.
  const stride = Math.ceil(stops.length / Math.max(1, most - 4));
  const chosen = new Set(stops.filter((_stop, index) => index % stride === 0));
  const named = marks.filter((mark) => mark.text && (mark.kind !== "stop" || chosen.has(mark)));
  for (const mark of named.toReversed()) {
    const [across, down] = transform.apply(mark.at);
    const width = (mark.kind === "other" ? 6.4 : 7.2) * mark.text.length;
    const minor = mark.kind === "other" || mark.kind === "stop";
    const gap = mark.kind === "reentry" ? 19 : minor || mark.kind === "load" ? 10 : 15;
    const free = [
      [across + gap, down + 4],
      [across - gap - width, down + 4],
      [across - width / 2, down - gap - 2],
      [across - width / 2, down + gap + 11],
      [across + gap - 4, down - gap],
      [across - gap - width + 4, down - gap],
      [across + gap - 4, down + gap + 8],
      [across - gap - width + 4, down + gap + 8],
    ].filter(
      ([x, y]) =>
        x > 0 &&
        x + width < frameWidth - 6 &&
        y > 12 &&
        y < frameHeight &&
        (x + width < frameWidth - BUTTONS[0] || y < frameHeight - BUTTONS[1]) &&
        !placed.some((other) => Math.abs(other.y - y) < 15 && x < other.x + other.width + 6 && other.x < x + width + 6),
    );
    const spot = free.find(([x, y]) => !coversRoute(x, y, width)) ?? (minor ? undefined : free[0]);
    if (spot) placed.push({ mark, x: spot[0], y: spot[1], width });
    if (placed.length >= most) break;
  }
  return placed.map(({ mark, x, y }) => ({
    mark,
    offset: [x - transform.applyX(mark.at[0]), y - transform.applyY(mark.at[1])],
  }));
}
