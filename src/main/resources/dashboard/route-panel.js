// One task's routes: their picture, their hops, any what-if analysis, and the downloads.

/** @import {Sketch, Task, TaskResult} from "./types.js" */
import { API, sketchOf } from "./api.js";
import { card, fill, h } from "./dom.js";
import { failureTable } from "./failure-table.js";
import { hopList, routeChoice } from "./hop-list.js";
import { networkView } from "./network-view.js";
import { queryOf } from "./question.js";
import { legendOf, overlayOf } from "./route-overlay.js";

/** A network that was removed leaves only its routes to draw. @type {Sketch} */
const NO_SKETCH = { level: "none", nodes: [], links: [], complete: false };

/** @param {string} solveId @param {AbortSignal} signal */
export function routePanel(solveId, signal) {
  const view = networkView({}, signal);
  const legend = h("div", { class: "row legend" });
  const choice = h("div");
  const hops = h("div", { class: "hops stack" });
  const failures = failureTable(draw);
  const explore = h("a", { class: "button" }, "Explore");
  const downloads = Object.entries({ json: "JSON", csv: "CSV", geojson: "GeoJSON" }).map(([format, name]) =>
    h("a", { class: "button", href: `${API}/solves/${solveId}/routes?format=${format}`, download: "" }, `↓ ${name}`),
  );
  const element = card(
    "Route",
    h(
      "div",
      { class: "route-panel" },
      h("div", { class: "stack" }, view.element, legend),
      h("div", { class: "stack" }, choice, failures.element, hops, h("div", { class: "row" }, explore, ...downloads)),
    ),
  );
  /** @type {{asked: Task, result: TaskResult} | undefined} */
  let shown;
  let chosen = 0;

  async function draw() {
    const mine = shown;
    if (!mine) return;
    fill(hops, ...hopList(mine.result, chosen));
    const sketch = await sketchOf(mine.asked.network).catch(() => NO_SKETCH);
    if (mine !== shown) return;
    explore.hidden = sketch === NO_SKETCH;
    const overlay = { ...overlayOf(mine.result, chosen, failures.chosen()), avoidedDomains: mine.asked.avoidDomains };
    fill(legend, ...legendOf(overlay, sketch, mine.result));
    await view.show(sketch, overlay, "if out of sight");
  }

  return {
    element,
    /** @param {Task} asked @param {TaskResult} result */
    show(asked, result) {
      if (result === shown?.result) return;
      chosen = chosen < (result.routes?.length ?? 0) ? chosen : 0;
      shown = { asked, result };
      explore.href = `/networks/${asked.network}?${queryOf(asked)}`;
      failures.show(result);
      fill(
        choice,
        routeChoice(result, chosen, (route) => {
          chosen = route;
          draw();
        }),
      );
      draw();
    },
  };
}
