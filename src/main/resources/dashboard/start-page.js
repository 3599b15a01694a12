// The first page: files to upload, examples, and the live and stored networks that the server has.

/** @import {Network} from "./types.js" */
/** @import {Example} from "./examples.js" */
import { send, sketchOf, startSolve, upload } from "./api.js";
import { failure, fill, h, navigate, select } from "./dom.js";
import { dropZone } from "./drop-zone.js";
import { EXAMPLES, seededDemands } from "./examples.js";
import { sizeOf } from "./format.js";
import { createLive, liveList, livePath } from "./live-networks.js";
import { networkList } from "./network-list.js";
import { pairUp } from "./node-tables.js";
import { READING_OPTIONS } from "./reading-options.js";

/** @param {AbortSignal} signal */
export function startPage(signal) {
  document.title = "Networks · idpc";
  const uploads = h("div", { class: "stack" });
  const reading = readingOptions();
  const stored = networkList();

  /** @param {string} name @param {Promise<Blob>} file @param {Record<string, string>} query @param {File} [nodeTable] @returns {Promise<Network | undefined>} */
  async function load(name, file, query, nodeTable) {
    const title = nodeTable ? `${name}, with the node table ${nodeTable.name}` : name;
    const bar = h("progress", { value: 0, "aria-label": `Uploading ${name}` });
    uploads.append(h("div", { class: "upload" }, h("strong", {}, title), bar));
    try {
      // Once it is all sent, the server reads it, for a time that cannot be told.
      const network = await upload(
        await file,
        nodeTable,
        { ...query, name: name.replace(/(?<=.)(\.[a-z]+)?(\.gz)?$/i, "") },
        (share) => (share < 1 ? (bar.value = share) : bar.removeAttribute("value")),
      );
      bar.replaceWith(
        h("span", { class: "muted" }, sizeOf(network)),
        h("a", { href: `/networks/${network.id}` }, "Explore"),
      );
      return network;
    } catch (error) {
      bar.replaceWith(failure(error));
      // The remedy is usually one of these options.
      reading.element.open = true;
    }
  }

  /** @param {Example} example */
  async function pick({ file, solve, live, placement }) {
    fill(uploads);
    const network = await load(
      file,
      send(`/examples/${file}`).then((reply) => reply.blob()),
      {},
    );
    if (!network || signal.aborted) return;
    if (live) return goLive(network, live).catch((error) => uploads.append(failure(error)));
    if (placement) return place(network, placement).catch((error) => uploads.append(failure(error)));
    if (!solve) return navigate(`/networks/${network.id}`);
    navigate(`/solves/new?network=${network.id}`, {
      ...solve,
      tasks: solve.tasks.map((task) => ({ ...task, network: network.id })),
    });
  }

  /** @param {Network} network @param {NonNullable<Example["live"]>} live */
  async function goLive(network, { capacity, circuits }) {
    const path = livePath((await createLive(network, capacity)).name);
    await send(`${path}/circuits?wait=true`, "POST", { circuits });
    if (!signal.aborted) navigate(path);
  }

  /** @param {Network} network @param {NonNullable<Example["placement"]>} options */
  async function place(network, options) {
    const demands = seededDemands((await sketchOf(network.id)).nodes);
    const id = await startSolve({ ...options, tasks: demands.map((demand) => ({ ...demand, network: network.id })) });
    if (!signal.aborted) navigate(`/solves/${id}`);
  }

  /** @param {File[]} files */
  async function loadAll(files) {
    fill(uploads);
    const pairs = await pairUp(files);
    const ids = [];
    for (const { file, nodeTable } of pairs) {
      const network = await load(file.name, Promise.resolve(file), reading.values(), nodeTable);
      if (network) ids.push(network.id);
    }
    if (signal.aborted) return;
    if (pairs.length === 1 && ids.length === 1)
      return navigate(`/networks/${ids[0]}`, { nodeTable: pairs[0].nodeTable?.name });
    if (ids.length > 1)
      uploads.append(
        h("a", { href: `/solves/new?${new URLSearchParams(ids.map((id) => ["network", id]))}` }, "Solve them together"),
      );
    stored.refresh();
  }

  const examples = EXAMPLES.map((example) =>
    h(
      "button",
      { class: "example card", onclick: () => pick(example) },
      h("span", { class: "eyebrow" }, "Example"),
      h("strong", {}, example.title),
      h("span", { class: "muted" }, example.text),
    ),
  );
  return h(
    "div",
    { class: "stack roomy" },
    h(
      "div",
      { class: "intro" },
      h("h1", {}, "Find the cheapest path that never re-enters a domain"),
      h(
        "p",
        { class: "muted" },
        "A domain is a country, a carrier or an autonomous system. Once a path has left one, it may not come back.",
      ),
    ),
    dropZone(
      "Drop network files here, or choose some",
      "GML, GraphML, GEXF, JSON, Excel, text, or CSV with its node table",
      true,
      loadAll,
    ),
    uploads,
    reading.element,
    h("div", { class: "sources" }, ...examples),
    liveList(),
    stored.element,
  );
}

function readingOptions() {
  const fields = Object.entries(READING_OPTIONS).map(([name, { title, choices, hint }]) => ({
    title,
    input: choices ? select(choices, { name }) : h("input", { name, placeholder: hint }),
  }));
  return {
    element: h(
      "details",
      {},
      h("summary", {}, "How to read the next file"),
      h("div", { class: "fields wide" }, ...fields.map(({ title, input }) => h("label", {}, title, input))),
    ),
    values: () => Object.fromEntries(fields.map(({ input }) => [input.name, input.value.trim()])),
  };
}
