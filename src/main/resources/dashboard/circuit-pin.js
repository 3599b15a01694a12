// Pins the explorer's question as a circuit, on a live network of the stored one.

/** @import {LinkChoices, Network, Question} from "./types.js" */
import { send } from "./api.js";
import { action, fill, h } from "./dom.js";
import { hashOf } from "./format.js";
import { allLive, circuitPath, createLive, livePath } from "./live-networks.js";
import { queryOf } from "./question.js";

/** Such as "Capacity (Gbit/s)" or "max_bandwidth", but not "used_bandwidth". */
const LIKELY_CAPACITY = /^(link|max|maximum)?[ _-]?(capacity|bandwidth|bw)([ _([-]+[kmgt]?(bps|bit|b\/s).*)?$/i;
const MOST_NAME_LETTERS = 24;

/** The link attribute that is named like a capacity, if that leaves no doubt. @param {string[]} attributes */
export function likelyCapacity(attributes) {
  const likely = attributes.filter((name) => LIKELY_CAPACITY.test(name));
  return likely.find((name) => /capacity/i.test(name)) ?? (likely.length === 1 ? likely[0] : undefined);
}

/** @param {Network} network @param {LinkChoices} choices @param {(name: string) => string} shown a node's name for people */
export function circuitPin(network, { attributes }, shown) {
  const capacity = likelyCapacity(attributes);
  /** @type {Question} */
  let question = {};
  const outcome = h("div", { role: "status" });
  const bandwidth = h("input", { "aria-label": "Bandwidth", placeholder: "Bandwidth, if any", hidden: !capacity });

  async function pin() {
    const circuit = { ...question, bandwidth: bandwidth.value.trim() || undefined };
    const id = idOf(circuit);
    // A second click must not make a second live network.
    button.disabled = true;
    try {
      const { name } =
        (await allLive()).find((live) => live.network === network.id) ?? (await createLive(network, capacity));
      await send(circuitPath(name, id), "PUT", circuit);
      const href = `${livePath(name)}?${new URLSearchParams({ circuit: id })}`;
      fill(outcome, "Pinned. ", h("a", { href }, `Watch it on the live network ${name}`));
    } finally {
      button.disabled = false;
    }
  }

  /** The same circuit always gets the same id, so pinning it twice adds it once. @param {Question & {bandwidth?: string}} circuit */
  function idOf(circuit) {
    const ends = [circuit.source, circuit.target].map((end = "") =>
      (shown(end).match(/[\p{L}\p{N}]/gu) ?? []).slice(0, MOST_NAME_LETTERS).join(""),
    );
    return [...ends, hashOf(`${queryOf(circuit)} ${circuit.bandwidth}`).toString(36)].join("-");
  }

  const button = action("Pin as a circuit", outcome, pin);
  button.title = "Keep it routed while links fail and return";
  const element = h(
    "section",
    { class: "card stack tight", "aria-label": "Circuit" },
    h("div", { class: "adder" }, bandwidth, button),
    outcome,
  );
  return {
    element,
    /** @param {Question} next */
    show(next) {
      if (String(queryOf(next)) !== String(queryOf(question))) fill(outcome);
      question = next;
      element.hidden = !question.source || !question.target;
    },
  };
}
