// A network's shared risks, as links that can be drawn.

/** @import {LinkChoices, NetworkNode, Question, Sketch} from "./types.js" */
import { ask } from "./api.js";
import { lineColour } from "./palette.js";

/** @typedef {{name: string, colour: string, places: number[], links: NetworkNode[][]}} Risk */

export const LIKELY_RISKS = /srlg|srg|risk|duct|conduit/i;

/** @type {Map<string, Promise<Risk[]>>} */
const known = new Map();

/** The links' own attributes: those named like risks, then texts, then numbers. @param {LinkChoices} choices */
export function riskAttributes({ metrics, attributes }) {
  // The first is the weight, and the server works out km and domain.
  const own = attributes.slice(1).filter((name) => name !== "km" && name !== "domain");
  return d3.sort(own, (name) => (LIKELY_RISKS.test(name) ? 0 : metrics.includes(name) ? 2 : 1));
}

/** The ends of each drawn link, by its place among the file's links. @param {Sketch} sketch */
export function linksByPlace({ nodes, links, places = [] }) {
  return new Map(
    places.flatMap((own, link) => {
      const ends = links[link].map((node) => nodes[node]);
      return own.map((place) => [place, ends]);
    }),
  );
}

/**
 * The risks that count in a question. There are none if they cannot be read: the question's own answer says why.
 * @param {string} network @param {Question} question @returns {Promise<Risk[]>}
 */
export async function risksOf(network, { risks: attribute, riskValues }) {
  if (!attribute) return [];
  const path = `/networks/${network}/sketch?${new URLSearchParams({ risks: attribute })}`;
  const reading = known.get(path) ?? ask(path).then(risksIn);
  known.set(path, reading);
  const all = await reading.catch(() => {
    known.delete(path);
    return [];
  });
  const counted = new Set(riskValues?.map((name) => name.toLowerCase()));
  return all.filter(({ name }) => counted.size === 0 || counted.has(name.toLowerCase()));
}

/** @param {Sketch} sketch @returns {Risk[]} */
function risksIn(sketch) {
  const ends = linksByPlace(sketch);
  return (sketch.risks ?? []).map(({ name, places }, index) => ({
    name,
    colour: lineColour(index + 2),
    places,
    links: [...new Set(places.map((place) => ends.get(place) ?? []))],
  }));
}
