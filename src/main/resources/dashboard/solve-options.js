// The algorithm and its budget.

/** @import {Request} from "./types.js" */
import { h, select } from "./dom.js";
import { BUDGET, OPERATORS, PARAMETERS } from "./settings.js";

const ALGORITHMS = {
  auto: "The best choice: proves the answer where it can, and searches hard where it cannot.",
  exact: "Only looks for a proof. It may end without a path on a hard network.",
  memetic: "Evolution with local search. Tasks on one network help each other.",
  dmfea2: "The paper's N-dMFEA-II, unchanged. It stops after 50,000 evaluations.",
  mfea: "A baseline: multitasking with a fixed RMP.",
  ga: "A baseline: each task evolves alone.",
  pga: "A baseline: domain priorities.",
  tlga: "A baseline: a domain order and the arcs between.",
};
/** @param {Request} first */
export function solveOptions(first) {
  const name = h("input", { value: first.name ?? "", maxLength: 200, placeholder: "Optional" });
  const hint = h("p", { class: "muted" });
  const algorithm = select(
    Object.keys(ALGORITHMS).map((key) => [key, key]),
    { value: first.algorithm ?? "auto" },
  );
  const explain = () => (hint.textContent = ALGORITHMS[/** @type {keyof typeof ALGORITHMS} */ (algorithm.value)]);
  algorithm.onchange = explain;
  explain();
  const seconds = timeLimitField(first);
  const whatIf = select(
    { "": "None", domains: "Domains fail", nodes: "Nodes fail", links: "Links fail", risks: "Risks fail" },
    { value: first.whatIf ?? "" },
  );
  const budget = numberFields(BUDGET, first);
  const parameters = numberFields(PARAMETERS, first.parameters ?? {});
  const operators = Object.entries(OPERATORS).map(([key, { title, choices }]) => ({
    title,
    field: select([["", "default"], ...choices.map((choice) => [choice, choice])], {
      name: key,
      value: first.parameters?.[key] ?? "",
    }),
  }));
  return {
    element: h(
      "div",
      { class: "stack" },
      h("label", {}, "Name", name),
      h("div", { class: "fields" }, h("label", {}, "Algorithm", algorithm), seconds.element),
      hint,
      h(
        "details",
        {},
        h("summary", {}, "Advanced"),
        h(
          "div",
          { class: "fields" },
          h("label", {}, "What-if analysis", whatIf),
          ...budget.labels,
          ...parameters.labels,
          ...operators.map(({ title, field }) => h("label", {}, title, field)),
        ),
      ),
    ),
    values: () => ({
      name: name.value || undefined,
      algorithm: algorithm.value,
      timeLimitMs: seconds.millis(),
      whatIf: whatIf.value || undefined,
      ...budget.values(),
      parameters: {
        ...parameters.values(),
        ...Object.fromEntries(
          operators.filter(({ field }) => field.value).map(({ field }) => [field.name, field.value]),
        ),
      },
    }),
  };
}

/** @param {Record<string, string>} titles @param {Record<string, unknown>} first */
function numberFields(titles, first) {
  const inputs = Object.keys(titles).map((name) =>
    h("input", { name, type: "number", step: "any", placeholder: "default", value: String(first[name] ?? "") }),
  );
  return {
    labels: inputs.map((input) => h("label", {}, titles[input.name], input)),
    values: () =>
      Object.fromEntries(inputs.filter((input) => input.value).map((input) => [input.name, input.valueAsNumber])),
  };
}

/** @param {Request} first */
export function timeLimitField({ timeLimitMs }) {
  const seconds = h("input", {
    type: "number",
    min: "0.001",
    step: "any",
    placeholder: "default",
    value: timeLimitMs ? String(timeLimitMs / 1000) : "",
  });
  return {
    element: h("label", {}, "Time limit, seconds", seconds),
    millis: () => (seconds.value ? Math.round(1000 * seconds.valueAsNumber) : undefined),
  };
}
