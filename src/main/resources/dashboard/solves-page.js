// All solves, live, with the server's load.

/** @import {Load, Summary} from "./types.js" */
import { ask } from "./api.js";
import { badge, card, empty, failure, figure, fill, h, loading, navigate, numberCell, table, throttle } from "./dom.js";
import { amount, count, duration, moment, percent, short } from "./format.js";
import { onServerEvent } from "./live.js";
import { COLOURS } from "./palette.js";

const PAGE = 25;
const STATES = ["queued", "running", "completed", "cancelled", "failed"];

/** @param {AbortSignal} signal */
export function solvesPage(signal) {
  document.title = "All solves · idpc";
  /** The cursor of each page up to the one shown. */
  let cursors = [""];
  /** @type {Map<string, ReturnType<typeof solveRow>>} */
  let rows = new Map();
  /** @type {Set<string>} */
  const chosen = new Set();
  let asked = 0;

  const load = h("section", { class: "card stack" }, loading("Waiting for the server's load…"));
  const search = h("input", {
    type: "search",
    placeholder: "Network, node, algorithm or id",
    "aria-label": "Filter",
    oninput: () => turnTo([""]),
  });
  const state = h(
    "select",
    { "aria-label": "State", onchange: () => turnTo([""]) },
    h("option", { value: "" }, "Any state"),
    ...STATES.map((name) => h("option", {}, name)),
  );
  const compare = h(
    "button",
    {
      class: "primary",
      disabled: true,
      title: `Choose 2 to ${COLOURS.length} solves`,
      onclick: () => navigate(`/compare?ids=${[...chosen]}`),
    },
    "Compare",
  );
  const body = h("tbody");
  const list = table(["Solve", "State", "Algorithm", ">Best cost", "Answers", ">Time", "Started"], body);
  const message = h("div", {}, loading("Loading…"));
  const range = h("span", { class: "muted" });
  const newer = h("button", { onclick: () => turnTo(cursors.slice(0, -1)) }, "← Newer");
  const older = h("button", {}, "Older →");
  const pager = h("div", { class: "row", hidden: true }, range, h("div", { class: "row actions" }, newer, older));

  /** @param {string[]} pages */
  function turnTo(pages) {
    cursors = pages;
    newer.disabled = older.disabled = true;
    refresh();
  }

  /** @param {string} id @param {boolean} on */
  function choose(id, on) {
    if (on) chosen.add(id);
    else chosen.delete(id);
    compare.disabled = chosen.size < 2 || chosen.size > COLOURS.length;
    compare.textContent = chosen.size ? `Compare ${chosen.size}` : "Compare";
  }

  async function refresh() {
    const mine = ++asked;
    try {
      /** @type {{items: Summary[], total: number, next: string | null}} */
      const { items, total, next } = await ask(
        `/solves?${new URLSearchParams({ q: search.value, state: state.value, cursor: cursors.at(-1) ?? "", limit: String(PAGE) })}`,
      );
      if (mine !== asked) return;
      showRows(items);
      list.hidden = items.length === 0;
      pager.hidden = total === 0;
      const none =
        search.value || state.value || total
          ? empty("No solve matches")
          : empty("No solves yet", h("a", { href: "/" }, "Start one"));
      fill(message, list.hidden && none);
      range.textContent = `Page ${cursors.length} · ${count(total, "solve")}`;
      newer.disabled = cursors.length === 1;
      older.disabled = !next;
      older.onclick = () => turnTo([...cursors, next ?? ""]);
    } catch (error) {
      fill(message, failure(error));
    }
  }

  /** Rows that stay are not moved, so that focus stays too. @param {Summary[]} items */
  function showRows(items) {
    const kept = new Map(
      items.map((item) => [item.id, rows.get(item.id) ?? solveRow(item, chosen.has(item.id), choose)]),
    );
    rows.forEach((row, id) => kept.has(id) || row.element.remove());
    rows = kept;
    [...kept.values()].forEach((row, place) => {
      row.show(items[place]);
      if (body.children[place] !== row.element) body.insertBefore(row.element, body.children[place] ?? null);
    });
  }

  const refreshSoon = throttle(1000, refresh, signal);
  onServerEvent((event) => {
    if (event.type === "load") fill(load, ...loadOf(event));
    if (event.type === "solve") rows.get(event.id)?.show(event);
    if (event.type !== "load" || event.running > 0) refreshSoon();
  }, signal);
  refresh();
  return h(
    "div",
    { class: "stack roomy" },
    h("h1", {}, "All solves"),
    load,
    card(
      "Solves",
      h("div", { class: "row filters" }, search, state, h("div", { class: "row actions" }, compare)),
      message,
      list,
      pager,
    ),
  );
}

/** @param {Load} load */
function loadOf({
  running,
  queued,
  evaluators,
  evaluatorUse,
  evaluationsPerSecond,
  heapUsedBytes,
  heapMaxBytes,
  workers = [],
}) {
  const rows = workers.map((worker) =>
    h("tr", {}, h("td", {}, worker.address), numberCell(amount(worker.running)), numberCell(amount(worker.completed))),
  );
  return [
    h(
      "dl",
      { class: "figures" },
      figure("Running", amount(running)),
      figure("Queued", amount(queued)),
      figure(`Use of ${count(evaluators, "evaluator")}`, percent(evaluatorUse)),
      figure("Evaluations a second", short(evaluationsPerSecond)),
      figure(
        `Memory, of ${amount(Math.round(heapMaxBytes / 2 ** 20))} MB`,
        `${amount(Math.round(heapUsedBytes / 2 ** 20))} MB`,
      ),
    ),
    rows.length > 0 && table(["Worker", ">Running", ">Completed"], h("tbody", {}, ...rows)),
  ];
}

/** @param {Summary} first @param {boolean} checked @param {(id: string, on: boolean) => void} onChoose */
function solveRow({ id, title, algorithm, createdAt }, checked, onChoose) {
  const box = h("input", { type: "checkbox", checked, "aria-label": `Compare ${title}` });
  box.onchange = () => onChoose(id, box.checked);
  const [state, cost, answers, time] = [h("td"), numberCell(""), h("td"), numberCell("")];
  return {
    element: h(
      "tr",
      {},
      h("td", {}, h("div", { class: "inline" }, box, h("a", { href: `/solves/${id}` }, title))),
      state,
      h("td", {}, algorithm),
      cost,
      answers,
      time,
      h("td", { class: "muted" }, moment(createdAt)),
    ),
    /** @param {Summary} solve */
    show(solve) {
      fill(state, badge(solve.state));
      cost.textContent = (solve.taskCount > 1 && solve.found ? "Σ " : "") + amount(solve.cost, solve.unit);
      const alone = solve.proved
        ? solve.found
          ? "optimal"
          : "infeasible"
        : solve.found
          ? "feasible"
          : "no route found";
      answers.textContent =
        solve.taskCount === 1 ? alone : `${solve.found} of ${solve.taskCount} found, ${solve.proved} proved`;
      time.textContent = duration(solve.elapsedMs);
    },
  };
}
