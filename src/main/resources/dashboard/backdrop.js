// What lies under the routes: land, links and nodes. They are on a canvas, which holds tens of thousands.

/** @import {NetworkNode, Sketch} from "./types.js" */
/** @import {Layout, Point} from "./layout.js" */
import { h } from "./dom.js";
import { domainStyle, themeColour } from "./palette.js";

/** How far the canvas reaches past each side of its frame, so that a pan shows no blank edge. */
const OVERSCAN = 0.4;
/** Past so many nodes in sight, each is a small square. */
const MOST_SHAPES = 2500;

/** @param {Sketch} sketch @param {Layout} layout @param {Point} size */
export function backdrop(sketch, layout, size) {
  const margin = size.map((length) => Math.round(OVERSCAN * length));
  const [width, height] = size.map((length, axis) => length + 2 * margin[axis]);
  const density = Math.min(2, devicePixelRatio);
  const canvas = h("canvas", { width: width * density, height: height * density });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const land = new Path2D(layout.land);
  const dots = layout.nodes.map((node) => ({ node, at: layout.place(node), ...domainStyle(node.domain) }));
  const places = sketch.nodes.map(layout.place);
  const tree = d3.quadtree(
    dots,
    (dot) => dot.at[0],
    (dot) => dot.at[1],
  );
  let painted = d3.zoomIdentity;

  /** @param {d3.ZoomTransform} transform @param {number[]} beyond how far past the frame still counts */
  function sight(transform, [across, down]) {
    const [left, top] = transform.invert([-across, -down]);
    const [right, bottom] = transform.invert([size[0] + across, size[1] + down]);
    /** Whether the box round two points is in sight. @param {Point} one @param {Point} [other] */
    return (one, other = one) =>
      Math.max(one[0], other[0]) >= left &&
      Math.min(one[0], other[0]) <= right &&
      Math.max(one[1], other[1]) >= top &&
      Math.min(one[1], other[1]) <= bottom;
  }

  /** @param {d3.ZoomTransform} transform */
  function paintLand(transform) {
    context.save();
    context.transform(transform.k, 0, 0, transform.k, transform.x, transform.y);
    Object.assign(context, {
      fillStyle: themeColour("land"),
      strokeStyle: themeColour("border"),
      lineWidth: 0.8 / transform.k,
    });
    context.fill(land);
    context.stroke(land);
    context.restore();
  }

  /** @param {d3.ZoomTransform} transform @param {number} nodesInSight */
  function paintLinks(transform, nodesInSight) {
    const sees = sight(transform, margin);
    const links = sketch.links.filter(([one, other]) => sees(places[one], places[other]));
    // Links fade as they crowd one another.
    const crowded = links.length > 300 && (links.length > 3.5 * nodesInSight || !layout.land);
    Object.assign(context, { strokeStyle: themeColour("muted"), lineWidth: 1, globalAlpha: crowded ? 0.22 : 0.6 });
    // One path of all the links would be far slower to stroke.
    for (let first = 0; first < links.length; first += 64) {
      context.beginPath();
      for (const [one, other] of links.slice(first, first + 64)) {
        context.moveTo(...transform.apply(places[one]));
        context.lineTo(...transform.apply(places[other]));
      }
      context.stroke();
    }
  }

  /** Moves what is painted, which takes no time whatever its size. @param {d3.ZoomTransform} transform */
  function move(transform) {
    const [x, y] = transform.apply(painted.invert([-margin[0], -margin[1]]));
    canvas.style.transform = `translate(${x}px, ${y}px) scale(${transform.k / painted.k})`;
  }

  return {
    canvas,
    move,
    /** @param {d3.ZoomTransform} transform @param {string[]} fadedDomains */
    paint(transform, fadedDomains) {
      context.reset();
      context.scale(density, density);
      context.translate(margin[0], margin[1]);
      const sees = sight(transform, margin);
      const shown = dots.filter((dot) => sees(dot.at));
      paintLand(transform);
      paintLinks(transform, shown.length);
      const symbol = d3
        .symbol()
        .context(context)
        .size(shown.length > 400 ? 16 : shown.length > 150 ? 28 : 60);
      for (const { node, at, colour, shape } of shown) {
        const [x, y] = transform.apply(at);
        Object.assign(context, {
          fillStyle: colour,
          globalAlpha: fadedDomains.includes(node.domain ?? "") ? 0.2 : 0.9,
        });
        if (shown.length > MOST_SHAPES) {
          context.fillRect(x - 1, y - 1, 2, 2);
        } else {
          context.translate(x, y);
          context.beginPath();
          symbol.type(shape)();
          context.fill();
          context.translate(-x, -y);
        }
      }
      painted = transform;
      move(transform);
    },
    /** @param {d3.ZoomTransform} transform */
    inFrame(transform) {
      const sees = sight(transform, [0, 0]);
      return dots.filter((dot) => sees(dot.at));
    },
    /** @param {Point} point @param {number} [radius] */
    nodeNear: ([x, y], radius) => tree.find(x, y, radius)?.node,
    /** @param {Point} point @param {number} radius @returns {NetworkNode[] | undefined} its ends */
    linkNear(point, radius) {
      /** @param {number[]} link */
      const distance = ([one, other]) => distanceToLine(point, places[one], places[other]);
      const nearest = d3.least(sketch.links, distance);
      return nearest && distance(nearest) <= radius ? nearest.map((index) => sketch.nodes[index]) : undefined;
    },
  };
}

/** @param {Point} point @param {Point} from @param {Point} to */
export function distanceToLine([x, y], [fromX, fromY], [toX, toY]) {
  const [across, down] = [toX - fromX, toY - fromY];
  const along = Math.max(0, Math.min(1, ((x - fromX) * across + (y - fromY) * down) / (across ** 2 + down ** 2 || 1)));
  return Math.hypot(x - fromX - along * across, y - fromY - along * down);
}
