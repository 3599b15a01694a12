// The algorithm and its budget.

import { h } from "./dom.js";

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
const BUDGET = { evaluations: "Evaluations", stagnation: "Stagnant generations", seed: "Seed" };
const PARAMETERS = {
  population: "Population",
  tournamentSize: "Tournament size",
  crossoverRate: "Crossover rate",
  mutationRate: "Mutation rate",
  initialRmp: "Initial RMP",
  rmpIncrease: "RMP Δinc",
  rmpDecrease: "RMP Δdec",
  rmpFloor: "RMP floor",
  window: "dOX window",
};

export function solveOptions() {
  const hint = h("p", { class: "muted" }, ALGORITHMS.auto);
  const algorithm = h("select", {}, ...Object.keys(ALGORITHMS).map((name) => h("option", {}, name)));
  const explain = () => (hint.textContent = ALGORITHMS[/** @type {keyof typeof ALGORITHMS} */ (algorithm.value)]);
  algorithm.onchange = explain;
  const seconds = h("input", { type: "number", min: "0.001", step: "any", value: "10", required: true });
  const budget = numberFields(BUDGET);
  const parameters = numberFields(PARAMETERS);
  return {
    element: h(
      "div",
      { class: "stack" },
      h(
        "div",
        { class: "fields" },
        h("label", {}, "Algorithm", algorithm),
        h("label", {}, "Time limit, seconds", seconds),
      ),
      hint,
      h(
        "details",
        {},
        h("summary", {}, "Advanced"),
        h("div", { class: "fields" }, ...budget.labels, ...parameters.labels),
      ),
    ),
    /** @param {string} name @param {number} limit */
    preset(name, limit) {
      algorithm.value = name;
      seconds.valueAsNumber = limit;
      explain();
    },
    values: () => ({
      algorithm: algorithm.value,
      timeLimitMs: Math.round(1000 * seconds.valueAsNumber),
      ...budget.values(),
      parameters: parameters.values(),
    }),
  };
}

/** @param {Record<string, string>} titles */
function numberFields(titles) {
  const inputs = Object.keys(titles).map((name) =>
    h("input", { name, type: "number", step: "any", placeholder: "default" }),
  );
  return {
    labels: inputs.map((input) => h("label", {}, titles[input.name], input)),
    values: () =>
      Object.fromEntries(inputs.filter((input) => input.value).map((input) => [input.name, input.valueAsNumber])),
  };
}
