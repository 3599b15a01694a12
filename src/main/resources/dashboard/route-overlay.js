// A task's result as lines on a picture, and the legend that explains them.

/** @import {Failure, Route, Sketch, TaskResult} from "./types.js" */
/** @import {Overlay} from "./network-view.js" */
import { h } from "./dom.js";

/** @param {TaskResult} task @returns {Route[]} */
export function routesOf({ routes, cost, stops, domains, totals }) {
  return routes ?? (cost === null ? [] : [{ cost, stops, domains, totals }]);
}

/** @param {TaskResult} task @param {number} chosen the route that stands out @param {Failure} [failure] @returns {Overlay} */
export function overlayOf(task, chosen, failure) {
  const routes = routesOf(task).map((route) => route.stops);
  const known = routes[0] ?? task.unconstrained?.stops ?? [];
  // Beside further routes or a detour, the forbidden path would only be in the way.
  const explains = task.unconstrained?.reenters && routes.length < 2 && !failure;
  return {
    ends: [known[0], known.at(-1)],
    routes: d3.sort(routes, (stops) => stops !== routes[chosen]),
    forbidden: explains ? task.unconstrained?.stops : [],
    failed: failure?.stops,
    detours: failure?.routes.map((route) => route.detour),
  };
}

/** @param {Overlay} overlay @param {Sketch} sketch @param {TaskResult} [task] */
export function legendOf({ routes = [], forbidden = [], failed = [], detours = [] }, { level, complete }, task) {
  /** @param {string} kind @param {string} text */
  const key = (kind, text) => h("span", {}, h("i", { class: `key ${kind}` }), text);
  const dots = {
    none: "Only the routes are drawn.",
    domains: "Each dot is a whole domain.",
    nodes: "Colour and shape show the domain.",
  };
  return [
    routes.length > 0 && key("route", "Route"),
    routes.length > 1 && key("other-route", task?.constraints?.disjoint ? "Its partner" : "Alternatives"),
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
