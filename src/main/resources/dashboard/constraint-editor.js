// A question's constraints as chips, and the fields that add limits, filters, a metric and further routes.

/** @import {LinkChoices, Question} from "./types.js" */
import { fill, h, select } from "./dom.js";
import { constraintsOf } from "./question.js";

/** @type {Record<string, {text: string, fields: Question}>} */
const ROUTES = {
  "": { text: "The best one", fields: {} },
  "3 domains": { text: "3, by other domains", fields: { alternatives: 3 } },
  "3 nodes": { text: "3, by other nodes", fields: { alternatives: 3, distinct: "nodes" } },
  "5 domains": { text: "5, by other domains", fields: { alternatives: 5 } },
  "5 nodes": { text: "5, by other nodes", fields: { alternatives: 5, distinct: "nodes" } },
  links: { text: "Backup: no shared link", fields: { disjoint: "links" } },
  nodes: { text: "Backup: no shared node", fields: { disjoint: "nodes" } },
  domains: { text: "Backup: no shared domain", fields: { disjoint: "domains" } },
};
const COMPARISONS = [
  [">=", "≥"],
  ["<=", "≤"],
  [">", ">"],
  ["<", "<"],
  ["=", "="],
  ["!=", "≠"],
];

/** @param {Question} question @param {(changed: Question) => void} onChange @param {(name: string) => string} [shown] */
export function chipsOf(question, onChange, shown) {
  return constraintsOf(question, shown).map(({ text, tone, without }) =>
    h(
      "span",
      { class: `chip ${tone}` },
      text,
      h("button", { type: "button", "aria-label": `Remove: ${text}`, onclick: () => onChange(without(question)) }, "✕"),
    ),
  );
}

/** @param {LinkChoices} choices @param {(changed: Question) => void} onChange */
export function constraintEditor({ metrics, attributes }, onChange) {
  /** @type {Question} */
  let question = {};
  /** @param {Question} fields */
  const change = (fields) => onChange({ ...question, ...fields });
  /** @param {string[]} names */
  const named = (names) => names.map((name) => [name, name]);
  const chips = h("div", { class: "chips" });

  const minimize = select([["", "Weight"], ...named(metrics)]);
  minimize.onchange = () => change({ minimize: minimize.value || undefined });
  const routes = select(Object.entries(ROUTES).map(([value, { text }]) => [value, text]));
  routes.onchange = () =>
    change({ alternatives: undefined, distinct: undefined, disjoint: undefined, ...ROUTES[routes.value].fields });

  const metric = select(named(metrics), { "aria-label": "Metric to limit" });
  const most = h("input", { type: "number", min: "0", step: "any", "aria-label": "At most" });
  const limit = adder("Add the limit", most, [metric, h("span", {}, "≤")], () =>
    change({ max: { ...question.max, [metric.value]: most.valueAsNumber } }),
  );
  const attribute = select(named(attributes), { "aria-label": "Attribute to filter by" });
  const comparison = select(COMPARISONS, { "aria-label": "Comparison", class: "narrow" });
  const wanted = h("input", { "aria-label": "Value of the attribute" });
  const filter = adder("Add the filter", wanted, [attribute, comparison], () =>
    change({
      linkFilters: [...new Set([...(question.linkFilters ?? []), attribute.value + comparison.value + wanted.value])],
    }),
  );

  return {
    element: h(
      "div",
      { class: "stack" },
      chips,
      h("div", { class: "pair" }, h("label", {}, "Minimise", minimize), h("label", {}, "Routes", routes)),
      h(
        "details",
        {},
        h("summary", {}, "Limits and link filters"),
        h(
          "div",
          { class: "stack tight" },
          h("span", { class: "eyebrow" }, "The route's total"),
          limit,
          h("span", { class: "eyebrow" }, "Only links with"),
          filter,
        ),
      ),
    ),
    /** @param {Question} next @param {(name: string) => string} [shown] */
    show(next, shown) {
      question = next;
      fill(chips, ...chipsOf(question, onChange, shown));
      minimize.value = question.minimize ?? "";
      routes.value =
        question.disjoint ??
        (question.alternatives ? `${question.alternatives} ${question.distinct ?? "domains"}` : "");
    },
  };
}

/** A row of fields that ends in a value and a button. It is no form, so that it can stand inside one.
 * @param {string} title @param {HTMLInputElement} value @param {HTMLElement[]} before @param {() => void} onAdd */
function adder(title, value, before, onAdd) {
  const add = () => {
    if (!value.value.trim() || !value.reportValidity()) return value.focus();
    onAdd();
    value.value = "";
  };
  value.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    add();
  };
  return h(
    "div",
    { class: "adder" },
    ...before,
    value,
    h("button", { type: "button", "aria-label": title, onclick: add }, "Add"),
  );
}
