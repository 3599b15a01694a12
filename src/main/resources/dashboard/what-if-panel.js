// Runs a what-if analysis of the explorer's question, and follows it.

/** @import {Task, TaskResult} from "./types.js" */
import { API, ask, send, startSolve } from "./api.js";
import { action, card, failure, fill, h, loading, throttle } from "./dom.js";
import { failureTable } from "./failure-table.js";
import { followSolve, isActive } from "./live.js";

/** @typedef {{id: string, stop: AbortController, running: boolean, task?: TaskResult}} Analysis */

/** @param {() => Task} taskOf @param {(solveId: string) => void} onStart @param {() => void} onChange @param {AbortSignal} signal */
export function whatIfPanel(taskOf, onStart, onChange, signal) {
  const problem = h("div");
  const state = h("div", { class: "row" });
  const failures = failureTable(onChange);
  /** @type {Analysis | undefined} */
  let followed;
  /** The analysis that this page started, and so may cancel. */
  let own = "";
  /** @param {string} whatIf */
  const button = (whatIf) =>
    action(`Its ${whatIf}`, problem, async () => onStart((own = await startSolve({ tasks: [taskOf()], whatIf }))));
  const ofRisks = button("risks");

  /** @param {string} id */
  function follow(id) {
    /** @type {Analysis} */
    const mine = { id, stop: new AbortController(), running: true };
    followed = mine;
    const until = AbortSignal.any([signal, mine.stop.signal]);
    let fetches = 0;
    const fetchTask = throttle(
      600,
      async () => {
        const number = ++fetches;
        const page = await ask(`/solves/${id}/tasks?limit=1`).catch(() => null);
        if (!page || until.aborted || number !== fetches) return;
        failures.show((mine.task = page.items[0]));
        onChange();
      },
      until,
    );
    const links = [
      h("a", { href: `/solves/${id}` }, "Open the solve"),
      h("a", { href: `${API}/solves/${id}/routes?format=csv`, download: "" }, "↓ CSV"),
    ];
    fill(state, loading("Searching…"));
    followSolve(
      id,
      (solve) => {
        mine.running = isActive(solve);
        if (!mine.running) fill(state, solve.error && failure(solve.error), ...links);
        if (solve.progress) fetchTask();
      },
      () => fill(state, h("span", { class: "muted" }, "That analysis has been removed.")),
      until,
    );
  }

  return {
    element: card(
      "What if a part of the route fails?",
      h("div", { class: "row" }, ...["domains", "nodes", "links"].map(button), ofRisks),
      problem,
      failures.element,
      state,
    ),
    /** The analysis's own answer, which may be better than the quick one. */
    task: () => followed?.task,
    failure: failures.chosen,
    /** @param {string | null} solveId */
    show(solveId) {
      ofRisks.hidden = !taskOf().risks;
      if (followed?.id === solveId) return;
      if (followed?.running && followed.id === own)
        send(`/solves/${own}/cancel?taskResults=false`, "POST").catch(() => null);
      followed?.stop.abort();
      followed = undefined;
      failures.show(undefined);
      fill(state);
      if (solveId && /^[\w-]+$/.test(solveId)) follow(solveId);
    },
  };
}
