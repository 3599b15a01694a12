// Colours. They come from Okabe and Ito's and Paul Tol's colour-blind-safe sets, and never carry meaning alone.

import { hashOf } from "./format.js";

export const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#999933", "#aa4499"];

const DOMAIN_COLOURS = [...COLOURS, "#44aa99", "#cc6677", "#7766cc", "#886633", "#55aa44"];

/** A domain's colour and shape. They follow from its name alone, so they are the same on every page. @param {string} [domain] */
export function domainStyle(domain = "") {
  const shapes = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond];
  const hash = hashOf(domain);
  return { colour: DOMAIN_COLOURS[hash % DOMAIN_COLOURS.length], shape: shapes[(hash >>> 16) % shapes.length] };
}

/** @param {string} [domain] */
export function swatch(domain) {
  const { colour, shape } = domainStyle(domain);
  const svg = d3.create("svg").attr("viewBox", "-8 -8 16 16").attr("class", "swatch").attr("aria-hidden", true);
  svg.append("path").attr("d", d3.symbol(shape, 80)()).attr("fill", colour);
  return svg.node();
}

/** The colour of a task's or a solve's line. @param {number} index */
export function lineColour(index) {
  return COLOURS[index % COLOURS.length];
}

/** A colour of the current theme. @param {string} name */
export function themeColour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
