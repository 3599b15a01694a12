// A placement's map: every link by its load, and the route of the chosen demand.

/** @import {Placement, Sketch, TaskResult} from "./types.js" */
/** @import {Fitting, Place} from "./network-view.js" */
import { fill, h } from "./dom.js";
import { figuresOf, liveLinks } from "./live-links.js";
import { MOST_LOADS, loadKeys, loadLines } from "./load-lines.js";
import { networkView } from "./network-view.js";
import { showTip } from "./place-menu.js";
import { legendOf, routesOf } from "./route-overlay.js";

/** @param {Sketch} sketch @param {AbortSignal} signal */
export function placementMap(sketch, signal) {
  const links = liveLinks(sketch);
  const drawn = sketch.level === "nodes";
  /** @type {Placement | undefined} */
  let placement;
  /** @type {TaskResult | undefined} */
  let chosen;
  /** @type {[Place | undefined, number[]]} */
  let pointed = [undefined, [0, 0]];
  const tip = h("div", { class: "tip", hidden: true });
  const view = networkView({ onHover }, signal, "never");
  view.element.append(tip);
  const legend = h("div", { class: "row legend" });
  const isTruncated = () => (placement?.loads.length ?? 0) >= MOST_LOADS;

  /** @param {Place} place */
  function factsOf(place) {
    if (!("link" in place) || !placement) return [];
    const state = links.stateOf(place.link);
    if (state) return figuresOf(state, placement.unit, links.names);
    return [isTruncated() ? "Not among the fullest links" : "No demand uses it"];
  }

  /** @param {Place | undefined} place @param {number[]} at */
  function onHover(place, at) {
    pointed = [place, at];
    showTip(tip, place, at, factsOf);
  }

  /** @param {Fitting} fitting */
  function draw(fitting) {
    const routes = (chosen ? routesOf(chosen) : []).map(({ stops }) => stops);
    const ends = chosen && drawn ? [chosen.source, chosen.target].map(links.node) : [];
    const overlay = {
      routes,
      ends: routes.length > 0 ? [routes[0][0], routes[0].at(-1)] : ends,
      loads: loadLines(drawn ? links.states() : []),
    };
    fill(legend, ...(drawn ? loadKeys(true, isTruncated()) : []), ...legendOf(overlay, sketch, chosen));
    view.show(sketch, overlay, fitting);
    onHover(...pointed);
  }

  return {
    element: h("section", { class: "card stack", "aria-label": "Map" }, view.element, legend),
    nodeName: links.names.node,
    /** @param {Placement} next */
    show(next) {
      placement = next;
      links.update(next.loads.slice(0, MOST_LOADS).map((load) => ({ ...load, up: true })));
      draw("never");
    },
    /** @param {TaskResult | undefined} demand @param {boolean} isNewChoice */
    showRoute(demand, isNewChoice) {
      chosen = demand;
      draw(isNewChoice ? "if out of sight" : "never");
      // On a phone the map is above the list.
      if (isNewChoice && demand) view.element.scrollIntoView({ block: "nearest" });
    },
  };
}
