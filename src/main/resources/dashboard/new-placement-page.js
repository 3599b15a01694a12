// The form for a placement. It begins from a network, or from an earlier placement, whose demands it keeps.

/** @import {LinkChoices, Network, Request} from "./types.js" */
/** @import {DemandsFile} from "./demands-file.js" */
import { ask, startSolve } from "./api.js";
import { likelyCapacity } from "./circuit-pin.js";
import { readDemands, withLine } from "./demands-file.js";
import { card, empty, failure, fill, h, loading, navigate, notice, select } from "./dom.js";
import { dropZone } from "./drop-zone.js";
import { count, sizeOf } from "./format.js";
import { timeLimitField } from "./solve-options.js";

/** @param {AbortSignal} signal */
export function newPlacementPage(signal) {
  document.title = "Place demands · idpc";
  const page = h("div", { class: "stack roomy new-placement" }, loading("Loading…"));
  setup(signal).then(
    (parts) => fill(page, h("h1", {}, "Place demands"), ...parts),
    (error) => fill(page, failure(error)),
  );
  return page;
}

/** @param {AbortSignal} signal */
async function setup(signal) {
  const query = new URLSearchParams(location.search);
  const from = query.get("from");
  /** @type {Request} */
  const earlier = from ? (await ask(`/solves/${encodeURIComponent(from)}?taskResults=false`)).request : { tasks: [] };
  const id = earlier.tasks[0]?.network ?? query.get("network");
  if (!id) return [empty("There is no network to place them on", h("a", { href: "/" }, "Choose one"))];
  const path = `/networks/${encodeURIComponent(id)}`;
  /** @type {[Network, LinkChoices]} */
  const [network, choices] = await Promise.all([ask(path), ask(`${path}/attributes`)]);
  return [
    h("p", { class: "muted" }, "On ", h("a", { href: path }, network.name), ` · ${sizeOf(network)}`),
    form(network, choices, earlier, signal),
  ];
}

/** @param {Network} network @param {LinkChoices} choices @param {Request} earlier @param {AbortSignal} signal */
function form(network, { metrics, attributes }, earlier, signal) {
  const names = new Set([earlier.capacity ?? [], attributes.filter((name) => metrics.includes(name))].flat());
  const capacity = select([["", "Choose…"], ...[...names].map((name) => [name, name])], {
    required: true,
    value: earlier.capacity ?? likelyCapacity([...names]) ?? "",
  });
  const scale = h("input", {
    type: "number",
    min: "0.001",
    max: "1000",
    step: "any",
    required: true,
    value: String(earlier.scale ?? 1),
  });
  const seconds = timeLimitField(earlier);
  const name = h("input", { value: earlier.name ?? "", maxLength: 200, placeholder: "Optional" });
  const summary = h("div", { class: "stack tight", role: "status" });
  const problem = h("div");
  const place = h("button", { class: "primary large" }, "Place");
  /** @type {DemandsFile | undefined} */
  let read;

  /** @param {DemandsFile | undefined} next @param {string} origin */
  function take(next, origin) {
    read = next;
    place.disabled = !read;
    const ignored = read?.ignored.map((column) => `“${column}”`).join(", ");
    fill(
      summary,
      read && h("p", {}, `${count(read.demands.length, "demand")} from ${origin}.`),
      ignored &&
        notice("warning", `Ignored ${ignored}. For demands with constraints, use the command line or the API.`),
    );
  }

  let readings = 0;
  /** @param {File[]} files */
  async function onFiles([chosen, ...more]) {
    if (more.length > 0) return fill(problem, failure("Give one file of demands, not several."));
    if (!chosen) return;
    const mine = ++readings;
    take(undefined, "");
    fill(problem);
    await readDemands(chosen).then(
      (next) => mine === readings && take(next, chosen.name),
      (error) => mine === readings && fill(problem, failure(error)),
    );
  }

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    if (!read) return;
    const sent = read;
    place.disabled = true;
    fill(problem);
    try {
      const id = await startSolve({
        ...earlier,
        name: name.value.trim() || undefined,
        capacity: capacity.value,
        scale: scale.valueAsNumber,
        timeLimitMs: seconds.millis(),
        tasks: sent.demands.map((demand) => ({ ...demand, network: network.id })),
      });
      if (!signal.aborted) navigate(`/solves/${id}`);
    } catch (error) {
      fill(problem, failure(error instanceof Error ? withLine(error.message, sent) : error));
      place.disabled = !read;
    }
  }

  take(earlier.tasks.length > 0 ? { demands: earlier.tasks, lines: [], ignored: [] } : undefined, "the earlier solve");
  return h(
    "form",
    { class: "stack", onsubmit: submit },
    card(
      "Demands",
      dropZone(
        "Drop a file of demands here, or choose one",
        "CSV with source, target, bandwidth, and perhaps id. A bandwidth may have a unit, as in 2.5 Gbps.",
        false,
        onFiles,
      ),
      summary,
      h(
        "div",
        { class: "fields" },
        h("label", {}, "Capacity attribute", capacity),
        h("label", {}, "Scale", scale),
        seconds.element,
      ),
      h(
        "p",
        { class: "muted small" },
        "The scale multiplies every bandwidth: 1.5 asks whether half as much again fits.",
      ),
      h("label", {}, "Name", name),
      problem,
      place,
    ),
  );
}
