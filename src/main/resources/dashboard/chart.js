// Lines over a solve's time.

import { h } from "./dom.js";
import { amount } from "./format.js";
import { themeColour } from "./palette.js";

/** @typedef {{label: string, colour: string, dash?: number[]}} Line a colour is a theme's by name, or #rrggbb */

/**
 * @param {string} description for those who cannot see it
 * @param {Line[]} lines
 * @param {AbortSignal} signal
 * @param {{height?: number, range?: [number, number]}} [options]
 */
export function timeChart(description, lines, signal, { height = 260, range } = {}) {
  const element = h("div", { class: "chart", role: "group", "aria-label": description });
  const rule = { stroke: () => themeColour("line"), width: 1 };
  const axis = { stroke: () => themeColour("muted"), grid: rule, ticks: rule, font: "12px system-ui" };
  const plot = new uPlot(
    {
      width: 300,
      height,
      scales: { x: { time: false }, y: range ? { range } : {} },
      axes: [
        { ...axis, size: 32, values: (_plot, ticks) => ticks.map((tick) => `${tick} s`) },
        { ...axis, size: 58 },
      ],
      cursor: { drag: { x: false } },
      legend: {
        markers: {
          dash: (_plot, index) => {
            const dash = lines[index - 1]?.dash?.[0];
            return dash ? (dash > 2 ? "dashed" : "dotted") : "solid";
          },
        },
      },
      series: [
        { label: "Seconds" },
        ...lines.map(({ label, colour, dash }) => ({
          label,
          dash,
          width: 2,
          spanGaps: true,
          points: { show: false },
          stroke: () => (colour.startsWith("#") ? colour : themeColour(colour)),
        })),
      ].map((series) => ({
        ...series,
        // Away from the pointer, the legend shows the latest values.
        value: (
          /** @type {uPlot} */ self,
          /** @type {number} */ value,
          /** @type {number} */ index,
          /** @type {number | null} */ at,
        ) =>
          amount(at === null ? [...(self.data?.[index] ?? [])].findLast((known) => typeof known === "number") : value),
      })),
    },
    [[], ...lines.map(() => [])],
    element,
  );
  new ResizeObserver(() => element.clientWidth && plot.setSize({ width: element.clientWidth, height })).observe(
    element,
  );
  addEventListener("themechange", () => plot.redraw(), { signal });
  signal.addEventListener("abort", () => plot.destroy());
  return {
    element,
    /** @param {uPlot.AlignedData} data seconds, and then each line's values */
    show(data) {
      plot.setData(data);
      plot.setLegend({}, false);
    },
  };
}
