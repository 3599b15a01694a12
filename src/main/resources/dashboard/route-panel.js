// One task's routes: their picture, their hops, any what-if analysis, and the downloads.

/** @import {Task, TaskResult} from "./types.js" */
/** @import {Company} from "./route-overlay.js" */
import { API, NO_SKETCH, sketchOf } from "./api.js";
import { card, fill, h } from "./dom.js";
import { failureTable } from "./failure-table.js";
import { hopList, routeChoice } from "./hop-list.js";
import { networkView } from "./network-view.js";
import { queryOf, withoutOthers } from "./question.js";
import { risksOf } from "./risks.js";
import { diversityOverlay, legendOf, overlayOf, routesOf } from "./route-overlay.js";
import { sharedList } from "./shared-list.js";

/** @param {string} solveId @param {AbortSignal} signal */
export function routePanel(solveId, signal) {
  const view = networkView({}, signal);
  const legend = h("div", { class: "row legend" });
  const choice = h("div", { class: "stack" });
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
  /** @type {{asked: Task, result: TaskResult, company?: Company} | undefined} */
  let shown;
  let chosen = 0;

  async function draw() {
    const mine = shown;
    if (!mine) return;
    fill(hops, ...hopList(mine.result, chosen));
    const { asked, result, company } = mine;
    const sketch = await sketchOf(asked.network).catch(() => NO_SKETCH);
    const risks = sketch.places ? await risksOf(asked.network, asked) : [];
    if (mine !== shown) return;
    explore.hidden = sketch === NO_SKETCH;
    const overlay = {
      ...overlayOf(result, chosen, { failure: failures.chosen(), risks, company }),
      ...diversityOverlay(asked, sketch, risks),
      avoidedDomains: asked.avoidDomains,
    };
    fill(legend, ...legendOf(overlay, sketch, result));
    await view.show(sketch, overlay, "if out of sight");
  }

  return {
    element,
    /** @param {Task} asked @param {TaskResult} result @param {Company} [company] */
    show(asked, result, company) {
      if (result === shown?.result) return;
      chosen = chosen < (result.routes?.length ?? 0) ? chosen : 0;
      shown = { asked, result, company };
      explore.href = `/networks/${asked.network}?${queryOf(withoutOthers(asked, "group"))}`;
      failures.show(result);
      fill(
        choice,
        routeChoice(result, chosen, (route) => {
          chosen = route;
          draw();
        }),
        sharedList(result, routesOf(result)),
      );
      draw();
    },
  };
}
