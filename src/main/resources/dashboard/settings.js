// What a solve was asked with, in words: its budget, its parameters and its constraints.

/** @import {Request, Solve} from "./types.js" */
import { amount, duration } from "./format.js";
import { constraintsInWords } from "./question.js";

export const BUDGET = { evaluations: "Evaluations", stagnation: "Stagnant generations", seed: "Seed" };
export const PARAMETERS = {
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
export const OPERATORS = {
  intraTaskCrossover: { title: "Crossover in a task", choices: ["ox", "dox"] },
  interTaskCrossover: { title: "Crossover between tasks", choices: ["ox", "dox"] },
  mutation: { title: "Mutation", choices: ["2-opt", "swap"] },
};
const MOST_TASKS_IN_WORDS = 5;

/** Whether an algorithm is the paper's or one of its baselines. @param {string} [algorithm] */
export function isFromPaper(algorithm = "auto") {
  return !["auto", "exact", "memetic"].includes(algorithm);
}

/** @param {Request} request */
export function isPlacement({ capacity }) {
  return Boolean(capacity);
}

/** Each setting's title and value, and whether the request gave it. @param {Solve} solve @returns {{title: string, value: string, given: boolean}[]} */
export function settingsOf({ request, parameters }) {
  /** @param {string} title @param {unknown} given @param {unknown} [otherwise] */
  const setting = (title, given, otherwise = "default") => {
    const value = given ?? otherwise;
    return {
      title,
      value: typeof value === "number" ? amount(value) : String(value),
      given: given !== undefined && given !== null,
    };
  };
  /** @param {string[]} texts */
  const listed = (texts) => {
    const distinct = [...new Set(texts)];
    const more = distinct.length - MOST_TASKS_IN_WORDS;
    return distinct.slice(0, MOST_TASKS_IN_WORDS).join(" | ") + (more > 0 ? ` | ${amount(more)} more` : "");
  };
  const constraints = listed(request.tasks.map((task) => constraintsInWords(task) || "none"));
  const common = {
    seed: setting("Seed", undefined, String(request.seed ?? 1)),
    network: setting("Network", undefined, listed(request.tasks.map((task) => task.network.slice(0, 6)))),
    constraints: setting("Constraints", constraints === "none" ? undefined : constraints, "none"),
    timeLimit: setting("Time limit", request.timeLimitMs && duration(request.timeLimitMs)),
  };
  if (isPlacement(request))
    return [
      setting("Demands", undefined, request.tasks.length),
      setting("Capacity", request.capacity),
      setting("Scale", request.scale, 1),
      ...Object.values(common),
    ];
  // The other algorithms ignore the window and the operators.
  const titles = isFromPaper(request.algorithm)
    ? [...Object.entries(PARAMETERS), ...Object.entries(OPERATORS).map(([key, { title }]) => [key, title])]
    : Object.entries(PARAMETERS).filter(([key]) => key !== "window" && request.algorithm !== "exact");
  return [
    setting("Algorithm", undefined, request.algorithm ?? "auto"),
    common.seed,
    setting("Tasks", undefined, request.tasks.length),
    common.network,
    setting(
      "Ends",
      undefined,
      listed(
        request.tasks.map(({ source, target }) =>
          source || target
            ? `${source ?? "the file's source"} → ${target ?? "the file's target"}`
            : "those of the file",
        ),
      ),
    ),
    common.constraints,
    setting("What if", request.whatIf && `${request.whatIf} fail`, "no"),
    common.timeLimit,
    setting(BUDGET.evaluations, request.evaluations),
    setting(BUDGET.stagnation, request.stagnation, "no limit"),
    ...titles.map(([key, title]) => setting(title, request.parameters?.[key], parameters?.[key])),
  ];
}
