// The RMP matrix as a heat map, now or at any earlier moment.

/** @import {Progress} from "./types.js" */
import { timeChart } from "./chart.js";
import { card, fill, h } from "./dom.js";
import { duration } from "./format.js";

const MOST_WITH_NUMBERS = 10;

/** @param {AbortSignal} signal */
export function rmpPanel(signal) {
  const grid = h("table", { class: "heat", "aria-label": "RMP matrix" });
  const slider = h("input", { type: "range", min: "0", "aria-label": "Moment in the solve" });
  const when = h("output", { class: "muted" });
  const chart = timeChart(
    "RMP between tasks over time",
    [
      { label: "Highest", colour: "good", dash: [8, 5] },
      { label: "Mean", colour: "accent" },
      { label: "Lowest", colour: "warn", dash: [2, 4] },
    ],
    signal,
    { height: 200, range: [0, 1] },
  );
  const element = card(
    "Transfer between tasks",
    h(
      "p",
      { class: "muted" },
      "The RMP matrix: how likely two tasks are to exchange genes. It rises where that has paid off.",
    ),
    h(
      "div",
      { class: "halves" },
      h(
        "div",
        { class: "stack" },
        grid,
        h("div", { class: "row" }, slider, when, h("span", { class: "scale muted" }, "0", h("i"), "1")),
      ),
      chart.element,
    ),
  );
  /** @type {Progress[]} */
  let points = [];

  function draw() {
    const { rmp, elapsedMs } = points[slider.valueAsNumber];
    when.value = slider.value === slider.max ? "latest" : `at ${duration(elapsedMs)}`;
    const roomy = rmp.length <= MOST_WITH_NUMBERS;
    /** @param {number} task @param {string} scope */
    const heading = (task, scope) => h("th", { scope }, roomy || task % 4 === 0 ? String(task + 1) : "");
    /** @param {number} value @param {number} task @param {number} other */
    const cell = (value, task, other) => {
      const td = h(
        "td",
        { title: `Tasks ${task + 1} and ${other + 1}: ${value}`, class: value > 0.55 ? "bright" : "" },
        roomy && value.toFixed(2),
      );
      td.style.background = d3.interpolateCividis(value);
      return td;
    };
    grid.classList.toggle("tight", !roomy);
    fill(
      grid,
      h("tr", {}, h("th"), ...rmp.map((_row, task) => heading(task, "col"))),
      ...rmp.map((row, task) =>
        h("tr", {}, heading(task, "row"), ...row.map((value, other) => cell(value, task, other))),
      ),
    );
  }
  slider.oninput = draw;

  return {
    element,
    /** @param {Progress[]} history */
    show(history) {
      points = history.filter((point) => point.rmp.length > 1);
      element.hidden = points.length === 0;
      if (element.hidden) return;
      const following = !slider.max || slider.value === slider.max;
      slider.max = String(points.length - 1);
      if (following) slider.value = slider.max;
      draw();
      const pairs = points.map(({ rmp }) => rmp.flatMap((row, task) => row.slice(0, task)));
      chart.show([
        points.map((point) => point.elapsedMs / 1000),
        pairs.map((values) => d3.max(values)),
        pairs.map((values) => d3.mean(values)),
        pairs.map((values) => d3.min(values)),
      ]);
    },
  };
}
