// A question's constraints as chips, and the fields that add limits, filters, a metric, risks and further routes.

/** @import {LinkChoices, Question} from "./types.js" */
import { fill, h, select } from "./dom.js";
import { constraintsOf, isPair } from "./question.js";
import { riskAttributes } from "./risks.js";

/** @type {Record<string, {text: string, fields: Question}>} */
const ROUTES = {
  "": { text: "The best one", fields: {} },
  "3 domains": { text: "3, by other domains", fields: { alternatives: 3 } },
  "3 nodes": { text: "3, by other nodes", fields: { alternatives: 3, distinct: "nodes" } },
  "3 links": { text: "3, by other links", fields: { alternatives: 3, distinct: "links" } },
  "5 domains": { text: "5, by other domains", fields: { alternatives: 5 } },
  "5 nodes": { text: "5, by other nodes", fields: { alternatives: 5, distinct: "nodes" } },
  "5 links": { text: "5, by other links", fields: { alternatives: 5, distinct: "links" } },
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
  ["none", "no bit of"],
  ["any", "any bit of"],
  ["all", "all bits of"],
];

/** @param {string} attribute @param {string} comparison @param {string} value */
function filterOf(attribute, comparison, value) {
  const mask = value.trim();
  /** @type {Record<string, string>} */
  const onBits = { none: `&${mask}=0`, any: `&${mask}!=0`, all: `&${mask}=${mask}` };
  return attribute + (onBits[comparison] ?? comparison + value);
}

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
  routes.onchange = () => {
    const { fields } = ROUTES[routes.value];
    const disjoint = fields.disjoint ?? (isPair(question) ? undefined : question.disjoint);
    const overlap = disjoint && !fields.alternatives ? question.overlap : undefined;
    change({ alternatives: undefined, distinct: undefined, ...fields, disjoint, overlap });
  };
  const riskChoices = riskAttributes({ metrics, attributes });
  const risks = select([]);
  risks.onchange = () => change({ risks: risks.value || undefined, riskValues: undefined });
  const risksField = h("label", {}, "Shared risks", risks);
  const apart = select({ links: "No shared link", nodes: "No shared node", domains: "No shared domain" });
  apart.onchange = () => change({ disjoint: apart.value });
  const apartField = h("label", {}, "With the other routes", apart);
  const overlap = h("input", { type: "checkbox" });
  overlap.onchange = () =>
    change({ overlap: overlap.checked ? "least" : undefined, alternatives: undefined, distinct: undefined });
  const overlapField = h("label", { class: "inline" }, overlap, "Allow the least overlap");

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
      linkFilters: [
        ...new Set([...(question.linkFilters ?? []), filterOf(attribute.value, comparison.value, wanted.value)]),
      ],
    }),
  );

  return {
    element: h(
      "div",
      { class: "stack" },
      chips,
      h(
        "div",
        { class: "pair" },
        h("label", {}, "Minimise", minimize),
        h("label", {}, "Routes", routes),
        risksField,
        apartField,
      ),
      overlapField,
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
      const { alternatives, distinct, disjoint, group } = question;
      const hasOthers = Boolean(disjoint) && !isPair(question);
      for (const option of routes.options) {
        const { fields } = ROUTES[option.value];
        option.disabled = Boolean((hasOthers && fields.disjoint) || (group && fields.alternatives));
      }
      routes.value = alternatives ? `${alternatives} ${distinct ?? "domains"}` : hasOthers ? "" : (disjoint ?? "");
      // A question may spell its attribute otherwise than the list does.
      const offered = new Set([...riskChoices, question.risks ?? ""].filter(Boolean));
      fill(risks, ...select([["", "None"], ...named([...offered])]).options);
      risks.value = question.risks ?? "";
      risksField.hidden = offered.size === 0;
      apart.value = disjoint ?? "";
      apartField.hidden = !hasOthers;
      overlap.checked = Boolean(question.overlap);
      overlapField.hidden = !disjoint;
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
