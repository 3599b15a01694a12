// A picture of a network, with a route and the forbidden shortest path on it, that pans and zooms.

/** @import {NetworkNode, Sketch, Stop} from "./types.js" */
/** @import {Layout, Point} from "./layout.js" */
import { h, throttle } from "./dom.js";
import { nameOf } from "./format.js";
import { layOut } from "./layout.js";
import { domainStyles } from "./palette.js";

/** @typedef {{ends: string[], route?: Stop[], forbidden?: Stop[]}} Overlay */
/** @typedef {{node: NetworkNode, at: Point, text: string, kind: "reentry" | "end" | "stop" | "other"}} Mark */

const RANKS = ["reentry", "end", "stop", "other"];
const MOST_LABELS = 60;
/** The corner that the zoom buttons cover. */
const BUTTONS = [46, 122];
/** @type {Record<string, Point>} */
const PANS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

/** @param {(node: NetworkNode) => void} [onPick] */
export function networkView(onPick) {
  const svg = d3
    .create("svg")
    .attr("tabindex", 0)
    .attr("role", "img")
    .attr("aria-label", "The network. Arrow keys pan; plus and minus zoom.");
  const lines = svg.append("g");
  const dots = svg.append("g");
  const labels = svg.append("g");
  let transform = d3.zoomIdentity;
  /** @type {Mark[]} */
  let marks = [];
  /** @type {[Sketch, Overlay] | undefined} */
  let shown;

  /** @type {d3.ZoomBehavior<SVGSVGElement, undefined>} */
  const zoom = d3.zoom();
  // One finger scrolls the page, and two move the picture.
  zoom
    .scaleExtent([0.3, 200])
    .filter((event) => !event.button && event.touches?.length !== 1)
    .on("zoom", (event) => {
      transform = event.transform;
      position();
    });
  svg.call(zoom).on("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (event.key in PANS) zoom.translateBy(svg, PANS[event.key][0] / transform.k, PANS[event.key][1] / transform.k);
    else if ("+=-".includes(event.key)) zoom.scaleBy(svg, event.key === "-" ? 1 / 1.5 : 1.5);
    else return;
    event.preventDefault();
  });
  /** @param {string} sign @param {string} title @param {() => void} onclick */
  const button = (sign, title, onclick) => h("button", { type: "button", title, "aria-label": title, onclick }, sign);
  const element = h(
    "div",
    { class: "network-view" },
    svg.node(),
    h(
      "div",
      { class: "zoom" },
      button("+", "Zoom in", () => zoom.scaleBy(svg, 1.5)),
      button("−", "Zoom out", () => zoom.scaleBy(svg, 1 / 1.5)),
      button("⌂", "Show all", () => zoom.transform(svg, d3.zoomIdentity)),
    ),
  );
  new ResizeObserver(throttle(100, () => shown && element.isConnected && show(...shown))).observe(element);

  /** Dots and labels keep their size at any zoom. */
  function position() {
    lines.attr("transform", transform.toString());
    dots
      .selectChildren()
      .data(marks)
      .attr("transform", (mark) => `translate(${transform.apply(mark.at)})`);
    labels
      .selectChildren()
      .data(readable(marks, transform, element))
      .join("text")
      .attr("class", ({ mark }) => mark.kind)
      .attr("x", ({ x }) => x)
      .attr("y", ({ y }) => y)
      .text(({ mark }) => mark.text);
  }

  /** @param {Sketch} sketch @param {Overlay} overlay */
  async function show(sketch, overlay) {
    if (shown?.[0] !== sketch) zoom.transform(svg, d3.zoomIdentity);
    const mine = (shown = [sketch, overlay]);
    const { route = [], forbidden = [] } = overlay;
    const layout = await layOut(sketch, [...route, ...forbidden], [element.clientWidth, element.clientHeight]);
    if (mine !== shown) return;
    const style = domainStyles([...route, ...forbidden, ...layout.nodes]);
    /** @param {NetworkNode[]} nodes */
    const through = (nodes) => d3.line()(nodes.map(layout.place)) ?? "";
    const paths = {
      land: layout.land,
      links: sketch.links.map((pair) => through(pair.map((index) => sketch.nodes[index]))).join(""),
      forbidden: through(forbidden),
      "route-halo": through(route),
      route: through(route),
    };
    element.classList.toggle("map", layout.land !== "");
    element.classList.toggle("dense", sketch.links.length > 300 || forbidden.length > 40);
    lines
      .selectChildren()
      .data(Object.entries(paths))
      .join("path")
      .attr("class", ([name]) => name)
      .attr("d", ([, path]) => path);

    marks = marksOf(layout, overlay).sort((a, b) => RANKS.indexOf(b.kind) - RANKS.indexOf(a.kind));
    const area = marks.length > 150 ? 26 : 70;
    const pickable = onPick && sketch.level === "nodes";
    dots.selectChildren().remove();
    dots
      .selectChildren()
      .data(marks)
      .join("path")
      .attr("class", (mark) => `dot ${mark.kind} ${pickable ? "pickable" : route.length ? "aside" : ""}`)
      .attr("d", (mark) =>
        mark.kind === "reentry"
          ? d3.symbol(d3.symbolCircle, 620)()
          : d3.symbol(style(mark.node).shape, mark.kind === "end" ? 190 : mark.kind === "stop" ? 1.5 * area : area)(),
      )
      .attr("fill", (mark) => style(mark.node).colour)
      .on("click", (_event, mark) => pickable && onPick(mark.node))
      .append("title")
      .text(({ node }) =>
        layout.byDomain ? `Domain ${node.domain}` : nameOf(node) + (node.domain ? `, in ${node.domain}` : ""),
      );
    position();
  }

  return { element, show };
}

/** @param {Layout} layout @param {Overlay} overlay @returns {Mark[]} */
function marksOf(layout, { ends, route = [], forbidden = [] }) {
  /** @param {NetworkNode} node */
  const key = (node) => (layout.byDomain ? node.domain : node.id);
  const onRoute = new Set(route.map(key));
  const endKeys = layout.byDomain ? [0, -1].map((index) => (route.length ? route : forbidden).at(index)?.domain) : ends;
  /** @type {Mark[]} */
  const marks = [...new Map([...layout.nodes, ...forbidden, ...route].map((node) => [key(node), node])).values()].map(
    (node) => {
      const name = layout.byDomain ? String(node.domain) : nameOf(node);
      const end = endKeys.indexOf(key(node));
      const text = end < 0 ? name : `${end ? "To" : "From"} ${layout.byDomain ? "domain " : ""}${name}`;
      return { node, at: layout.place(node), text, kind: end >= 0 ? "end" : onRoute.has(key(node)) ? "stop" : "other" };
    },
  );
  const back = forbidden.find(
    (stop, hop) =>
      hop > 0 &&
      stop.domain !== forbidden[hop - 1].domain &&
      forbidden.slice(0, hop).some((before) => before.domain === stop.domain),
  );
  return back
    ? [...marks, { node: back, at: layout.place(back), text: `✕ re-enters ${back.domain}`, kind: "reentry" }]
    : marks;
}

/**
 * The labels that fit, the most important first, each on whichever side of its dot is free.
 * @param {Mark[]} marks @param {d3.ZoomTransform} transform @param {HTMLElement} frame
 */
function readable(marks, transform, { clientWidth, clientHeight }) {
  /** @type {{mark: Mark, x: number, y: number, width: number}[]} */
  const placed = [];
  const stops = marks.filter((mark) => mark.kind === "stop").length;
  const dots = marks.length > 150 ? [] : marks.map((mark) => transform.apply(mark.at));
  for (const mark of marks.toReversed()) {
    if (placed.length === MOST_LABELS) break;
    const [across, down] = transform.apply(mark.at);
    const width = 7.2 * mark.text.length;
    const gap = mark.kind === "reentry" ? 19 : mark.kind === "end" ? 14 : 11;
    const spot = [
      ...(mark.kind === "stop" ? [[across - width / 2, down - gap]] : []),
      [across + gap, down + 4],
      [across - gap - width, down + 4],
      [across - width / 2, down - gap],
      [across - width / 2, down + gap + 10],
    ].find(
      ([x, y]) =>
        x > 0 &&
        x + width < clientWidth &&
        y > 12 &&
        y < clientHeight &&
        (x + width < clientWidth - BUTTONS[0] || y < clientHeight - BUTTONS[1]) &&
        (mark.kind !== "other" ||
          !dots.some(([dotX, dotY]) => Math.abs(dotY - y + 4) < 9 && dotX > x - 4 && dotX < x + width + 2)) &&
        !placed.some((other) => Math.abs(other.y - y) < 15 && x < other.x + other.width + 6 && other.x < x + width + 6),
    );
    const crowd = mark.kind === "other" ? marks.length / 2 : mark.kind === "stop" ? stops : 0;
    if (spot && crowd < 45 * transform.k) placed.push({ mark, x: spot[0], y: spot[1], width });
  }
  return placed;
}
