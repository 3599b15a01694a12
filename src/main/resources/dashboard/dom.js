// Building the page. Strings only ever become text nodes, so no user's text is read as HTML.

import { withoutFlags } from "./reading-options.js";

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * An element. Names with a dash, and "class" and "role", are attributes; the rest are properties.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} [properties]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  fill(element, ...children);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "class" || name === "role") {
      element.setAttribute(name, String(value));
    } else {
      Object.assign(element, { [name]: value });
    }
  }
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
}

/**
 * Gives a list one child for each item, in order. A child whose key stays is kept, and so is its focus.
 * @template T @param {Element} list @param {T[]} items @param {(item: T) => string} keyOf @param {(item: T) => HTMLElement} build
 */
export function showEach(list, items, keyOf, build) {
  /** @type {d3.Selection<HTMLElement, {key: string, item: T}, Element, unknown>} */ (d3.select(list).selectChildren())
    .data(
      items.map((item) => ({ key: keyOf(item), item })),
      ({ key }) => key,
    )
    .join((enter) => enter.append(({ item }) => build(item)));
}

/** @param {string} title @param {Child[]} children */
export function card(title, ...children) {
  return h("section", { class: "card stack" }, h("h2", {}, title), ...children);
}

/** @param {"error" | "warning"} kind @param {string} text */
export function notice(kind, text) {
  const heading = kind === "error" ? "Error: " : "Note: ";
  return h(
    "p",
    { class: `notice ${kind}`, role: kind === "error" ? "alert" : "note" },
    h("strong", {}, heading),
    withoutFlags(text),
  );
}

/** Any number of warnings, folded into one line. @param {string[]} warnings */
export function notes(warnings) {
  if (warnings.length === 0) return null;
  return h(
    "details",
    { class: "notes" },
    h(
      "summary",
      {},
      h("strong", {}, warnings.length === 1 ? "Note: " : `${warnings.length} notes: `),
      h("span", {}, withoutFlags(warnings[0])),
    ),
    h("ul", {}, ...warnings.map((warning) => h("li", {}, withoutFlags(warning)))),
  );
}

/** @param {string} title @param {string} cause */
export function notFound(title, cause) {
  document.title = "Not found · idpc";
  const links = h(
    "span",
    {},
    "See the ",
    h("a", { href: "/" }, "networks"),
    " or the ",
    h("a", { href: "/solves" }, "solves"),
    ".",
  );
  return h("section", { class: "card stack" }, h("h1", {}, "Not found"), empty(title, cause, links));
}

/** A list to choose from, by value and text. @param {Record<string, string> | string[][]} choices @param {Record<string, unknown>} [properties] */
export function select(choices, properties = {}) {
  const entries = Array.isArray(choices) ? choices : Object.entries(choices);
  return h("select", properties, ...entries.map(([value, text]) => h("option", { value }, text)));
}

/** A button whose failure is shown in a given place. @param {string} text @param {Element} problem @param {() => Promise<unknown>} work */
export function action(text, problem, work) {
  const onclick = () => {
    fill(problem);
    work().catch((error) => fill(problem, failure(error)));
  };
  return h("button", { type: "button", onclick }, text);
}

/** @param {unknown} error */
export function failure(error) {
  return notice("error", error instanceof Error ? error.message : String(error));
}

/** @param {string} title @param {Child[]} children */
export function empty(title, ...children) {
  return h("div", { class: "empty" }, h("strong", {}, title), ...children.map((child) => h("p", {}, child)));
}

/** @param {string} text */
export function loading(text) {
  return h("p", { class: "loading", role: "status" }, text);
}

const SIGNS = {
  queued: "…",
  running: "▶",
  completed: "✓",
  cancelled: "■",
  failed: "✕",
  optimal: "✓",
  feasible: "≈",
  infeasible: "∅",
  unknown: "?",
  up: "✓",
  down: "✕",
  pending: "…",
  settled: "✓",
  settling: "…",
  placed: "✓",
  "left out": "✕",
};

/** @param {keyof typeof SIGNS} state */
export function badge(state) {
  return h(
    "span",
    { class: `badge ${state.replace(" ", "-")}` },
    h("span", { "aria-hidden": true }, SIGNS[state]),
    state,
  );
}

/** @param {string} label @param {string} value */
export function figure(label, value) {
  return h("div", { class: "figure", "data-figure": label }, h("dt", {}, label), h("dd", {}, value));
}

/**
 * A table that scrolls by itself. A heading that begins with ">" has numbers below it.
 * @param {(string | HTMLTableCellElement)[]} headings
 * @param {HTMLTableSectionElement} body
 */
export function table(headings, body) {
  const cells = headings.map((text) =>
    typeof text !== "string"
      ? text
      : h("th", { scope: "col", class: text.startsWith(">") ? "number" : "" }, text.replace(/^>/, "")),
  );
  return h("div", { class: "scroll", tabIndex: 0 }, h("table", {}, h("thead", {}, h("tr", {}, ...cells)), body));
}

/** @param {string} text */
export function numberCell(text) {
  return h("td", { class: "number" }, text);
}

/**
 * Runs the work at once, and then at most once an interval. The last call is never dropped.
 * @param {number} millis @param {() => void} work @param {AbortSignal} [signal]
 */
export function throttle(millis, work, signal) {
  let waiting = false;
  let asked = false;
  const run = () => {
    asked = waiting;
    if (waiting || signal?.aborted) return;
    waiting = true;
    setTimeout(() => {
      waiting = false;
      if (asked) run();
    }, millis);
    work();
  };
  return run;
}

/** @param {string} path @param {unknown} [state] what the next page begins with */
export function navigate(path, state = null) {
  history.pushState(state, "", path);
  dispatchEvent(new PopStateEvent("popstate"));
}
