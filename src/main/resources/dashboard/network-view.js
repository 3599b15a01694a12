// A picture of a network with routes on it, that pans and zooms, and on which ends and waypoints can be dragged.

/** @import {NetworkNode, Sketch, Stop} from "./types.js" */
/** @import {Layout, Point} from "./layout.js" */
/** @import {Mark} from "./marks.js" */
/** @import {Risk} from "./risks.js" */
import { backdrop } from "./backdrop.js";
import { h, throttle } from "./dom.js";
import { nameOf } from "./format.js";
import { isFixed, layOut } from "./layout.js";
import { labelsOf, loadMarksOf, marksOf, riskMarksOf, risksByRelevance } from "./marks.js";
import { domainStyle } from "./palette.js";

/**
 * @typedef {object} Overlay
 * @property {(NetworkNode | undefined)[]} [ends]
 * @property {(NetworkNode | undefined)[]} [via]
 * @property {Stop[][]} [routes] the first is the main one
 * @property {Stop[]} [forbidden] the shortest path, if it is not allowed
 * @property {Stop[]} [failed] a part of the route that is taken to fail
 * @property {NetworkNode[][]} [failedLinks] the lines of that part
 * @property {Stop[][]} [detours] the ways round it
 * @property {NetworkNode[]} [pinned] a route to be diverse from
 * @property {Risk[]} [risks]
 * @property {NetworkNode[][]} [sharedLinks] where overlapping routes share something
 * @property {NetworkNode[]} [sharedNodes]
 * @property {NetworkNode[]} [avoidedNodes]
 * @property {NetworkNode[][]} [avoidedLinks]
 * @property {string[]} [avoidedDomains]
 * @property {{ends: NetworkNode[], level: string, text: string}[]} [loads] the links in use, the fullest first
 * @property {{ends: NetworkNode[], text: string}[]} [downLinks] with a text if only some between those ends are down
 * @property {NetworkNode[]} [downNodes]
 * @property {NetworkNode[][]} [leftRoutes] those that circuits have just left
 * @property {NetworkNode[][]} [newRoutes] those that circuits have just taken
 */

/** @typedef {{node: NetworkNode} | {link: NetworkNode[]} | {domain: string}} Place */
/** @typedef {"always" | "if out of sight" | "never"} Fitting */

/**
 * @typedef {object} Handlers
 * @property {(place: Place | undefined, at: Point) => void} [onClick]
 * @property {(place: Place | undefined, at: Point) => void} [onHover] takes the place of the view's own tooltip
 * @property {(mark: Mark, to: NetworkNode, dropped: boolean) => void} [onDrag]
 */

const REST_MS = 90;
const MARGIN = 56;
/** Past so many nodes in the frame, only those on a route have labels. */
const MOST_NAMED = 90;
const MOST_RISK_LINKS = 1500;
const AREAS = {
  other: 60,
  load: 0,
  risk: 0,
  stop: 70,
  shared: 150,
  avoided: 130,
  down: 130,
  failed: 150,
  via: 170,
  end: 230,
  reentry: 620,
};
/** @type {Record<string, Point>} */
const PANS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

/** @param {Handlers} handlers @param {AbortSignal} signal @param {Fitting} [firstFitting] of a new or resized picture */
export function networkView({ onClick, onHover, onDrag }, signal, firstFitting = "always") {
  const svg = d3
    .create("svg")
    .attr("tabindex", 0)
    .attr("role", "img")
    .attr("aria-label", "The network. Arrow keys pan; plus and minus zoom.");
  const tooltip = svg.append("title");
  const [lines, dots, labels] = [svg.append("g"), svg.append("g"), svg.append("g")];
  const under = h("div", { class: "backdrop" });
  let transform = d3.zoomIdentity;
  /** @type {{sketch: Sketch, size: Point, layout: Layout, backdrop: ReturnType<typeof backdrop>} | undefined} */
  let scene;
  /** @type {[Sketch, Overlay] | undefined} */
  let shown;
  let painted = "";
  let resting = 0;

  /** @type {d3.ZoomBehavior<SVGSVGElement, undefined>} */
  const zoom = d3.zoom();
  // One finger scrolls the page, and two move the picture.
  zoom
    .scaleExtent([0.3, 2000])
    .extent(() => [[0, 0], scene?.size ?? [1, 1]])
    .filter((event) => !event.button && event.touches?.length !== 1)
    .on("zoom", (event) => {
      transform = event.transform;
      position();
      clearTimeout(resting);
      resting = setTimeout(draw, REST_MS);
    });
  svg.call(zoom).on("keydown", (/** @type {KeyboardEvent} */ event) => {
    if (event.key in PANS) zoom.translateBy(svg, PANS[event.key][0] / transform.k, PANS[event.key][1] / transform.k);
    else if ("+=-".includes(event.key)) zoom.scaleBy(svg, event.key === "-" ? 1 / 1.5 : 1.5);
    else return;
    event.preventDefault();
  });
  svg.on("click", (event) => onClick?.(placeAt(d3.pointer(event), true), d3.pointer(event)));
  svg.on("mousemove", (event) => {
    const risks = shown?.[1].risks ?? [];
    const place = event.buttons ? undefined : placeAt(d3.pointer(event), Boolean(onHover) || risks.length > 0);
    svg.classed("over-node", Boolean(place && onClick));
    if (onHover) return onHover(place, d3.pointer(event));
    tooltip.text(
      !place
        ? ""
        : "node" in place
          ? nameOf(place.node) + (place.node.domain ? `, in ${place.node.domain}` : "")
          : "domain" in place
            ? `Domain ${place.domain}`
            : risksInWords(place.link, risks),
    );
  });
  svg.on("mouseleave", (event) => onHover?.(undefined, d3.pointer(event)));
  const drag = /** @type {d3.DragBehavior<SVGPathElement, Mark, unknown>} */ (d3.drag());
  drag.clickDistance(4).on("start", (start, mark) => {
    let moved = false;
    start.on("drag end", (/** @type {d3.D3DragEvent<SVGPathElement, Mark, unknown>} */ event) => {
      moved ||= Math.hypot(event.x - start.x, event.y - start.y) > 4;
      const nearest = scene?.backdrop.nodeNear(transform.invert([event.x, event.y]));
      if (moved && nearest) onDrag?.(mark, nearest, event.type === "end");
    });
  });

  /** @param {string} sign @param {string} title @param {() => void} onclick */
  const button = (sign, title, onclick) => h("button", { type: "button", title, "aria-label": title, onclick }, sign);
  const element = h(
    "div",
    { class: "network-view" },
    under,
    svg.node(),
    h(
      "div",
      { class: "zoom" },
      button("+", "Zoom in", () => zoom.scaleBy(svg, 1.5)),
      button("−", "Zoom out", () => zoom.scaleBy(svg, 1 / 1.5)),
      button("◎", "Fit the route", () => fit("always")),
      button("⌂", "Show all", () => zoom.transform(svg, d3.zoomIdentity)),
    ),
  );
  const resized = () => String(scene?.size) !== String([element.clientWidth, element.clientHeight]);
  new ResizeObserver(
    throttle(100, () => shown && element.clientWidth > 0 && resized() && show(...shown, "always")),
  ).observe(element);
  addEventListener("themechange", () => element.isConnected && draw(), { signal });

  /** @param {Point} pointer @param {boolean} orLink @returns {Place | undefined} */
  function placeAt(pointer, orLink) {
    const point = transform.invert(pointer);
    const node = scene?.backdrop.nodeNear(point, 10 / transform.k);
    if (scene?.sketch.level === "domains") return node && { domain: node.id };
    const link = node || !orLink ? undefined : scene?.backdrop.linkNear(point, 7 / transform.k);
    return node ? { node } : link && { link };
  }

  /** Dots and labels keep their size at any zoom. */
  function position() {
    scene?.backdrop.move(transform);
    lines.attr("transform", transform.toString());
    /** @type {d3.Selection<SVGElement, Mark, SVGGElement, undefined>} */ (dots.selectChildren()).attr(
      "transform",
      ({ at }) => `translate(${transform.apply(at)})`,
    );
    /** @type {d3.Selection<SVGElement, {mark: Mark}, SVGGElement, undefined>} */ (labels.selectChildren()).attr(
      "transform",
      ({ mark }) => `translate(${transform.apply(mark.at)})`,
    );
  }

  function draw() {
    if (!scene || !shown) return;
    const { layout, size, sketch } = scene;
    const overlay = shown[1];
    const faded = overlay.avoidedDomains ?? [];
    if (painted !== (painted = JSON.stringify([transform, faded, document.documentElement.dataset.theme])))
      scene.backdrop.paint(transform, faded);
    const paths = linesOf(overlay).map(({ kind, stops, colour }) => ({
      kind,
      colour,
      points: stops.map(layout.place),
    }));
    lines
      .selectChildren()
      .data(paths)
      .join("path")
      .attr("class", ({ kind }) => kind)
      .attr("stroke", ({ colour }) => colour ?? null)
      .attr("d", ({ points }) => d3.line()(points));

    const own = marksOf(layout, overlay);
    const taken = new Set(own.map(({ at }) => String(at)));
    const inFrame = scene.backdrop.inFrame(transform);
    /** @type {Mark[]} */
    const others =
      inFrame.length > MOST_NAMED
        ? []
        : inFrame
            .filter(({ at }) => !taken.has(String(at)))
            .map(({ node, at }) => ({ node, at, kind: "other", text: nameOf(node) }));
    const small = own.length > 60;
    /** @type {d3.Selection<SVGPathElement, Mark, SVGGElement, undefined>} */ (dots.selectChildren())
      // A dot that is being dragged must stay the same element.
      .data(own, ({ kind, place, node }) => `${kind} ${place ?? node.id}`)
      .join("path")
      .attr("class", ({ kind }) => `dot ${kind}`)
      .attr("d", ({ kind, node }) =>
        d3.symbol(
          kind === "avoided" || kind === "down"
            ? d3.symbolTimes
            : kind === "stop" || kind === "other"
              ? domainStyle(node.domain).shape
              : d3.symbolCircle,
          AREAS[kind] / (kind === "stop" && small ? 2.5 : 1),
        )(),
      )
      .attr("fill", ({ node }) => domainStyle(node.domain).colour)
      .filter(({ place }) => Boolean(onDrag) && sketch.level === "nodes" && place !== undefined)
      .classed("handle", true)
      .call(drag);
    const obstacles = paths
      .filter(({ kind }) => !/halo|forbidden|risk|shared|load|down|left|new/.test(kind))
      .map(({ points }) => points);
    labels
      .selectChildren()
      .data(
        labelsOf(
          [...others, ...riskMarksOf(layout, overlay), ...loadMarksOf(layout, overlay), ...own],
          obstacles,
          transform,
          size,
        ),
      )
      .join("text")
      .attr("class", ({ mark }) => mark.kind)
      .attr("x", ({ offset }) => offset[0])
      .attr("y", ({ offset }) => offset[1])
      .text(({ mark }) => mark.text);
    position();
  }

  /** @param {Fitting} when */
  function fit(when) {
    if (!scene || !shown || when === "never" || !isFixed(scene.sketch)) return;
    const { layout, size } = scene;
    const { ends = [], via = [], routes = [], forbidden = [], detours = [], pinned = [], failedLinks = [] } = shown[1];
    const points = [
      ...ends,
      ...via,
      ...routes.flat(),
      ...forbidden,
      ...detours.flat(),
      ...pinned,
      ...failedLinks.flat(),
    ].flatMap((node) => (node ? [layout.place(node)] : []));
    const inSight = points.every((point) =>
      transform.apply(point).every((value, axis) => value > 0 && value < size[axis]),
    );
    const [[left = 0, right = 0], [top = 0, bottom = 0]] = [0, 1].map((axis) =>
      d3.extent(points, (point) => point[axis]),
    );
    if ((right === left && bottom === top) || (inSight && when !== "always")) return;
    const scale = Math.min(300, (size[0] - 2 * MARGIN) / (right - left), (size[1] - 2 * MARGIN) / (bottom - top));
    // A graph without a map is shown whole unless the route is a small part of it.
    if (!layout.land && scale < 3) return void zoom.transform(svg, d3.zoomIdentity);
    zoom.transform(
      svg,
      d3.zoomIdentity
        .translate(size[0] / 2, size[1] / 2)
        .scale(scale)
        .translate(-(left + right) / 2, -(top + bottom) / 2),
    );
  }

  /** @param {Sketch} sketch @param {Overlay} overlay @param {Fitting} fitting */
  async function show(sketch, overlay, fitting) {
    const mine = (shown = [sketch, overlay]);
    if (element.clientWidth === 0) return;
    const isNew = scene?.sketch !== sketch || resized();
    if (isNew || !isFixed(sketch)) {
      /** @type {Point} */
      const size = [element.clientWidth, element.clientHeight];
      const { routes = [], forbidden = [], detours = [] } = overlay;
      const layout = await layOut(sketch, [...routes.flat(), ...forbidden, ...detours.flat()], size);
      if (mine !== shown) return;
      scene = { sketch, size, layout, backdrop: backdrop(sketch, layout, size) };
      painted = "";
      under.replaceChildren(scene.backdrop.canvas);
      element.classList.toggle("map", layout.land !== "");
      if (isNew) zoom.transform(svg, d3.zoomIdentity);
    }
    element.classList.toggle("dense", (overlay.forbidden?.length ?? 0) > 40);
    fit(isNew ? firstFitting : fitting);
    draw();
  }

  return { element, show };
}

/** A link and the risks that it shares. @param {NetworkNode[]} ends @param {Risk[]} risks */
function risksInWords(ends, risks) {
  const own = risks.filter(({ links }) => links.some((link) => link.every(({ id }, end) => id === ends[end].id)));
  return ends.map(nameOf).join(" – ") + own.map(({ name }) => `, risk ${name}`).join("");
}

/** From the lowest to the topmost. @param {Overlay} overlay @returns {{kind: string, stops: NetworkNode[], colour?: string}[]} */
function linesOf(overlay) {
  const {
    routes = [],
    forbidden = [],
    failedLinks = [],
    detours = [],
    avoidedLinks = [],
    pinned = [],
    sharedLinks = [],
    loads = [],
    downLinks = [],
    leftRoutes = [],
    newRoutes = [],
  } = overlay;
  /** @param {string} kind @param {NetworkNode[]} stops */
  const withHalo = (kind, stops) => [
    { kind: "halo", stops },
    { kind, stops },
  ];
  return [
    ...risksByRelevance(overlay)
      .flatMap(({ links, colour }) => links.map((stops) => ({ kind: "risk", stops, colour })))
      .slice(0, MOST_RISK_LINKS),
    ...loads.toReversed().map(({ ends, level }) => ({ kind: `load ${level}`, stops: ends })),
    ...leftRoutes.map((stops) => ({ kind: "left-route", stops })),
    ...downLinks.filter(({ text }) => !text).map(({ ends }) => ({ kind: "down-link", stops: ends })),
    ...sharedLinks.map((stops) => ({ kind: "shared-part", stops })),
    { kind: "pinned", stops: pinned },
    ...avoidedLinks.map((stops) => ({ kind: "avoided-link", stops })),
    { kind: "forbidden", stops: forbidden },
    ...routes.slice(1).flatMap((stops) => withHalo("other-route", stops)),
    ...routes.slice(0, 1).flatMap((stops) => withHalo("route", stops)),
    ...detours.flatMap((stops) => withHalo("detour", stops)),
    ...newRoutes.map((stops) => ({ kind: "new-route", stops })),
    ...failedLinks.map((stops) => ({ kind: "failed-part", stops })),
  ].filter(({ stops }) => stops.length > 0);
}
