// The curves of several solves, overlaid, and the settings in which they differ.

/** @import {Progress, Solve} from "./types.js" */
import { axisChoice, lineChart, plottable } from "./chart.js";
import { badge, card, empty, fill, h, numberCell, table, throttle } from "./dom.js";
import { amount, duration, quantity } from "./format.js";
import { followSolve } from "./live.js";
import { COLOURS } from "./palette.js";
import { isFromPaper, settingsOf } from "./settings.js";

const DASHES = [[], [9, 5], [2, 4], [12, 4, 2, 4]];

/** Null until every task has a path, or there is a placement. @param {Progress} point */
function totalCost({ tasks, placement }) {
  if (placement) return placement.status === "unknown" ? null : placement.cost;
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
  const lines = letters.map((label, index) => ({ label, colour: COLOURS[index], dash: DASHES[index % DASHES.length] }));
  const chart = lineChart("The best cost of each solve", signal, { height: 320 });
  /** @type {Progress[][]} */
  const histories = ids.map(() => []);
  /** @type {(Solve | undefined)[]} */
  const solves = ids.map(() => undefined);
  const differences = h("div", { class: "stack" });

  const draw = throttle(
    200,
    () => {
      const allFromPaper = solves.every((solve) => isFromPaper(solve?.request.algorithm));
      choice.suggest(allFromPaper ? "evaluations" : "time", allFromPaper);
      const axis = choice.axis();
      const end = d3.max(histories.flat(), axis.of) ?? 0;
      const curves = histories.map((history) => {
        const costs = new Map(plottable(history, axis).map((point) => [axis.of(point), totalCost(point)]));
        // A solve that has ended keeps its cost, so its line runs on to the end.
        if (costs.size > 0) costs.set(end, [...costs.values()].at(-1) ?? null);
        return /** @type {uPlot.AlignedData} */ ([[...costs.keys()], [...costs.values()]]);
      });
      chart.show({ axis, lines }, uPlot.join(curves));
    },
    signal,
  );
  const choice = axisChoice(draw);

  const rows = ids.map((id, index) => {
    const link = h("a", { href: `/solves/${id}` }, "Loading…");
    const cells = [numberCell(""), h("td"), numberCell(""), h("td")];
    followSolve(
      id,
      (solve, history) => {
        const { title, state, progress, result } = solve;
        link.textContent = title;
        const shown = [
          // A placement that places less may well cost less.
          amount(progress && totalCost(progress)) +
            (progress?.placement ? ` for ${quantity(progress.placement.placed, progress.placement.unit)} placed` : ""),
          badge(state),
          duration(progress?.elapsedMs ?? 0),
          result?.stopReason,
        ];
        cells.forEach((cell, column) => fill(cell, shown[column]));
        histories[index] = history.map((point) => ({ ...point, tasks: point.tasks.slice(0, history[0].tasks.length) }));
        const isNew = !solves[index];
        solves[index] = solve;
        if (isNew) fill(differences, ...settingsTables(solves, letters));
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
    h(
      "section",
      { class: "card stack" },
      h(
        "div",
        { class: "row" },
        h("h2", {}, "Best cost"),
        h("span", { class: "muted" }, "For several tasks, the sum over the first 32. For a placement, its whole cost."),
        h("div", { class: "row actions" }, ...choice.elements),
      ),
      chart.element,
      table(["Line", "Solve", ">Best cost", "State", ">Time", "Stopped by"], h("tbody", {}, ...rows)),
    ),
    card("What differs", differences),
  );
}

/** @param {(Solve | undefined)[]} solves @param {string[]} letters */
function settingsTables(solves, letters) {
  const settings = solves.map((solve) => solve && new Map(settingsOf(solve).map(({ title, value }) => [title, value])));
  const titles = [...new Set(settings.flatMap((known) => [...(known?.keys() ?? [])]))];
  /** @param {string} title */
  const differs = (title) => new Set(settings.flatMap((known) => (known ? [known.get(title)] : []))).size > 1;
  /** @param {string[]} some */
  const tableOf = (some) =>
    table(
      ["Setting", ...letters],
      h(
        "tbody",
        {},
        ...some.map((title) =>
          h(
            "tr",
            {},
            h("th", { scope: "row" }, title),
            ...settings.map((known) => h("td", { class: "wraps" }, known?.get(title) ?? "–")),
          ),
        ),
      ),
    );
  const different = titles.filter(differs);
  return [
    different.length > 0
      ? h("div", { class: "differences" }, tableOf(different))
      : h("p", { class: "muted" }, "These solves were asked alike."),
    h("details", {}, h("summary", {}, "What is the same"), tableOf(titles.filter((title) => !differs(title)))),
  ];
}
