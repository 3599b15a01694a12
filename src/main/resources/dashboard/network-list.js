// The networks that the server has. Several may share a name, so each row says how it was read, and when.

/** @import {Network} from "./types.js" */
import { ask } from "./api.js";
import { action, card, failure, fill, h, table } from "./dom.js";
import { amount, moment, sizeOf } from "./format.js";
import { removeNetwork } from "./network-header.js";

const MOST_ROWS = 50;

export function networkList() {
  /** @type {Network[]} */
  let networks = [];
  const body = h("tbody");
  const problem = h("div");
  const rest = h("p", { class: "muted" });
  const search = h("input", {
    type: "search",
    placeholder: "Name or id",
    "aria-label": "Filter the networks",
    oninput: draw,
  });
  const element = card(
    "Networks",
    h("div", { class: "row filters" }, search),
    problem,
    table(["Name", "Size", "Weight", "Domain", "Uploaded", "Remove"], body),
    rest,
  );
  element.classList.add("networks");
  element.hidden = true;

  /** @param {Network} network */
  function row(network) {
    const { id, name, reading, unit, createdAt } = network;
    const remove = action("✕", problem, async () => (await removeNetwork(network)) && refresh());
    Object.assign(remove, { className: "quiet", ariaLabel: `Remove ${name}` });
    return h(
      "tr",
      {},
      h("td", {}, h("a", { href: `/networks/${id}` }, name), " ", h("small", { class: "muted" }, id.slice(0, 6))),
      h("td", {}, sizeOf(network)),
      h("td", {}, reading?.weight.taken ?? unit ?? "–"),
      h("td", {}, reading?.domain.taken ?? "–"),
      h("td", { class: "muted" }, moment(createdAt)),
      h("td", {}, remove),
    );
  }

  function draw() {
    const matching = networks.filter(({ id, name }) =>
      `${name} ${id}`.toLowerCase().includes(search.value.toLowerCase().trim()),
    );
    search.hidden = networks.length <= 10 && !search.value;
    fill(body, ...matching.slice(0, MOST_ROWS).map(row));
    rest.textContent = matching.length > MOST_ROWS ? `The newest ${MOST_ROWS} of ${amount(matching.length)}.` : "";
  }

  async function refresh() {
    try {
      networks = (await ask("/networks")).items;
      element.hidden = networks.length === 0;
      draw();
    } catch (error) {
      element.hidden = false;
      fill(problem, failure(error));
    }
  }

  refresh();
  return { element, refresh };
}
