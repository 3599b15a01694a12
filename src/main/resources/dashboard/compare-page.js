// The curves of several solves, overlaid.

/** @import {Progress, Solve} from "./types.js" */
import { timeChart } from "./chart.js";
import { badge, card, empty, fill, h, numberCell, table, throttle } from "./dom.js";
import { amount, duration } from "./format.js";
import { followSolve } from "./live.js";
import { COLOURS } from "./palette.js";

const DASHES = [[], [9, 5], [2, 4], [12, 4, 2, 4]];

/** Null until every task has a path. @param {Progress} point */
function totalCost({ tasks }) {
  return tasks.some((task) => task.best === null && task.status !== "infeasible")
    ? null
    : d3.sum(tasks, (task) => task.best);
}

/** @param {AbortSignal} signal */
export function comparePage(signal) {
  document.title = "Compare · idpc";
  const ids = (new URLSearchParams(location.search).get("ids") ?? "")
    .split(",")
    .filter((id) => /^[\w-]+$/.test(id))
    .slice(0, COLOURS.length);
  if (ids.length === 0)
    return card("Compare", empty("Nothing to compare", h("a", { href: "/solves" }, "Choose some solves")));
  const letters = ids.map((_id, index) => String.fromCharCode(65 + index));
  const chart = timeChart(
    "The best cost of each solve over time",
    letters.map((label, index) => ({ label, colour: COLOURS[index], dash: DASHES[index % DASHES.length] })),
    signal,
    { height: 380 },
  );
  /** @type {Progress[][]} */
  const histories = ids.map(() => []);
  const draw = throttle(
    200,
    () => {
      const end = d3.max(histories.flat(), (point) => point.elapsedMs) ?? 0;
      chart.show(
        uPlot.join(
          histories.map((history) => {
            // A solve that has ended keeps its cost, so its line runs on to the end.
            const last = history.at(-1);
            const points = last && last.elapsedMs < end ? [...history, { ...last, elapsedMs: end }] : history;
            return [points.map((point) => point.elapsedMs / 1000), points.map(totalCost)];
          }),
        ),
      );
    },
    signal,
  );

  const rows = ids.map((id, index) => {
    const link = h("a", { href: `/solves/${id}` }, "Loading…");
    const cells = [h("td"), h("td"), numberCell(""), numberCell("")];
    followSolve(
      id,
      (/** @type {Solve} */ { title, state, request, progress }, history) => {
        link.textContent = title;
        const shown = [
          `${request.algorithm ?? "auto"}, seed ${request.seed ?? 1}`,
          badge(state),
          amount(progress && totalCost(progress)),
          duration(progress?.elapsedMs ?? 0),
        ];
        cells.forEach((cell, column) => fill(cell, shown[column]));
        histories[index] = history.map((point) => ({ ...point, tasks: point.tasks.slice(0, history[0].tasks.length) }));
        draw();
      },
      () => link.replaceWith("Removed"),
      signal,
    );
    return h("tr", {}, h("th", { scope: "row" }, letters[index]), h("td", {}, link), ...cells);
  });
  return h(
    "div",
    { class: "stack roomy" },
    h("h1", {}, "Compare"),
    card(
      "Best cost over time",
      chart.element,
      h("p", { class: "muted" }, "For a solve of several tasks, the sum over the first 32."),
      table(["Line", "Solve", "Algorithm", "State", ">Best cost", ">Time"], h("tbody", {}, ...rows)),
    ),
  );
}
