// The RMP matrix as a heat map, at the moment that the convergence panel shows.

/** @import {Progress} from "./types.js" */
/** @import {Axis} from "./chart.js" */
import { lineChart, plottable } from "./chart.js";
import { fill, h } from "./dom.js";

const MOST_WITH_NUMBERS = 6;
const LINES = [
  { label: "Highest", colour: "good", dash: [8, 5] },
  { label: "Mean", colour: "accent" },
  { label: "Lowest", colour: "warn", dash: [2, 4] },
];

/** @param {AbortSignal} signal */
export function rmpPanel(signal) {
  const grid = h("table", { class: "heat", "aria-label": "RMP matrix" });
  const chart = lineChart("RMP between tasks", signal, { height: 110, range: [0, 1] });
  const element = h(
    "section",
    { class: "card stack transfer", hidden: true },
    h(
      "div",
      { class: "row" },
      h("h2", {}, "RMP matrix"),
      h("span", { class: "scale muted actions" }, "0", h("i"), "1"),
    ),
    h("p", { class: "muted small" }, "How likely two tasks are to exchange genes. It rises where that has paid off."),
    grid,
    chart.element,
  );

  /** @param {number[][]} rmp */
  function drawMatrix(rmp) {
    const roomy = rmp.length <= MOST_WITH_NUMBERS;
    /** @param {number} task @param {string} scope */
    const heading = (task, scope) =>
      h("th", { scope }, h("span", { class: rmp.length <= 16 || task % 4 === 0 ? "" : "unseen" }, String(task + 1)));
    /** @param {number} value @param {number} task @param {number} other */
    const cell = (value, task, other) => {
      // A task has no RMP with itself.
      if (task === other) return h("td");
      const td = h(
        "td",
        { title: `Tasks ${task + 1} and ${other + 1}: ${value}`, class: value > 0.45 ? "bright" : "" },
        roomy && value.toFixed(2),
      );
      Object.assign(td.style, {
        background: d3.interpolateCividis(value),
        height: `${Math.min(34, Math.floor(170 / rmp.length))}px`,
      });
      return td;
    };
    grid.classList.toggle("tight", !roomy);
    fill(
      grid,
      h("tr", {}, h("td"), ...rmp.map((_row, task) => heading(task, "col"))),
      ...rmp.map((row, task) =>
        h("tr", {}, heading(task, "row"), ...row.map((value, other) => cell(value, task, other))),
      ),
    );
  }

  return {
    element,
    /** @param {Progress[]} history up to the moment to show @param {Axis} axis @param {number} end */
    show(history, axis, end) {
      const points = history.filter((point) => point.rmp.length > 1);
      element.hidden &&= points.length === 0;
      if (points.length === 0) return;
      drawMatrix(points[points.length - 1].rmp);
      const plotted = plottable(points, axis);
      const pairs = plotted.map(({ rmp }) => rmp.flatMap((row, task) => row.slice(0, task)));
      chart.show({ axis, lines: LINES, end }, [
        plotted.map(axis.of),
        pairs.map((values) => d3.max(values)),
        pairs.map((values) => d3.mean(values)),
        pairs.map((values) => d3.min(values)),
      ]);
    },
  };
}
