// Colours. They come from Okabe and Ito's and Paul Tol's colour-blind-safe sets, and never carry meaning alone.

/** @import {NetworkNode} from "./types.js" */

export const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#999933", "#aa4499"];

/**
 * A colour and a shape for each domain, dealt in the order given, so that neighbours on a route differ in both.
 * @param {NetworkNode[]} nodes
 */
export function domainStyles(nodes) {
  const shapes = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle];
  const places = new Map([...new Set(nodes.map((node) => node.domain))].map((domain, index) => [domain, index]));
  /** @param {NetworkNode} node */
  return (node) => {
    const index = places.get(node.domain) ?? 0;
    return { colour: COLOURS[index % COLOURS.length], shape: shapes[index % shapes.length] };
  };
}

/** A colour of the current theme. @param {string} name */
export function themeColour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
