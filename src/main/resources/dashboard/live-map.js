// A live network's map, on which parts are failed and repaired.

/** @import {Change, Circuit, LinkChoices, LinkLoad, Live, Network, NetworkNode, Sketch} from "./types.js" */
/** @import {Fitting, Overlay, Place} from "./network-view.js" */
/** @import {Shift} from "./recent-moves.js" */
/** @import {Risk} from "./risks.js" */
import { ask, sketchOf } from "./api.js";
import { fill, h, select } from "./dom.js";
import { plain } from "./format.js";
import { figuresOf, liveLinks } from "./live-links.js";
import { MOST_LOADS, loadKeys, loadLines } from "./load-lines.js";
import { networkView } from "./network-view.js";
import { nameInTask, nodePicker } from "./node-picker.js";
import { popupMenu, showTip, titleOf } from "./place-menu.js";
import { LIKELY_RISKS, riskAttributes, risksOf } from "./risks.js";
import { key, legendOf, routesOf } from "./route-overlay.js";

/** @typedef {Place | {risk: string}} Part */

const MOST_PARALLEL_CHOICES = 6;
const MOST_RISK_CHOICES = 6;

/** @param {string} id the stored network's @param {(change: Change) => void} onChange @param {AbortSignal} signal */
export async function liveMap(id, onChange, signal) {
  /** @type {[Network, LinkChoices, Sketch]} */
  const [network, choices, sketch] = await Promise.all([
    ask(`/networks/${id}`),
    ask(`/networks/${id}/attributes`),
    sketchOf(id),
  ]);
  const links = liveLinks(sketch);
  /** @param {NetworkNode} node */
  const named = (node) => nameInTask(node, network.options.byLabel);
  /** @type {{live: Live, truncated: boolean, chosen?: Circuit, moved: Shift[]}} */
  let shown;
  /** @type {Risk[]} */
  let risks = [];
  /** @type {[Place | undefined, number[]]} */
  let pointed = [undefined, [0, 0]];

  const menu = popupMenu();
  const tip = h("div", { class: "tip", hidden: true });
  const view = networkView(
    { onClick: (place, at) => (place ? open(place, at) : menu.close()), onHover },
    signal,
    "never",
  );
  view.element.append(tip, menu.element);
  const legend = h("div", { class: "row legend" });
  const finder = nodePicker(
    "Fail or repair a link, node, domain or risk",
    id,
    (node) => {
      if (!node) return;
      finder.set({ id: "" });
      open({ node });
    },
    (domain) => open({ domain }),
    linksAndRisksLike,
  );
  const attributes = sketch.places ? riskAttributes(choices) : [];
  const riskAttribute = select([["", "None"], ...attributes.map((name) => [name, name])]);
  riskAttribute.value = attributes.find((name) => LIKELY_RISKS.test(name)) ?? "";
  riskAttribute.onchange = () => loadRisks().then(() => draw("never"));

  async function loadRisks() {
    const asked = riskAttribute.value;
    const loaded = await risksOf(id, { risks: asked });
    if (asked === riskAttribute.value) risks = loaded;
  }

  /** Links match by words of their ends' names, in any order. @param {string} typed @param {number} most */
  function linksAndRisksLike(typed, most) {
    const words = plain(typed).split(/[\s–-]+/);
    /** @param {string} text */
    const matches = (text) => words.every((word) => plain(text).includes(word));
    const found = risks
      .filter(({ name }) => matches(name))
      .slice(0, most)
      .map(({ name }) => ({ text: name, about: "risk", onPick: () => open({ risk: name }) }));
    for (const link of links.known()) {
      if (found.length >= 2 * most) break;
      const text = titleOf({ link });
      if (matches(text)) found.push({ text, about: "link", onPick: () => open({ link }) });
    }
    return found;
  }

  /** @param {NetworkNode[]} ends */
  function risksOn(ends) {
    const places = new Set(links.placesOf(ends));
    return risks.filter((risk) => risk.places.some((place) => places.has(place))).map(({ name }) => name);
  }

  /** The change that took it down, if one did. @param {"node" | "domain" | "risk"} kind @param {string} name */
  function outageOf(kind, name) {
    const ofThisAttribute = (/** @type {Change} */ part) => plain(part.risks ?? "") === plain(riskAttribute.value);
    return shown.live.down.find((part) => part[kind] === name && (kind !== "risk" || ofThisAttribute(part)));
  }

  /** Fails what is up, and repairs what is down. @param {Change} part @param {Change | undefined} outage @returns {[string, Change]} */
  function toggle(part, outage) {
    return [`${outage ? "Repair" : "Fail"} ${links.names.part(part)}`, { ...(outage ?? part), up: Boolean(outage) }];
  }

  /** @param {Part} part @returns {[string, Change][]} */
  function choicesFor(part) {
    if ("risk" in part) return [toggle({ risk: part.risk, risks: riskAttribute.value }, outageOf("risk", part.risk))];
    if ("domain" in part) return [toggle(part, outageOf("domain", part.domain))];
    if ("link" in part) return choicesForLink(part.link);
    const { id, domain } = part.node;
    const node = { node: named(part.node) };
    return [toggle(node, outageOf("node", id) && node), ...(domain === undefined ? [] : choicesFor({ domain }))];
  }

  /** @param {NetworkNode[]} ends @returns {[string, Change][]} */
  function choicesForLink(ends) {
    const places = links.placesOf(ends);
    const failedIds = new Set(shown.live.down.map(({ link }) => link));
    const directions = links.stateOf(ends)?.directions ?? [];
    const failed = new Set(directions.filter(({ link }) => failedIds.has(link)).map(({ place }) => place));
    const all = { link: ends.map(named) };
    const allDown = failed.size > 0 && links.stateOf(ends)?.downCount === places.length;
    const parallel = places.length > 1 ? places.slice(0, MOST_PARALLEL_CHOICES) : [];
    return [
      toggle(all, allDown ? all : undefined),
      ...parallel.map((place) => toggle({ place }, failed.has(place) ? { place } : undefined)),
      ...risksOn(ends)
        .slice(0, MOST_RISK_CHOICES)
        .flatMap((risk) => choicesFor({ risk })),
      // A link is also down with either of its ends.
      ...ends.flatMap((node) => choicesFor({ node })).filter(([, { up }]) => up),
    ].filter(([text], place, list) => list.findIndex(([other]) => other === text) === place);
  }

  /** @param {Part} part */
  function factsOf(part) {
    if ("risk" in part) return [outageOf("risk", part.risk) ? "Down" : "Up"];
    if ("domain" in part) return [outageOf("domain", part.domain) ? "Down" : "Up"];
    if ("node" in part) {
      const { id, domain } = part.node;
      const isDown = outageOf("node", id) ?? (domain !== undefined && outageOf("domain", domain));
      return [(isDown ? "Down" : "Up") + (domain === undefined ? "" : `, in ${domain}`)];
    }
    const state = links.stateOf(part.link);
    const idle = shown.truncated ? "Not among the fullest links" : "No circuit uses it";
    const own = risksOn(part.link);
    return [
      ...(state ? figuresOf(state, shown.live.capacityUnit, links.names) : [idle]),
      ...(own.length > 0 ? [`Risk ${own.join(", ")}`] : []),
    ];
  }

  /** @param {Part} part @param {number[]} [at] */
  function open(part, at) {
    menu.open(
      "risk" in part ? `Risk ${part.risk}` : titleOf(part),
      choicesFor(part).map(([text, change]) => [text, () => onChange(change)]),
      at,
      factsOf(part),
    );
    onHover(undefined, [0, 0]);
  }

  /** @param {Place | undefined} place @param {number[]} at */
  function onHover(place, at) {
    pointed = [place, at];
    showTip(tip, menu.element.hidden ? place : undefined, at, factsOf);
  }

  /** @returns {Overlay} */
  function overlayNow() {
    const { live, chosen, moved } = shown;
    const drawn = sketch.level === "nodes";
    const states = drawn ? links.states() : [];
    const routes = (chosen?.result ? routesOf(chosen.result) : []).map(({ stops }) => stops);
    const ends = chosen?.result && drawn ? [chosen.result.source, chosen.result.target].map(links.node) : [];
    const downDomains = live.down.flatMap(({ domain }) => domain ?? []);
    const downNodes = live.down.flatMap(({ node }) => node ?? []);
    /** @param {string[][]} paths */
    const lines = (paths) => (drawn ? paths.map((path) => path.map(links.node)) : []);
    return {
      routes,
      ends: routes.length > 0 ? [routes[0][0], routes[0].at(-1)] : ends,
      risks: risks.filter(({ places }) => places.length > 1),
      avoidedDomains: downDomains,
      downNodes: drawn ? downNodes.map(links.node) : sketch.nodes.filter(({ id }) => downDomains.includes(id)),
      downLinks: states
        .filter(({ downCount }) => downCount > 0)
        .map(({ ends, downCount, places }) => ({
          ends,
          text: downCount < places.length ? `${downCount} of ${places.length} down` : "",
        })),
      loads: loadLines(states),
      leftRoutes: lines(moved.flatMap(({ left }) => left)),
      newRoutes: lines(moved.flatMap(({ taken }) => taken)),
    };
  }

  /** @param {Fitting} fitting */
  function draw(fitting) {
    const overlay = overlayNow();
    const own = [
      ...loadKeys(Boolean(shown.live.capacity), shown.truncated),
      key("down-link", "✕ Down"),
      key("new-route", "Just taken"),
      key("left-route", "Just left"),
    ];
    fill(legend, ...(sketch.level === "nodes" ? own : []), ...legendOf(overlay, sketch, shown.chosen?.result));
    view.show(sketch, overlay, fitting);
    onHover(...pointed);
  }

  await loadRisks();
  return {
    network,
    names: links.names,
    elements: [
      h(
        "div",
        { class: "tools" },
        finder.element,
        attributes.length > 0 && h("label", {}, "Shared risks", riskAttribute),
      ),
      view.element,
      legend,
    ],
    /** @param {Live} live @param {LinkLoad[]} loads @param {Circuit | undefined} chosen @param {Shift[]} moved */
    show(live, loads, chosen, moved) {
      const isNewChoice = chosen?.id !== shown?.chosen?.id;
      shown = { live, truncated: loads.length === MOST_LOADS, chosen, moved };
      links.update(loads);
      draw(isNewChoice ? "if out of sight" : "never");
    },
  };
}
