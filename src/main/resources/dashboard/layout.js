// Where to draw a network's nodes: on a map, by forces, or, for the domains of a large network, on a ring.

/** @import {NetworkNode, Sketch, Stop} from "./types.js" */

/** @typedef {[number, number]} Point */

/**
 * @typedef {object} Layout
 * @property {NetworkNode[]} nodes what is drawn as dots
 * @property {(node: NetworkNode) => Point} place of one of those, or of a stop on a route
 * @property {string} land an SVG path of the countries, or nothing
 * @property {boolean} byDomain whether a stop is drawn at its domain
 */

const MARGIN = 48;

/** Whether a network's layout is the same whatever the routes. @param {Sketch} sketch */
export function isFixed({ level, nodes }) {
  return level === "nodes" || nodes[0]?.latitude !== undefined;
}

/** @type {Promise<GeoJSON.MultiPolygon> | undefined} */
let world;

/** @param {Sketch} sketch @param {Stop[]} stops of all the routes to draw @param {Point} size @returns {Promise<Layout>} */
export async function layOut(sketch, stops, size) {
  const known = new Map([...(sketch.level === "domains" ? [] : sketch.nodes), ...stops].map((node) => [node.id, node]));
  if ((sketch.nodes[0] ?? stops[0])?.latitude !== undefined)
    return onMap(sketch.nodes, isFixed(sketch) ? sketch.nodes : stops, size);
  if (sketch.level === "nodes") return byForces(sketch, size);
  if (sketch.level === "none") return onRings([...known.values()], known.size, false, size);
  const domains = new Set([...stops, ...sketch.nodes].map((node) => node.domain ?? ""));
  const onRoutes = new Set(stops.map((stop) => stop.domain)).size;
  return onRings(
    [...domains].map((id) => ({ id, domain: id })),
    onRoutes || domains.size,
    true,
    size,
  );
}

/** @param {NetworkNode[]} nodes @param {NetworkNode[]} all @param {Point} size @returns {Promise<Layout>} */
async function onMap(nodes, all, [width, height]) {
  /** @param {NetworkNode} node @returns {Point} */
  const position = (node) => [node.longitude ?? 0, Math.max(-85, Math.min(85, node.latitude ?? 0))];
  /** @type {GeoJSON.MultiPoint} */
  const points = { type: "MultiPoint", coordinates: all.map(position) };
  const [[west, south], [east, north]] = d3.geoBounds(points);
  const middle = west + ((east - west + 360) % 360) / 2;
  // Two more points give a network in a single spot something to be scaled by.
  points.coordinates.push([middle - 0.05, south - 0.05], [middle + 0.05, north + 0.05]);
  const projection = d3
    .geoMercator()
    .rotate([-middle, 0])
    .fitExtent(
      [
        [MARGIN, MARGIN],
        [width - MARGIN, height - MARGIN],
      ],
      points,
    );
  world ??= fetch("/assets/countries.json")
    .then((reply) => reply.json())
    .then(decodeWorld);
  const land = await world.then(
    (countries) => d3.geoPath(projection)(countries),
    () => (world = undefined),
  );
  return { nodes, place: (node) => projection(position(node)) ?? [0, 0], land: land ?? "", byDomain: false };
}

/** @param {{stepsPerDegree: number, outlines: number[][]}} file @returns {GeoJSON.MultiPolygon} */
function decodeWorld({ stepsPerDegree, outlines }) {
  /** Each ring lists its moves east and north in turn. @param {number[]} moves */
  const ring = (moves) => {
    let [x, y] = [0, 0];
    return d3
      .range(0, moves.length, 2)
      .map((i) => [(x += moves[i]) / stepsPerDegree, (y += moves[i + 1]) / stepsPerDegree]);
  };
  return { type: "MultiPolygon", coordinates: outlines.map((outline) => [ring(outline)]) };
}

/** @type {WeakMap<Sketch, Map<string, Point>>} */
const settled = new WeakMap();

/** @param {Sketch} sketch @param {Point} size @returns {Layout} */
function byForces(sketch, [width, height]) {
  const places = settled.get(sketch) ?? settle(sketch);
  settled.set(sketch, places);
  const [x, y] = [width, height].map((length, axis) =>
    d3.scaleLinear(/** @type {Point} */ (d3.extent(places.values(), (point) => point[axis])), [
      MARGIN,
      length - MARGIN,
    ]),
  );
  return {
    nodes: sketch.nodes,
    place(node) {
      const [across, down] = places.get(node.id) ?? [0, 0];
      return [x(across), y(down)];
    },
    land: "",
    byDomain: false,
  };
}

/** @param {Sketch} sketch @returns {Map<string, Point>} */
function settle(sketch) {
  const bodies = sketch.nodes.map(({ id }) => ({ id, x: NaN, y: NaN }));
  const ticks = bodies.length > 300 ? 90 : 300;
  d3.forceSimulation(bodies)
    .alphaDecay(1 - 0.001 ** (1 / ticks))
    .force("links", d3.forceLink(sketch.links.map(([source, target]) => ({ source, target }))))
    .force("spread", d3.forceManyBody().strength(-90))
    .force("x", d3.forceX().strength(0.02))
    .force("y", d3.forceY().strength(0.05))
    .stop()
    .tick(ticks);
  return new Map(bodies.map(({ id, x, y }) => [id, [x, y]]));
}

/**
 * The routes' nodes come first and run round the outer ring. The rest lie on an inner one.
 * @param {NetworkNode[]} nodes @param {number} outer @param {boolean} byDomain @param {Point} size @returns {Layout}
 */
function onRings(nodes, outer, byDomain, [width, height]) {
  const places = new Map(nodes.map((node, index) => [node.id, index]));
  return {
    nodes,
    place(node) {
      const index = places.get((byDomain ? node.domain : node.id) ?? "") ?? 0;
      const [turn, radius] =
        index < outer ? [index / (outer * 1.08), 1] : [(index - outer) / (nodes.length - outer), 0.55];
      const angle = Math.PI * (1 + 2 * turn);
      return [
        width / 2 + radius * (width / 2 - MARGIN) * Math.cos(angle),
        height / 2 + radius * (height / 2 - MARGIN) * Math.sin(angle),
      ];
    },
    land: "",
    byDomain,
  };
}
