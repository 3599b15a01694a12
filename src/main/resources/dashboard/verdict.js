// What a task's figures mean, in plain words.

/** @import {Status, StopReason, TaskProgress, TaskResult} from "./types.js" */
import { amount, percent } from "./format.js";
import { isPair } from "./question.js";

const REASONS = {
  "not-connected": "the source is not connected to the target.",
  constraints: "no route meets the constraints.",
  "every-route-reenters": "every way from the source to the target re-enters a domain.",
  "end-avoided": "the source or the target is itself to be avoided.",
  "no-room": "the links on its routes are too full.",
};

/** Why a solve stopped, and what may get further if it has no proof. @type {Record<StopReason, string[]>} */
const ENDINGS = {
  proof: ["It stopped because everything is proved.", ""],
  time: ["It stopped at its time limit.", "More time may get further."],
  evaluations: ["It stopped at its limit on evaluations.", "More evaluations may get further; more time will not."],
  stagnation: [
    "It stopped because nothing improved any more.",
    "Allow more stagnant generations, or try another seed.",
  ],
  memory: ["It stopped for lack of memory.", "The server needs more to get further."],
  cancel: ["It was cancelled.", "Run it again to get further."],
};

/** @param {StopReason | undefined} reason @param {Status} status @param {string} algorithm */
export function advice(reason, status, algorithm) {
  if (!reason) return "";
  const [cause, remedy] = ENDINGS[reason];
  if (status === "optimal" || status === "infeasible") return cause;
  return `${cause} ${remedy}${algorithm === "auto" ? "" : " The algorithm auto usually does best."}`;
}

/** @param {Pick<TaskProgress, "status" | "gap">} task @param {TaskResult | undefined} result @param {boolean} running */
export function verdict({ status, gap }, result, running) {
  switch (status) {
    case "optimal":
      if (result?.constraints?.group) return "This is its route in the best answer for its group, and that is proved.";
      if (result?.shared) return "No answer shares less, or as little at a lower cost, and that is proved.";
      if (isPair(result?.constraints)) return "This is the cheapest allowed pair, and that is proved.";
      return result?.routes
        ? "These are the cheapest allowed routes that differ, and that is proved."
        : "This is the cheapest allowed route, and that is proved.";
    case "feasible":
      if (result?.constraints?.overlap)
        return `This is the least overlap ${running ? "so far" : "found"}. There may be an answer that shares less, or costs less.`;
      return `This is the best route ${running ? "so far" : "found"}. A better one, if there is any, would save at most ${percent(gap)}.`;
    case "infeasible":
      if (result?.constraints?.group) return "The tasks of its group cannot all have a route.";
      return `There is no allowed route${result?.reason ? `: ${REASONS[result.reason]}` : "."}`;
    default:
      return running ? "Still looking for a first route." : "No route was found in the budget. One may still exist.";
  }
}

/** Why a placement has no route for a demand. @param {TaskResult} demand */
export function whyLeftOut({ reason }) {
  if (!reason) return "No route was found for it in the time.";
  return `${reason === "no-room" ? "No room" : "No allowed route"}: ${REASONS[reason]}`;
}

/** @param {Pick<TaskProgress, "best" | "status">} task @param {TaskResult | undefined} result */
export function priceOfTheRule({ best, status }, result) {
  const shortest = result?.unconstrained;
  const { via, viaDomains, max, disjoint } = result?.constraints ?? {};
  // With these, the difference is not the rule's alone.
  if (!shortest || via || viaDomains || max || disjoint) return "";
  if (!shortest.reenters)
    return status === "optimal"
      ? "The rule costs nothing here: the plain shortest path is allowed."
      : `The plain shortest path, at ${amount(shortest.cost, result.unit)}, is allowed.`;
  const extra =
    best !== null && shortest.cost > 0
      ? ` Keeping the rule adds ${status === "optimal" ? "" : "up to "}${percent(best / shortest.cost - 1)}.`
      : "";
  return `The plain shortest path costs ${amount(shortest.cost, result.unit)}, but re-enters domain ${shortest.reenters}.${extra}`;
}
