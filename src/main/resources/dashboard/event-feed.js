// A live network's latest events, newest first.

/** @import {LiveEvent, Move} from "./types.js" */
/** @import {Names} from "./live-links.js" */
import { ask } from "./api.js";
import { card, h, showEach } from "./dom.js";
import { amount, moment } from "./format.js";

/** @typedef {Exclude<LiveEvent, {type: "snapshot"}>} Told */
/** @typedef {{key: number, time: string, event: Told}} Entry */

const MOST_ENTRIES = 100;
const MOST_NAMED_CHANGES = 3;

/** @param {string} path the live network's @param {(move: Move) => void} onEarlierMove */
export function eventFeed(path, onEarlierMove) {
  const list = h("ol", { class: "entries feed", tabIndex: 0, "aria-label": "Events" });
  const none = h("p", { class: "muted small" }, "Nothing has happened yet.");
  /** Oldest first. @type {Entry[]} */
  let entries = [];
  let keys = 0;
  /** The number of the last move that the history gave. The socket may tell of that move too. */
  let lastInHistory = 0;

  /** @param {Told} event @returns {Entry} */
  const entryOf = (event) => ({ key: keys++, time: "time" in event ? event.time : new Date().toISOString(), event });

  return {
    element: card("Events", list, none),
    /** @param {Told} event */
    add(event) {
      if (event.type === "circuit" && event.number <= lastInHistory) return;
      if (entries.push(entryOf(event)) > MOST_ENTRIES) entries.shift();
    },
    /** Begins again with the server's history, followed by whatever is added while that is fetched. */
    async restart() {
      const firstKey = keys;
      lastInHistory = 0;
      /** @type {{items: Move[]} | null} */
      const history = await ask(`${path}/history`).catch(() => null);
      if (!history) return;
      const since = entries.filter(({ key }) => key >= firstKey);
      const firstTold = d3.min(since, ({ event }) => (event.type === "circuit" ? event.number : undefined)) ?? Infinity;
      const earlier = history.items.filter(({ number }) => number < firstTold);
      earlier.forEach(onEarlierMove);
      lastInHistory = earlier.at(-1)?.number ?? 0;
      entries = [...earlier.map((move) => entryOf({ ...move, type: "circuit" })), ...since].slice(-MOST_ENTRIES);
    },
    /** @param {Names} names */
    show(names) {
      list.hidden = entries.length === 0;
      none.hidden = !list.hidden;
      showEach(
        list,
        entries.toReversed(),
        ({ key }) => String(key),
        ({ time, event }) =>
          h(
            "li",
            { class: event.type === "circuit" ? `circuit ${event.state}` : event.type },
            h("span", {}, ...inWords(event, names)),
            h("time", { class: "muted", dateTime: time }, moment(time)),
          ),
      );
    },
  };
}

/** @param {Told} event @param {Names} names @returns {(Node | string)[]} */
function inWords(event, names) {
  switch (event.type) {
    case "circuit":
      return [
        h("strong", {}, event.id),
        event.state === "up"
          ? ` took ${event.routes.length > 1 ? "two routes" : "a route"} at cost ${amount(event.cost)}`
          : " is down",
        h("small", { class: "muted" }, `because ${names.reason(event.reason)}`),
      ];
    case "change": {
      const named = event.changes
        .slice(0, MOST_NAMED_CHANGES)
        .map(
          (change) => `${names.part(change)} ${change.up ? "returned" : change.up === false ? "failed" : "changed"}`,
        );
      const rest = event.count - named.length;
      return [h("strong", {}, named.join(", ") + (rest > 0 ? `, and ${amount(rest)} more` : ""))];
    }
    case "topology":
      return [h("strong", {}, "The topology was replaced")];
    case "removed":
      return [h("strong", {}, event.id), " was removed"];
    case "settled":
      return [`Settled: ${amount(event.up)} up, ${amount(event.down)} down`];
    default:
      return ["Some events came too fast to be listed"];
  }
}
