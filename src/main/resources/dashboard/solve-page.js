// One solve, live.

/** @import {Progress, Solve, TaskResult} from "./types.js" */
import { ask } from "./api.js";
import { convergencePanel } from "./convergence-panel.js";
import { badge, figure, fill, h, loading, notFound, throttle } from "./dom.js";
import { amount, percent } from "./format.js";
import { groupPanel } from "./group-panel.js";
import { followSolve, isActive } from "./live.js";
import { placementView } from "./placement-view.js";
import { constraintsInWords } from "./question.js";
import { rmpPanel } from "./rmp-panel.js";
import { routePanel } from "./route-panel.js";
import { isPlacement } from "./settings.js";
import { noAnswerYet, solveHeader, solveNotices } from "./solve-header.js";
import { PAGE, taskTable, titleOf } from "./task-table.js";
import { advice, priceOfTheRule, verdict } from "./verdict.js";

/** @param {string} id @param {AbortSignal} signal */
export function solvePage(id, signal) {
  const page = h("div", { class: "stack roomy" }, loading("Loading the solve…"));
  /** @type {ReturnType<typeof solveView> | undefined} */
  let update;
  followSolve(
    id,
    (solve, history) => {
      update ??= (isPlacement(solve.request) ? placementView : solveView)(page, solve, signal);
      update(solve, history);
    },
    () => fill(page, notFound("There is no such solve", "It may have been removed.")),
    signal,
  );
  return page;
}

/** Fills the page, and returns what updates it. @param {HTMLElement} page @param {Solve} first @param {AbortSignal} signal */
function solveView(page, first, signal) {
  document.title = `${first.title} · idpc`;
  let solve = first;
  /** @type {Progress[]} */
  let history = [];
  let selected = 0;
  /** The results of the tasks on the table's page and in the chosen one's group, each at its task's index. @type {TaskResult[]} */
  let shownResults = [];
  let fetches = 0;
  const several = first.request.tasks.length > 1;
  const head = solveHeader(first);
  const notices = solveNotices();
  const answer = h("section", { class: "card stack answer" });
  const asked = first.request.tasks;
  const hasGroups = asked.some(({ group }) => group);
  const tasks = taskTable(asked, select);
  const groups = groupPanel(select);
  const route = routePanel(first.id, signal);
  const rmp = rmpPanel(signal);
  const convergence = convergencePanel(first, signal, rmp.show);
  fill(
    page,
    head.element,
    notices.element,
    h("div", { class: several ? "outcome several" : "outcome" }, answer, convergence.element, rmp.element),
    several && tasks.element,
    groups.element,
    route.element,
  );

  /** @param {number} task */
  function select(task) {
    selected = task;
    draw();
    if (hasGroups || !shownResults[selected]) fetchResults();
  }

  /** The other tasks in the chosen one's group. */
  function othersInGroup() {
    const { group } = asked[selected];
    return group ? d3.range(asked.length).filter((task) => task !== selected && asked[task].group === group) : [];
  }

  async function fetchResults() {
    const number = ++fetches;
    const offset = selected - (selected % PAGE);
    const elsewhere = othersInGroup().filter((task) => task < offset || task >= offset + PAGE);
    // Only the result has the groups' figures, which change while the solve runs.
    const known = hasGroups && isActive(solve) ? null : solve.result;
    const [run, results, ...others] = await Promise.all([
      known ?? ask(`/solves/${first.id}?taskResults=false`).then((fresh) => fresh.result),
      ask(`/solves/${first.id}/tasks?offset=${offset}&limit=${PAGE}`),
      ...elsewhere.map((task) => ask(`/solves/${first.id}/tasks?offset=${task}&limit=1`)),
    ]).catch(() => []);
    // A later request may have been answered first.
    if (!run || number !== fetches || signal.aborted) return;
    shownResults = Array(offset).concat(results.items);
    elsewhere.forEach((task, index) => (shownResults[task] = others[index].items[0]));
    solve = { ...solve, result: { ...(solve.result ?? run), groups: run.groups, tasks: shownResults } };
    draw();
  }

  // Progress frames carry figures only, so the routes are fetched when a cost has changed.
  const fetchRoutes = throttle(700, fetchResults, signal);

  function draw() {
    const figures = solve.progress?.tasks[selected];
    const result = solve.result?.tasks[selected];
    head.show(solve, history);
    tasks.show(solve, selected);
    groups.show(solve, selected);
    fill(answer, ...answerOf(solve, selected));
    convergence.show(history, selected);
    route.element.hidden = !result;
    const others = othersInGroup().flatMap((task) => shownResults[task] ?? []);
    const shared = solve.result?.groups?.find((group) => group.tasks.includes(selected))?.shared;
    if (result) route.show(asked[selected], result, { others, shared });
    // The figures do not show a failure's cost changing, nor a group's.
    const isStale =
      figures &&
      (figures.best !== result?.cost || figures.status !== result?.status || first.request.whatIf || hasGroups);
    if (isStale && isActive(solve)) fetchRoutes();
  }

  let fetchedAtEnd = false;
  /** @param {Solve} next @param {Progress[]} points */
  return (next, points) => {
    const result = isActive(next) ? (solve.result ?? next.result) : next.result;
    solve = { ...next, result: result && { ...result, tasks: shownResults } };
    if (!isActive(next) && result && !fetchedAtEnd) fetchResults();
    fetchedAtEnd = !isActive(next);
    history = points;
    notices.show(solve.error, solve.result?.warnings ?? []);
    draw();
  };
}

/** @param {Solve} solve @param {number} selected */
function answerOf(solve, selected) {
  const figures = solve.progress?.tasks[selected];
  const result = solve.result?.tasks[selected];
  if (!figures) return [noAnswerYet(solve)];
  const title = solve.request.tasks.length > 1 && result ? `Task ${selected + 1}. ${titleOf(result)}` : "Answer";
  const conflict = result?.constraints?.group ? "" : constraintsInWords(result?.conflict ?? {});
  return [
    h(
      "div",
      { class: "stack tight" },
      h("div", { class: "row" }, h("h2", {}, title), badge(figures.status)),
      figures.status !== "infeasible" &&
        h(
          "dl",
          { class: "figures large" },
          figure("Cost", amount(figures.best, result?.unit)),
          figure("Lower bound", amount(figures.bound, result?.unit)),
          figure("Gap", percent(figures.gap)),
        ),
    ),
    h(
      "div",
      { class: "stack tight" },
      h(
        "p",
        {},
        verdict(figures, result, isActive(solve)),
        conflict && ` This is enough to leave no route: ${conflict}.`,
      ),
      h("p", { class: "advice" }, advice(solve.result?.stopReason, figures.status, solve.request.algorithm ?? "auto")),
      h("p", { class: "muted" }, priceOfTheRule(figures, result)),
    ),
  ];
}
