// Making, listing, optimizing and removing live networks.

/** @import {Live, Network} from "./types.js" */
import { ask, send } from "./api.js";
import { action, card, failure, fill, h, numberCell, table } from "./dom.js";
import { amount, plain } from "./format.js";

const MOST_NAME_LETTERS = 40;

/** Both its page's, and its own under the API. @param {string} name */
export function livePath(name) {
  return `/live/${encodeURIComponent(name)}`;
}

/** @param {string} name @param {string} id */
export function circuitPath(name, id) {
  return `${livePath(name)}/circuits/${encodeURIComponent(id)}`;
}

/** @returns {Promise<Live[]>} */
export async function allLive() {
  return (await ask("/live")).items;
}

/**
 * Names it after the stored network. The name must be free, or the request would replace another's topology.
 * @param {Network} network @param {string | undefined} capacity @returns {Promise<Live>}
 */
export async function createLive(network, capacity) {
  const taken = new Set((await allLive()).map(({ name }) => name));
  const words = plain(network.name).match(/[a-z\d]+/g) ?? ["network"];
  const stem = words.join("-").slice(0, MOST_NAME_LETTERS);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  return ask(livePath(name), "PUT", { network: network.id, capacity });
}

/** @param {string} name @param {number} [timeLimitMs] @returns {Promise<string>} the solve's id */
export async function optimizeLive(name, timeLimitMs) {
  return (await ask(`${livePath(name)}/optimize`, "POST", { timeLimitMs })).id;
}

/** @param {string} name @returns {Promise<boolean>} whether the user went through with it */
export async function removeLive(name) {
  if (!confirm(`Remove the live network “${name}”, with all its circuits?`)) return false;
  await send(livePath(name), "DELETE");
  return true;
}

export function liveList() {
  const body = h("tbody");
  const problem = h("div");
  const element = card("Live networks", problem, table(["Name", ">Up", ">Down", ">Failed parts", "Remove"], body));
  element.classList.add("live-list");
  element.hidden = true;

  /** @param {Live} live */
  function row({ name, circuits, down, error }) {
    const remove = action("✕", problem, async () => (await removeLive(name)) && refresh());
    Object.assign(remove, { className: "quiet", ariaLabel: `Remove the live network ${name}` });
    return h(
      "tr",
      {},
      h("td", {}, h("a", { href: livePath(name) }, name), error && h("p", { class: "muted small" }, error)),
      ...[circuits.up, circuits.down, down.length].map((value) => numberCell(error ? "" : amount(value))),
      h("td", {}, remove),
    );
  }

  async function refresh() {
    try {
      const all = await allLive();
      element.hidden = all.length === 0;
      fill(body, ...all.map(row));
    } catch (error) {
      element.hidden = false;
      fill(problem, failure(error));
    }
  }

  refresh();
  return element;
}
