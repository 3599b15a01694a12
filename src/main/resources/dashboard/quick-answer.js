// Asks the explorer's question through POST /paths, and shows what came of it.

/** @import {Question, Task, TaskResult} from "./types.js" */
import { ask, startSolve } from "./api.js";
import { action, badge, h, navigate, notes } from "./dom.js";
import { amount } from "./format.js";
import { nameInTask } from "./node-picker.js";
import { constraintsOf } from "./question.js";
import { routesOf } from "./route-overlay.js";
import { sharedList } from "./shared-list.js";
import { priceOfTheRule, verdict } from "./verdict.js";

/** @typedef {TaskResult & {warnings?: string[]}} Answer */

const PATIENT_MS = 1000;
const DRAGGING_MS = 60;
const LIVE_SOLVE_MS = 60_000;

/**
 * While a drag goes on, one question is under way at a time and only the newest waits. Any other question replaces what is under way.
 * @param {(outcome: Answer | Error) => void} onOutcome @param {AbortSignal} signal
 */
export function asker(onOutcome, signal) {
  /** @type {{stop: AbortController, dragging: boolean} | undefined} */
  let underWay;
  /** @type {Task | undefined} */
  let waiting;

  /** @param {Task | undefined} task none merely stops @param {boolean} [dragging] */
  async function put(task, dragging = false) {
    if (dragging && underWay?.dragging) return void (waiting = task);
    underWay?.stop.abort();
    [underWay, waiting] = [undefined, undefined];
    if (!task) return;
    const mine = (underWay = { stop: new AbortController(), dragging });
    const until = AbortSignal.any([signal, mine.stop.signal]);
    const outcome = await ask(
      "/paths",
      "POST",
      { ...task, timeLimitMs: dragging ? DRAGGING_MS : PATIENT_MS },
      until,
    ).catch((error) => error);
    if (until.aborted) return;
    underWay = undefined;
    onOutcome(outcome);
    if (waiting) put(waiting, true);
  }
  return put;
}

/**
 * @param {Answer} answer @param {Task} task
 * @param {{shown: (name: string) => string, knownWarnings: string[], byLabel?: boolean, onChange: (changed: Question) => void}} page
 */
export function answerOf(answer, task, { shown, knownWarnings, byLabel, onChange }) {
  const problem = h("div");
  const startFrom = answer.path.map((id) => nameInTask({ id }, byLabel));
  const goOn = action("Go on as a live solve", problem, async () =>
    navigate(`/solves/${await startSolve({ tasks: [{ ...task, startFrom }], timeLimitMs: LIVE_SOLVE_MS })}`),
  );
  goOn.className = "primary";
  const conflict = constraintsOf(answer.conflict ?? {}, shown).map(({ text, without }) =>
    h(
      "li",
      {},
      h("span", {}, text),
      h("button", { "aria-label": `Drop: ${text}`, onclick: () => onChange(without(task)) }, "Drop it"),
    ),
  );
  const leastOverlap = () => onChange({ ...task, overlap: "least", alternatives: undefined, distinct: undefined });
  return [
    h(
      "div",
      { class: "row" },
      answer.cost !== null && h("strong", { class: "cost" }, amount(answer.cost, answer.unit)),
      badge(answer.status),
    ),
    h("p", {}, verdict(answer, answer, false)),
    conflict.length > 0 &&
      h("p", {}, conflict.length === 1 ? "This alone leaves no route:" : "These together leave no route:"),
    conflict.length > 0 && h("ul", { class: "conflict" }, ...conflict),
    answer.conflict?.disjoint &&
      !task.overlap &&
      h("button", { class: "primary", onclick: leastOverlap }, "Find the least overlap"),
    sharedList(answer, routesOf(answer)),
    h("p", { class: "muted" }, priceOfTheRule({ best: answer.cost, status: answer.status }, answer)),
    (answer.status === "feasible" || answer.status === "unknown") && goOn,
    problem,
    notes((answer.warnings ?? []).filter((warning) => !knownWarnings.includes(warning))),
  ];
}
