// One task's route: its picture, its hops and its downloads.

/** @import {Sketch, Stop, TaskResult} from "./types.js" */
import { API, sketchOf } from "./api.js";
import { card, empty, fill, h, numberCell, table } from "./dom.js";
import { amount, count, nameOf } from "./format.js";
import { networkView } from "./network-view.js";
import { domainStyles } from "./palette.js";

/** A network that was removed leaves only its routes to draw. @type {Sketch} */
const NO_SKETCH = { level: "none", nodes: [], links: [], complete: false };
const MOST_HOPS = 1000;

/** @param {string} solveId */
export function routePanel(solveId) {
  const view = networkView();
  const legend = h("div", { class: "row legend" });
  const hops = h("div", { class: "hops stack" });
  const downloads = Object.entries({ json: "JSON", csv: "CSV", geojson: "GeoJSON" }).map(([format, name]) =>
    h("a", { class: "button", href: `${API}/solves/${solveId}/routes?format=${format}`, download: "" }, `↓ ${name}`),
  );
  const element = card(
    "Route",
    h(
      "div",
      { class: "route-panel" },
      h("div", { class: "stack" }, view.element, legend),
      h("div", { class: "stack" }, hops, h("div", { class: "row" }, ...downloads)),
    ),
  );
  let drawn = "";

  return {
    element,
    /** @param {string} network @param {TaskResult} task */
    async show(network, task) {
      const key = JSON.stringify([network, task.source, task.target, task.stops, task.unconstrained?.cost]);
      if (key === drawn) return;
      drawn = key;
      fill(hops, ...(task.stops.length ? hopsOf(task) : [empty("No route to list")]));
      const forbidden = task.unconstrained?.reenters ? task.unconstrained.stops : [];
      const sketch = await sketchOf(network).catch(() => NO_SKETCH);
      if (key !== drawn) return;
      fill(
        legend,
        task.stops.length > 0 && h("span", {}, h("i", { class: "key route" }), "Route"),
        forbidden.length > 0 && h("span", {}, h("i", { class: "key forbidden" }), "Shortest path, not allowed"),
        h("span", { class: "muted" }, caption(sketch)),
      );
      await view.show(sketch, { ends: [task.source, task.target], route: task.stops, forbidden });
    },
  };
}

/** @param {Sketch} sketch */
function caption({ level, complete }) {
  if (level === "none") return "Only the routes are drawn.";
  return (
    (level === "domains" ? "Each dot is a whole domain." : "Colour and shape show the domain.") +
    (complete ? "" : " Only the busiest links are drawn.")
  );
}

/** @param {TaskResult} task */
function hopsOf({ stops, domains, unit }) {
  const style = domainStyles(stops);
  /** @param {Stop} stop */
  const swatch = (stop) => {
    const svg = d3.create("svg").attr("viewBox", "-8 -8 16 16").attr("class", "swatch");
    svg
      .append("path")
      .attr("d", d3.symbol(style(stop).shape, 80)())
      .attr("fill", style(stop).colour);
    return svg.node();
  };
  const rows = stops
    .slice(0, MOST_HOPS + 1)
    .map((stop, hop) =>
      h(
        "tr",
        {},
        numberCell(String(hop)),
        h("td", { title: `id ${stop.id}` }, nameOf(stop)),
        h("td", {}, swatch(stop), stop.domain),
        numberCell(amount(stop.cost)),
      ),
    );
  const rest = stops.length > MOST_HOPS + 1 ? ". The downloads list them all." : "";
  return [
    h("p", { class: "muted" }, `${count(stops.length - 1, "hop")} through ${count(domains.length, "domain")}${rest}`),
    table([">Hop", "Node", "Domain", unit ? `>Total ${unit}` : ">Total"], h("tbody", {}, ...rows)),
  ];
}
