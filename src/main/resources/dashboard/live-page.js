// A live network as it changes: its map, its circuits, what is down, and its events. The chosen circuit is in the URL.

/** @import {Change, Circuit, CircuitPage, LinkLoad, Live} from "./types.js" */
import { ask, isMissing, send } from "./api.js";
import { CIRCUITS_PER_PAGE, circuitList } from "./circuit-list.js";
import { action, badge, card, failure, figure, fill, h, loading, navigate, notFound, notes, showEach } from "./dom.js";
import { eventFeed } from "./event-feed.js";
import { amount } from "./format.js";
import { liveMap } from "./live-map.js";
import { circuitPath, livePath, optimizeLive, removeLive } from "./live-networks.js";
import { followLive } from "./live.js";
import { MOST_LOADS } from "./load-lines.js";
import { recentMoves } from "./recent-moves.js";

const LEAST_PAUSE_MS = 200;
const RETRY_MS = 3000;
const MOST_LISTED_DOWN = 200;

/** @param {string} name @param {AbortSignal} leaving */
export function livePage(name, leaving) {
  document.title = `${name} · live · idpc`;
  const path = livePath(name);
  const gone = new AbortController();
  const signal = AbortSignal.any([leaving, gone.signal]);
  const page = h("div", { class: "stack live" }, loading("Loading the live network…"));
  let chosenId = new URLSearchParams(location.search).get("circuit");
  let offset = 0;
  /** @type {Awaited<ReturnType<typeof liveMap>> | undefined} */
  let map;

  const [refusal, outage] = [h("div"), h("div")];
  const header = liveHeader(name, refusal);
  const picture = h("section", { class: "card stack picture", "aria-label": "Map" });
  const moves = recentMoves(signal, () => refresh());
  const feed = eventFeed(path, moves.remember);
  const down = downList((part) => change({ ...part, up: true }));
  const circuits = circuitList({
    onChoose(id) {
      choose(id === chosenId ? null : id);
      refresh();
    },
    onTurn(to) {
      offset = to;
      refresh();
    },
    onRemove: (id) => confirm(`Remove the circuit “${id}”?`) && request(circuitPath(name, id), "DELETE"),
  });
  const board = h(
    "div",
    { class: "board" },
    picture,
    circuits.element,
    h("div", { class: "stack happenings" }, down.element, feed.element),
  );

  /** @param {string | null} id */
  function choose(id) {
    chosenId = id;
    history.replaceState(null, "", id === null ? path : `${path}?${new URLSearchParams({ circuit: id })}`);
  }

  /** @param {Change} one */
  function change(one) {
    request(`${path}/changes`, "POST", { changes: [one] });
  }

  /** @param {string} to @param {string} method @param {unknown} [body] */
  function request(to, method, body) {
    fill(refusal);
    send(to, method, body).then(refresh, (error) => fill(refusal, failure(error)));
  }

  /** @param {string} id @returns {Promise<Circuit | undefined>} */
  async function fetchChosen(id) {
    try {
      return await ask(circuitPath(name, id));
    } catch (error) {
      if (!isMissing(error)) throw error;
      if (id === chosenId && !signal.aborted) choose(null);
    }
  }

  async function fetchAndDraw() {
    const from = offset;
    /** @type {[Live, CircuitPage, {items: LinkLoad[]}, Circuit | undefined]} */
    const [live, listed, loads, chosen] = await Promise.all([
      ask(path),
      ask(`${path}/circuits?downFirst=true&offset=${from}&limit=${CIRCUITS_PER_PAGE}`),
      ask(`${path}/loads?limit=${MOST_LOADS}`),
      chosenId === null ? undefined : fetchChosen(chosenId),
    ]);
    if (map?.network.id !== live.network) {
      map = await liveMap(live.network, change, signal);
      fill(picture, ...map.elements);
    }
    if (signal.aborted) return;
    if (listed.items.length === 0 && from > 0) {
      offset = Math.max(0, Math.ceil(listed.total / CIRCUITS_PER_PAGE) - 1) * CIRCUITS_PER_PAGE;
      refresh();
    }
    if (!board.isConnected) fill(page, header.element, refusal, outage, board);
    const moved = moves.present();
    map.show(live, loads.items, chosen, moved);
    header.show(live, map.network.name);
    circuits.show(live, listed, from, { chosenId, moved, nodeName: map.names.node });
    down.show(live.down, map.names.part);
    feed.show(map.names);
  }

  const refresh = coalesced(async () => {
    try {
      await fetchAndDraw();
      fill(outage);
    } catch (error) {
      if (isMissing(error)) return showMissing();
      fill(board.isConnected ? outage : page, failure(error));
      setTimeout(refresh, RETRY_MS);
    }
  }, signal);

  function showMissing() {
    if (signal.aborted) return;
    gone.abort();
    fill(
      page,
      map
        ? notFound("This live network was removed", `“${name}” is gone, with its circuits.`)
        : notFound("There is no such live network", "It may have been removed."),
    );
  }

  followLive(
    path,
    (event) => {
      if (event.type === "snapshot") feed.restart().then(refresh);
      else feed.add(event);
      if (event.type === "circuit") moves.add(event);
      if (event.type === "removed" && event.id === chosenId) choose(null);
      refresh();
    },
    showMissing,
    signal,
  );
  refresh();
  return page;
}

/**
 * However often it is called, the work runs once at a time, and rests for longer than it took. The last call is never
 * dropped.
 * @param {() => Promise<void>} work @param {AbortSignal} signal @returns {() => void}
 */
function coalesced(work, signal) {
  let [asked, busy] = [false, false];
  return async () => {
    asked = true;
    if (busy) return;
    for (busy = true; asked && !signal.aborted;) {
      asked = false;
      const began = performance.now();
      await work();
      await new Promise((resolve) => setTimeout(resolve, Math.max(LEAST_PAUSE_MS, performance.now() - began)));
    }
    busy = false;
  };
}

/** @param {string} name @param {Element} problem */
function liveHeader(name, problem) {
  const state = h("span", { id: "state" });
  const origin = h("a");
  const capacity = h("span");
  const figures = h("dl", { class: "figures counts" });
  const warnings = h("div");
  const remove = action("Remove", problem, async () => (await removeLive(name)) && navigate("/"));
  const optimize = action("Optimize", problem, async () => navigate(`/solves/${await optimizeLive(name)}`));
  optimize.title = "Place all circuits together, and move them if that is better";
  let shownWarnings = "";
  return {
    element: h(
      "div",
      { class: "stack tight" },
      h(
        "div",
        { class: "row" },
        h("h1", {}, name),
        state,
        h("span", { class: "muted" }, "Live, on ", origin, capacity),
        h("div", { class: "row actions" }, figures, optimize, remove),
      ),
      warnings,
    ),
    /** @param {Live} live @param {string} networkName */
    show(live, networkName) {
      const { up, down, pending } = live.circuits;
      fill(state, badge(live.settled ? "settled" : "settling"));
      if (origin.pathname !== `/networks/${live.network}`)
        Object.assign(origin, { href: `/networks/${live.network}`, textContent: networkName });
      capacity.textContent = live.capacity ? `, limited by “${live.capacity}”` : ", without capacities";
      optimize.hidden = !live.capacity;
      const counts = { Up: up, Down: down, Pending: pending, Revision: live.revision };
      fill(figures, ...Object.entries(counts).map(([label, value]) => figure(label, amount(value))));
      if (shownWarnings !== (shownWarnings = String(live.warnings))) fill(warnings, notes(live.warnings));
    },
  };
}

/** @param {(part: Change) => void} onRepair */
function downList(onRepair) {
  const list = h("ul", { class: "entries down-list" });
  const rest = h("p", { class: "muted small" });
  return {
    element: card("Failed parts", list, rest),
    /** @param {Change[]} parts @param {(part: Change) => string} partName */
    show(parts, partName) {
      showEach(
        list,
        parts.slice(-MOST_LISTED_DOWN).toReversed(),
        (part) => JSON.stringify(part) + partName(part),
        (part) =>
          h(
            "li",
            {},
            h("span", {}, partName(part)),
            h("button", { "aria-label": `Repair ${partName(part)}`, onclick: () => onRepair(part) }, "Repair"),
          ),
      );
      list.hidden = parts.length === 0;
      rest.textContent = list.hidden
        ? "None. Click a link or a node on the map to fail it."
        : parts.length > MOST_LISTED_DOWN
          ? `The latest ${MOST_LISTED_DOWN} of ${amount(parts.length)}.`
          : "";
    },
  };
}
