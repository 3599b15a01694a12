// A placement's demands, a page at a time: all of them, those that match some words, or those that are left out.

/** @import {Placement, Solve, TaskResult} from "./types.js" */
import { ask } from "./api.js";
import { badge, card, failure, fill, h, showEach, throttle } from "./dom.js";
import { amount, plain, quantity } from "./format.js";
import { pager } from "./pager.js";
import { constraintsInWords } from "./question.js";
import { routesOf } from "./route-overlay.js";
import { whyLeftOut } from "./verdict.js";

/** @typedef {{index: number, result: TaskResult}} Demand */

const PAGE = 20;
/** The most results that the server gives at once. */
const SEARCHED_AT_ONCE = 1000;
const REFRESH_MS = 1500;
const TYPING_MS = 300;

/**
 * @param {Solve} solve @param {(id: string) => string} nodeName
 * @param {(demand: TaskResult | undefined, isNewChoice: boolean) => void} onChosen @param {AbortSignal} signal
 */
export function demandList({ id, request }, nodeName, onChosen, signal) {
  /** @type {Placement} */
  let placement;
  let version = "";
  let offset = 0;
  /** @type {number | undefined} */
  let chosen;
  /** @type {Demand[]} */
  let shown = [];
  /** How far the search for the demands that are left out has got. */
  let search = newSearch();
  /** @type {AbortController | undefined} */
  let fetching;

  const restart = () => turnTo(0);
  const words = h("input", { type: "search", "aria-label": "Find a demand", placeholder: "Find by its ends or id" });
  words.oninput = throttle(TYPING_MS, restart, signal);
  const onlyLeftOut = h("input", { type: "checkbox" });
  onlyLeftOut.onchange = () => {
    [words.disabled, words.value, search] = [onlyLeftOut.checked, "", newSearch()];
    restart();
  };
  const leftOutTitle = h("span");
  const list = h("ul", { class: "entries circuits demands" });
  const status = h("div", { class: "muted small", role: "status" });
  const pages = pager(PAGE, turnTo);
  const leftOutCount = () => placement.demands - placement.demandsPlaced;

  /** @param {number} to */
  function turnTo(to) {
    offset = to;
    list.scrollTop = 0;
    refresh();
  }

  /** @param {number} from @param {number} limit @param {AbortSignal} stop @returns {Promise<Demand[]>} */
  async function fetchRange(from, limit, stop) {
    /** @type {{items: TaskResult[]}} */
    const { items } = await ask(`/solves/${id}/tasks?offset=${from}&limit=${limit}`, "GET", undefined, stop);
    return items.map((result, place) => ({ index: from + place, result }));
  }

  /** The server has no filter, so results are read a part at a time until the page is full. @param {AbortSignal} stop */
  async function fetchLeftOut(stop) {
    const mine = search;
    while (mine.found.length < Math.min(offset + PAGE, leftOutCount()) && mine.next < placement.demands) {
      fill(status, `Searched ${amount(mine.next)} of ${amount(placement.demands)}…`);
      const part = await fetchRange(mine.next, SEARCHED_AT_ONCE, stop);
      stop.throwIfAborted();
      mine.found.push(...part.filter(({ result }) => !result.placed));
      mine.next += SEARCHED_AT_ONCE;
    }
    const total = mine.next < placement.demands ? leftOutCount() : mine.found.length;
    return { demands: mine.found.slice(offset, offset + PAGE), total };
  }

  /** @param {AbortSignal} stop */
  async function fetchPage(stop) {
    if (onlyLeftOut.checked) return fetchLeftOut(stop);
    if (!words.value.trim()) return { demands: await fetchRange(offset, PAGE, stop), total: placement.demands };
    const wanted = plain(words.value).split(/\s+/);
    const matches = request.tasks.flatMap(({ id = "", source = "", target = "" }, index) => {
      const text = plain([id, source, target, nodeName(source), nodeName(target)].join(" "));
      return wanted.every((word) => text.includes(word)) ? [index] : [];
    });
    const each = await Promise.all(matches.slice(offset, offset + PAGE).map((index) => fetchRange(index, 1, stop)));
    return { demands: each.flat(), total: matches.length };
  }

  async function refresh() {
    fetching?.abort();
    const mine = (fetching = new AbortController());
    const stop = AbortSignal.any([signal, mine.signal]);
    try {
      const { demands, total } = await fetchPage(stop);
      const [own] = chosen === undefined ? [] : await fetchRange(chosen, 1, stop);
      stop.throwIfAborted();
      // A better placement may leave fewer out than this page begins at.
      if (offset > 0 && offset >= total) return restart();
      shown = demands;
      drawRows();
      pages.show(offset, total);
      fill(status, total === 0 && (onlyLeftOut.checked ? "None is left out." : "No demand matches."));
      if (own && own.index === chosen) onChosen(own.result, false);
    } catch (error) {
      if (!stop.aborted) fill(status, failure(error));
    }
    if (fetching === mine) fetching = undefined;
  }

  /** @param {number} index */
  function choose(index) {
    chosen = index === chosen ? undefined : index;
    drawRows();
    onChosen(shown.find((demand) => demand.index === chosen)?.result, true);
  }

  /** A row's button stays while its demand changes, so that focus and clicks are not lost. @param {Demand} demand */
  const newRow = ({ index, result }) =>
    h(
      "li",
      {},
      h(
        "button",
        { class: "link name", title: "Draw its route", onclick: () => choose(index) },
        `${nodeName(result.source)} → ${nodeName(result.target)}`,
      ),
      h("span"),
      h("div", { class: "facts" }),
    );

  function drawRows() {
    showEach(list, shown, ({ index }) => String(index), newRow);
    shown.forEach(({ index, result }, place) => {
      const [name, state, facts] = list.children[place].children;
      const figures = [
        result.id ?? `No. ${amount(index + 1)}`,
        `bandwidth ${quantity(result.bandwidth ?? 0, placement.unit)}`,
        result.placed && `route cost ${amount(result.cost, result.unit)}`,
      ];
      const constraints = constraintsInWords(request.tasks[index] ?? {});
      const details = [
        ...routesOf(result).map(({ stops }) => stops.map((stop) => stop.label ?? stop.id).join(" – ")),
        ...(constraints ? [`Asks for: ${constraints}`] : []),
      ];
      name.ariaPressed = String(index === chosen);
      fill(state, badge(result.placed ? "placed" : "left out"));
      fill(
        facts,
        h("p", { class: "muted" }, figures.filter(Boolean).join(" · ")),
        !result.placed && h("p", { class: "why" }, whyLeftOut(result)),
        ...(index === chosen ? details : []).map((text) => h("p", {}, text)),
      );
    });
  }

  // A search of several parts is too much to repeat for each better placement, so its list waits for the last one.
  const refreshSoon = throttle(
    REFRESH_MS,
    () => {
      if (search.next <= SEARCHED_AT_ONCE && !fetching) search = newSearch();
      if (!fetching) refresh();
    },
    signal,
  );

  return {
    element: card(
      "Demands",
      h("div", { class: "tools" }, words, h("label", { class: "inline" }, onlyLeftOut, leftOutTitle)),
      status,
      list,
      pages.element,
    ),
    /** @param {Placement} next @param {boolean} running */
    show(next, running) {
      placement = next;
      leftOutTitle.textContent = `Left out (${amount(leftOutCount())})`;
      if (version === (version = String([next.placed, next.cost, running])) && shown.length > 0) return;
      if (running) return refreshSoon();
      search = newSearch();
      refresh();
    },
  };
}

/** @returns {{found: Demand[], next: number}} */
function newSearch() {
  return { found: [], next: 0 };
}
