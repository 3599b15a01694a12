// Numbers and names as people read them.

/** @import {Network, NetworkNode} from "./types.js" */

const PRECISE = new Intl.NumberFormat("en", {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: "morePrecision",
});
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number | null | undefined} value @param {string | null} [unit] */
export function amount(value, unit) {
  if (value === null || value === undefined) return "–";
  return PRECISE.format(value) + (unit && ["km", "degrees", "hops"].includes(unit) ? ` ${unit}` : "");
}

/** A number of the API, which is text if it has a unit of its own, as "1.5 ms" has. @param {number | string} value @param {string | null} [unit] */
export function quantity(value, unit) {
  return typeof value === "string" ? value : amount(value) + (unit ? ` ${unit}` : "");
}

/** @param {number} value */
export function short(value) {
  return SHORT.format(value);
}

/** @param {number} value @param {string} noun */
export function count(value, noun) {
  return `${amount(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/** @param {number | null} share */
export function percent(share) {
  if (share === null) return "–";
  return share > 0 && share < 0.001 ? "< 0.1%" : `${Number((100 * share).toFixed(1))}%`;
}

/** @param {number} millis */
export function duration(millis) {
  if (millis < 1000) return `${millis} ms`;
  return millis < 120_000 ? `${(millis / 1000).toFixed(1)} s` : `${Math.round(millis / 60_000)} min`;
}

/** @param {string} instant */
export function moment(instant) {
  const date = new Date(instant);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, today ? { timeStyle: "medium" } : { dateStyle: "medium", timeStyle: "short" });
}

/** @param {Network} network */
export function sizeOf({ nodeCount, arcCount, domainCount, directed }) {
  return [
    count(nodeCount, "node"),
    count(directed ? arcCount : Math.ceil(arcCount / 2), "link"),
    count(domainCount, "domain"),
  ].join(" · ");
}

/** @param {NetworkNode} node */
export function nameOf(node) {
  return node.label ?? node.id;
}

/** FNV-1a, a small hash under which similar names differ. @param {string} text */
export function hashOf(text) {
  return [...text].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 16777619) >>> 0, 2166136261);
}

/** Without accents or capitals, for comparing names. @param {string} text */
export function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
}
