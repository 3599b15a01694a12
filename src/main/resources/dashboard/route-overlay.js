// A task's result as lines on a picture, and the legend that explains them.

/** @import {Failure, Question, Route, Shared, Sketch, TaskResult} from "./types.js" */
/** @import {Overlay} from "./network-view.js" */
/** @import {Risk} from "./risks.js" */
import { h } from "./dom.js";
import { count } from "./format.js";
import { MOST_NAMED_RISKS, risksByRelevance } from "./marks.js";
import { isPair } from "./question.js";

/**
 * The results of the other tasks in a task's group, and what the group's routes share.
 * @typedef {{others: TaskResult[], shared?: Shared[]}} Company
 */

/** @param {TaskResult} task @returns {Route[]} */
export function routesOf({ routes, cost, stops, links, domains, totals }) {
  return routes ?? (cost === null ? [] : [{ cost, stops, links, domains, totals }]);
}

/** The ends of each hop over one of some links. @param {Route[]} routes @param {number[]} places among the file's links */
export function hopsOn(routes, places) {
  const wanted = new Set(places);
  return routes.flatMap(({ stops, links = [] }) => d3.pairs(stops).filter((_ends, hop) => wanted.has(links[hop])));
}

/**
 * What a question puts on the picture, with or without an answer: its pinned route, and the risks that links share.
 * @param {Question} question @param {Sketch} sketch @param {Risk[]} risks @returns {Overlay}
 */
export function diversityOverlay({ diverseFrom }, { level, nodes }, risks) {
  const named = new Map(
    (diverseFrom && level === "nodes" ? nodes : []).flatMap((node) => [
      [node.id, node],
      [`id:${node.id}`, node],
    ]),
  );
  const pinned = (diverseFrom ?? []).map(
    (name) => named.get(name) ?? (named.size > 0 ? nodes.find(({ label }) => label === name) : undefined),
  );
  return {
    pinned: pinned.every((node) => node !== undefined) ? pinned : [],
    risks: risks.filter(({ places }) => places.length > 1),
  };
}

/**
 * @param {TaskResult} task @param {number} chosen the route that stands out
 * @param {{failure?: Failure, risks: Risk[], company?: Company}} beside @returns {Overlay}
 */
export function overlayOf(task, chosen, { failure, risks, company }) {
  const own = routesOf(task);
  const routes = [...own, ...(company?.others ?? []).flatMap(routesOf)];
  const known = own[0]?.stops ?? task.unconstrained?.stops ?? [];
  // Beside further routes or a detour, the forbidden path would only be in the way.
  const explains = task.unconstrained?.reenters && routes.length < 2 && !failure && !task.constraints?.disjoint;
  const shared = company?.shared ?? task.shared ?? [];
  const [nodes, domains] = [
    new Set(shared.map(({ node }) => node)),
    new Set(shared.flatMap(({ domain }) => domain ?? [])),
  ];
  return {
    ends: [known[0], known.at(-1)],
    routes: d3.sort(routes, (route) => route !== own[chosen]).map((route) => route.stops),
    forbidden: explains ? task.unconstrained?.stops : [],
    failed: failure?.stops,
    // A risk's links need not be in a row, nor on the route.
    failedLinks:
      failure?.risk === undefined ? failure && [failure.stops] : risks.find(({ name }) => name === failure.risk)?.links,
    detours: failure?.routes.map((route) => route.detour),
    sharedLinks: hopsOn(
      routes,
      shared.flatMap(({ node, links }) => (node === undefined ? links : [])),
    ),
    sharedNodes: routes
      .flatMap((route) => route.stops)
      .filter(({ id, domain = "" }) => nodes.has(id) || domains.has(domain)),
  };
}

/** One line of a legend. @param {string} kind @param {string} text @param {string} [colour] */
export function key(kind, text, colour = "") {
  const line = h("i", { class: `key ${kind}` });
  line.style.borderColor = colour;
  return h("span", {}, line, text);
}

/** @param {Overlay} overlay @param {Sketch} sketch @param {TaskResult} [task] */
export function legendOf(overlay, { level, complete }, task) {
  const {
    routes = [],
    forbidden = [],
    failed = [],
    detours = [],
    pinned = [],
    sharedLinks = [],
    sharedNodes = [],
  } = overlay;
  const risks = risksByRelevance(overlay);
  const group = task?.constraints?.group;
  const others = group ? `The rest of group ${group}` : isPair(task?.constraints) ? "Its partner" : "Alternatives";
  const dots = {
    none: "Only the routes are drawn.",
    domains: "Each dot is a whole domain.",
    nodes: "Colour and shape show the domain.",
  };
  return [
    routes.length > 0 && key("route", "Route"),
    routes.length > 1 && key("other-route", others),
    pinned.length > 0 && key("pinned", "Pinned route"),
    sharedLinks.length + sharedNodes.length > 0 && key("shared-part", "Shared"),
    ...risks.slice(0, MOST_NAMED_RISKS).map(({ name, colour }) => key("risk", `Risk ${name}`, colour)),
    risks.length > MOST_NAMED_RISKS &&
      h(
        "span",
        { class: "muted" },
        `And ${count(risks.length - MOST_NAMED_RISKS, "more risk")}. Point at a link for its own.`,
      ),
    forbidden.length > 0 && key("forbidden", "Shortest path, not allowed"),
    failed.length > 0 && key("failed-part", "Fails"),
    detours.length > 0 && key("detour", "Detour"),
    h(
      "span",
      { class: "muted" },
      dots[level] + (complete || level === "none" ? "" : " Only the busiest links are drawn."),
    ),
  ];
}
