// How the costs fell: every task on one chart, with a replay and an export.

/** @import {Progress, Solve} from "./types.js" */
/** @import {Axis} from "./chart.js" */
import { axisChoice, lineChart, plottable } from "./chart.js";
import { h } from "./dom.js";
import { amount, duration } from "./format.js";
import { lineColour } from "./palette.js";
import { isFromPaper } from "./settings.js";

const REPLAY_MS = 8000;
const MOST_IN_LEGEND = 6;

/**
 * @param {Solve} solve @param {AbortSignal} signal
 * @param {(upToNow: Progress[], axis: Axis, end: number) => void} onMoment told of the history up to the moment that is shown
 */
export function convergencePanel({ id, request }, signal, onMoment) {
  /** @type {Progress[]} */
  let history = [];
  let selected = 0;
  let playing = 0;
  const chart = lineChart("Each task's best cost, and the chosen one's mean, spread and lower bound", signal, {
    height: 290,
  });
  const choice = axisChoice(draw);
  const slider = h("input", { type: "range", min: "0", max: "0", "aria-label": "Moment in the solve" });
  const when = h("output", { class: "muted" });
  const play = h("button", { onclick: () => (playing ? pause() : replay()) }, "▶ Replay");
  const save = h("button", { onclick: () => download(`history-${id.slice(0, 8)}.csv`, asCsv(history)) }, "↓ CSV");
  slider.oninput = () => {
    pause();
    draw();
  };
  signal.addEventListener("abort", pause);

  function pause() {
    clearInterval(playing);
    playing = 0;
    play.textContent = "▶ Replay";
  }

  function replay() {
    if (slider.value === slider.max) slider.value = "0";
    play.textContent = "■ Pause";
    draw();
    playing = setInterval(
      () => {
        slider.stepUp();
        if (slider.value === slider.max) pause();
        draw();
      },
      Math.min(250, REPLAY_MS / history.length),
    );
  }

  function draw() {
    const axis = choice.axis();
    const now = history[slider.valueAsNumber];
    const points = plottable(history.slice(0, slider.valueAsNumber + 1), axis);
    const end = axis.of(history[history.length - 1]);
    const tasks = d3.range(history[0].tasks.length);
    const own = points.map((point) => point.tasks[selected] ?? {});
    /** @param {number} sign */
    const spread = (sign) =>
      own.map(({ mean, spread, best }) =>
        mean && typeof spread === "number" ? Math.max(best ?? 0, mean + sign * spread) : null,
      );
    const lines = [
      { label: "Mean + spread", colour: "warn", width: 0, unlisted: true },
      { label: "Mean − spread", colour: "warn", width: 0, unlisted: true },
      ...tasks.map((task) => ({
        label: tasks.length === 1 ? "Best" : `Task ${task + 1}`,
        colour: tasks.length === 1 ? "accent" : lineColour(task),
        width: task === selected ? 3 : 1.25,
        unlisted: task !== selected && tasks.length > MOST_IN_LEGEND,
      })),
      { label: "Mean ± spread", colour: "warn", dash: [3, 4] },
      { label: "Lower bound", colour: "muted", dash: [8, 5] },
    ];
    chart.show({ axis, lines, band: [0, 1], end }, [
      points.map(axis.of),
      spread(1),
      spread(-1),
      ...tasks.map((task) => points.map((point) => point.tasks[task].best)),
      own.map((task) => task.mean),
      // Before the first search the bound is 0, which would flatten the rest.
      own.map((task) => task.bound || null),
    ]);
    when.value = now.generation ? `generation ${amount(now.generation)}` : `at ${duration(now.elapsedMs)}`;
    onMoment(history.slice(0, slider.valueAsNumber + 1), axis, end);
  }

  const element = h(
    "section",
    { class: "card stack convergence" },
    h(
      "div",
      { class: "row" },
      h("h2", {}, "Convergence"),
      h("div", { class: "row actions" }, ...choice.elements, save),
    ),
    chart.element,
    h("div", { class: "row" }, play, slider, when),
  );
  return {
    element,
    /** @param {Progress[]} points @param {number} task */
    show(points, task) {
      [history, selected] = [points, task];
      element.hidden = history.length < 3;
      if (element.hidden) return;
      const following = slider.value === slider.max && !playing;
      slider.max = String(history.length - 1);
      if (following) slider.value = slider.max;
      choice.suggest(isFromPaper(request.algorithm) ? "generations" : "time", isFromPaper(request.algorithm));
      draw();
    },
  };
}

/** A row for each task at each point. @param {Progress[]} history */
function asCsv(history) {
  const rows = history.flatMap(({ generation, evaluations, elapsedMs, tasks }) =>
    tasks
      .slice(0, history[0].tasks.length)
      .map(({ best, mean, spread, bound }, task) =>
        [generation, evaluations, elapsedMs, task + 1, best, mean, spread, bound].join(","),
      ),
  );
  return ["generation,evaluations,elapsed_ms,task,best,mean,spread,lower_bound", ...rows, ""].join("\n");
}

/** @param {string} name @param {string} text */
function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  h("a", { href, download: name }).click();
  URL.revokeObjectURL(href);
}
