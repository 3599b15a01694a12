// All solves, live, with the server's load. The filter, the order and the page are in the URL.

/** @import {Summary} from "./types.js" */
import { ask, isMissing, send } from "./api.js";
import { card, empty, failure, fill, h, loading, navigate, select, table, throttle } from "./dom.js";
import { count } from "./format.js";
import { onServerEvent } from "./live.js";
import { loadOf } from "./load-panel.js";
import { COLOURS } from "./palette.js";
import { solveRow } from "./solve-row.js";

const PAGE = 25;
const STATES = ["queued", "running", "completed", "cancelled", "failed"];
const STATUSES = ["optimal", "feasible", "infeasible", "unknown"];

/** @param {AbortSignal} signal */
export function solvesPage(signal) {
  document.title = "Solves · idpc";
  /** Its cursors are those of each page up to the one shown. */
  const query = new URLSearchParams(location.search);
  /** @type {Map<string, ReturnType<typeof solveRow>>} */
  let rows = new Map();
  /** @type {Set<string>} */
  const chosen = new Set();
  let asked = 0;
  let underWay = 0;

  const load = h("section", { class: "card stack load" }, loading("Waiting for the server's load…"));
  const filters = [
    h("input", { name: "q", type: "search", placeholder: "Words of a name, algorithm or id", "aria-label": "Filter" }),
    select([["", "Any state"], ...STATES.map((name) => [name, name])], { name: "state", "aria-label": "State" }),
    select([["", "Any answer"], ...STATUSES.map((name) => [name, name])], { name: "status", "aria-label": "Answer" }),
  ];
  for (const field of filters) {
    field.value = query.get(field.name) ?? "";
    field.oninput = () => turnTo({ [field.name]: field.value }, []);
  }
  const compare = h("button", {
    class: "primary",
    title: `Choose 2 to ${COLOURS.length} solves`,
    onclick: () => navigate(`/compare?ids=${[...chosen]}`),
  });
  const cancel = h("button", { onclick: () => act("cancel", [...chosen]) });
  const remove = h("button", { onclick: () => act("remove", [...chosen]) });
  const all = h("input", { type: "checkbox", "aria-label": "Choose all on this page" });
  all.onchange = () => choose([...rows.keys()], all.checked);

  /** @param {string} text @param {string} sort @param {string} kind its classes @param {Node} [before] */
  function sorter(text, sort, kind, before) {
    const onclick = () => {
      const reverses = (query.get("sort") ?? "created") === sort;
      const ascending = reverses ? query.get("order") !== "asc" : sort !== "created";
      turnTo({ sort, order: ascending ? "asc" : "desc" }, []);
    };
    return h(
      "th",
      { scope: "col", class: kind, "data-sort": sort },
      before,
      h("button", { class: "link", onclick }, text),
    );
  }
  /** @param {string} text */
  const optional = (text) => h("th", { scope: "col", class: "optional" }, text);
  const headings = [
    sorter("Solve", "title", "", all),
    "State",
    sorter("Cost", "cost", "number"),
    sorter("Gap", "gap", "number optional"),
    optional("Answers"),
    optional("Algorithm"),
    sorter("Time", "time", "number optional"),
    sorter("Started", "created", "optional"),
    optional("Action"),
  ];
  const body = h("tbody");
  const list = table(headings, body);
  list.classList.add("solves");
  const message = h("div", {}, loading("Loading…"));
  const problem = h("div");
  const range = h("span", { class: "muted" });
  const previous = h("button", { onclick: () => turnTo({}, query.getAll("cursor").slice(0, -1)) }, "← Previous");
  const next = h("button", {}, "Next →");
  const pager = h("div", { class: "row", hidden: true }, range, h("div", { class: "row actions" }, previous, next));

  /** @param {Record<string, string>} changes @param {string[]} cursors */
  function turnTo(changes, cursors) {
    Object.entries(changes).forEach(([name, value]) => (value ? query.set(name, value) : query.delete(name)));
    query.delete("cursor");
    cursors.forEach((cursor) => query.append("cursor", cursor));
    history.replaceState(null, "", `/solves${query.size ? `?${query}` : ""}`);
    previous.disabled = next.disabled = true;
    refresh();
  }

  /** @param {string[]} ids @param {boolean} on */
  function choose(ids, on) {
    ids.forEach((id) => (on ? chosen.add(id) : chosen.delete(id)));
    rows.forEach((row, id) => (row.box.checked = chosen.has(id)));
    all.checked = rows.size > 0 && [...rows.keys()].every((id) => chosen.has(id));
    Object.entries({ Compare: compare, Cancel: cancel, Remove: remove }).forEach(([verb, button]) =>
      Object.assign(button, {
        textContent: chosen.size ? `${verb} ${chosen.size}` : verb,
        disabled: chosen.size === 0,
      }),
    );
    compare.disabled = chosen.size < 2 || chosen.size > COLOURS.length;
  }

  /** @param {"cancel" | "remove"} verb @param {string[]} ids */
  async function act(verb, ids) {
    if (verb === "remove" && !confirm(`Remove ${count(ids.length, "solve")}, with the results?`)) return;
    const outcomes = await Promise.allSettled(
      ids.map((id) =>
        verb === "remove" ? send(`/solves/${id}`, "DELETE") : send(`/solves/${id}/cancel?taskResults=false`, "POST"),
      ),
    );
    // One that is gone already is as good as removed.
    const errors = outcomes
      .flatMap((outcome) => (outcome.status === "rejected" ? outcome.reason : []))
      .filter((error) => !isMissing(error));
    fill(problem, errors.length > 0 && failure(errors[0]));
    if (verb === "remove" && errors.length === 0) choose(ids, false);
    refresh();
  }

  async function refresh() {
    const mine = ++asked;
    const cursors = query.getAll("cursor");
    const wanted = ["q", "state", "status", "sort", "order"].map((name) => [name, query.get(name) ?? ""]);
    for (const heading of list.querySelectorAll("[data-sort]")) {
      const sorts = heading.getAttribute("data-sort") === (query.get("sort") ?? "created");
      heading.ariaSort = sorts ? (query.get("order") === "asc" ? "ascending" : "descending") : null;
    }
    underWay++;
    try {
      /** @type {{items: Summary[], total: number, next: string | null}} */
      const page = await ask(
        `/solves?${new URLSearchParams([...wanted, ["cursor", cursors.at(-1) ?? ""], ["limit", String(PAGE)]])}`,
      );
      if (mine !== asked) return;
      showRows(page.items);
      list.hidden = page.items.length === 0;
      pager.hidden = page.total === 0;
      const filtered = filters.some((field) => field.value) || page.total > 0;
      fill(
        message,
        list.hidden &&
          (filtered ? empty("No solve matches") : empty("No solves yet", h("a", { href: "/" }, "Start one"))),
      );
      range.textContent = `Page ${cursors.length + 1} · ${count(page.total, "solve")}`;
      previous.disabled = cursors.length === 0;
      next.disabled = !page.next;
      next.onclick = () => turnTo({}, [...cursors, page.next ?? ""]);
    } catch (error) {
      fill(message, failure(error));
    } finally {
      underWay--;
    }
  }

  /** Rows that stay are not moved, so that focus stays too. @param {Summary[]} items */
  function showRows(items) {
    /** @param {Summary} item */
    const newRow = (item) =>
      solveRow(
        item,
        (on) => choose([item.id], on),
        (verb) => act(verb, [item.id]),
      );
    const kept = new Map(items.map((item) => [item.id, rows.get(item.id) ?? newRow(item)]));
    rows.forEach((row, id) => kept.has(id) || row.element.remove());
    rows = kept;
    [...kept.values()].forEach((row, place) => {
      row.show(items[place]);
      if (body.children[place] !== row.element) body.insertBefore(row.element, body.children[place] ?? null);
    });
    choose([], true);
  }

  // Sorting very many solves may take longer than the pause between two refreshes.
  /** @type {() => void} */
  const refreshSoon = throttle(1000, () => (underWay > 0 ? refreshSoon() : refresh()), signal);
  onServerEvent((event) => {
    if (event.type === "load") fill(load, ...loadOf(event));
    if (event.type === "solve") rows.get(event.id)?.show(event);
    if (event.type === "removed") choose([event.id], false);
    if (event.type !== "load" || event.running > 0) refreshSoon();
  }, signal);
  choose([], true);
  refresh();
  return h(
    "div",
    { class: "stack roomy" },
    h(
      "div",
      { class: "row" },
      h("h1", {}, "Solves"),
      h("a", { class: "button actions", href: "/solves/new" }, "New solve"),
    ),
    load,
    card(
      "All solves",
      h("div", { class: "row filters" }, ...filters, h("div", { class: "row actions" }, cancel, remove, compare)),
      problem,
      message,
      list,
      pager,
    ),
  );
}
