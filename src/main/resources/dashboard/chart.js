// Lines over a solve's generations, evaluations or time. Dragging across a chart zooms in.

/** @import {Progress} from "./types.js" */
import { h, select } from "./dom.js";
import { amount, short } from "./format.js";
import { themeColour } from "./palette.js";

/** @typedef {{label: string, colour: string, dash?: number[], width?: number, unlisted?: boolean}} Line a colour is a theme's by name, or #rrggbb */
/** @typedef {{title: string, of: (point: Progress) => number, log: boolean}} Axis */
/** @typedef {{axis: Axis, lines: Line[], band?: [number, number], end?: number}} Shape a band fills between two lines; an end fixes the axis */

/** @type {Record<string, Omit<Axis, "log">>} */
const AXES = {
  generations: { title: "Generation", of: (point) => point.generation },
  evaluations: { title: "Evaluations", of: (point) => point.evaluations },
  time: { title: "Seconds", of: (point) => point.elapsedMs / 1000 },
};

/** @type {Axis} */
export const TIME_AXIS = { ...AXES.time, log: false };

/** Values from this one up are too wide for the axis, and are shortened. */
const LONG_TICK = 100_000;
const TICK = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 5 });

/** The choice of what runs along a chart. @param {() => void} onChange */
export function axisChoice(onChange) {
  const by = select(
    { generations: "Generations", evaluations: "Evaluations", time: "Time" },
    { "aria-label": "Plot against" },
  );
  const log = h("input", { type: "checkbox" });
  let touched = false;
  by.onchange = log.onchange = () => {
    touched = true;
    onChange();
  };
  return {
    elements: [by, h("label", { class: "inline" }, log, "Log")],
    /** Until the user chooses. @param {string} name @param {boolean} logarithmic */
    suggest(name, logarithmic) {
      if (!touched) [by.value, log.checked] = [name, logarithmic];
    },
    /** @returns {Axis} */
    axis: () => ({ ...AXES[by.value], log: log.checked }),
  };
}

/** The points that an axis can show. @param {Progress[]} history @param {Axis} axis */
export function plottable(history, axis) {
  return history.filter((point) => !axis.log || axis.of(point) > 0);
}

/** @param {string} description for those who cannot see it @param {AbortSignal} signal @param {{height: number, range?: [number, number]}} options */
export function lineChart(description, signal, { height, range }) {
  const reset = h("button", { class: "reset", hidden: true }, "Whole run");
  const element = h("div", { class: "chart", role: "group", "aria-label": description }, reset);
  /** @type {uPlot | undefined} */
  let plot;
  let shape = "";
  /** @type {{min: number, max: number} | undefined} */
  let zoomed;
  let redraw = () => {};

  /** @param {{min: number, max: number} | undefined} stretch */
  function zoomTo(stretch) {
    zoomed = stretch;
    reset.hidden = !zoomed;
    redraw();
  }
  reset.onclick = element.ondblclick = () => zoomTo(undefined);

  /** @param {Shape} shape */
  function build({ axis, lines, band }) {
    const rule = { stroke: () => themeColour("line"), width: 1 };
    const ruled = { stroke: () => themeColour("muted"), grid: rule, ticks: rule, font: "12px system-ui" };
    /** Away from the pointer, the legend shows the latest values. @type {uPlot.Series.Value} */
    const value = (self, pointed, index, at) =>
      amount(at === null ? [...(self.data?.[index] ?? [])].findLast((known) => typeof known === "number") : pointed);
    /** @param {uPlot} self */
    const onSelect = (self) => {
      const { left, width } = self.select;
      self.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      if (width > 4) zoomTo({ min: self.posToVal(left, "x"), max: self.posToVal(left + width, "x") });
    };
    return new uPlot(
      {
        width: element.clientWidth || 300,
        height,
        scales: {
          x: { time: false, distr: axis.log ? 3 : 1, range: (_plot, min, max) => [min, max] },
          y: range ? { range } : {},
        },
        axes: [
          { ...ruled, size: 32, values: (_plot, ticks) => ticks.map((tick) => (tick === null ? "" : short(tick))) },
          {
            ...ruled,
            size: 64,
            values: (_plot, ticks) => ticks.map((tick) => (tick < LONG_TICK ? uPlot.fmtNum(tick) : TICK.format(tick))),
          },
        ],
        cursor: { drag: { x: true, setScale: false } },
        hooks: { setSelect: [onSelect] },
        bands: band ? [{ series: [band[0] + 1, band[1] + 1], fill: () => `${themeColour("warn")}26` }] : [],
        legend: { markers: { dash: (_plot, index) => (lines[index - 1]?.dash?.length ? "dashed" : "solid") } },
        series: [
          { label: axis.title, value },
          ...lines.map(({ label, colour, dash, width = 2, unlisted }) => ({
            label,
            dash,
            width,
            value,
            class: unlisted ? "unlisted" : "listed",
            spanGaps: true,
            points: { show: false },
            stroke: () => (colour.startsWith("#") ? colour : themeColour(colour)),
          })),
        ],
      },
      [[], ...lines.map(() => [])],
      element,
    );
  }

  new ResizeObserver(() => element.clientWidth && plot?.setSize({ width: element.clientWidth, height })).observe(
    element,
  );
  addEventListener("themechange", () => plot?.redraw(), { signal });
  signal.addEventListener("abort", () => plot?.destroy());
  return {
    element,
    /** @param {Shape} next @param {uPlot.AlignedData} data the axis's values, and then each line's */
    show(next, data) {
      if (shape !== (shape = JSON.stringify([next.axis, next.lines]))) {
        if (plot && plot.series[0].label !== next.axis.title) [zoomed, reset.hidden] = [undefined, true];
        plot?.destroy();
        plot = build(next);
      }
      redraw = () => {
        const [min = 1, last = 1] = [data[0][0], next.end ?? data[0][data[0].length - 1]];
        plot?.setData(data, false);
        plot?.setScale(
          "x",
          zoomed && (zoomed.min > 0 || !next.axis.log) ? zoomed : { min, max: last > min ? last : min + 1 },
        );
        plot?.setLegend({}, false);
      };
      redraw();
    },
  };
}
