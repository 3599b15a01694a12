// The tasks of a solve, a page at a time. Rows are kept between updates, so that clicks and focus are not lost.

/** @import {Solve, Task, TaskResult} from "./types.js" */
import { badge, card, fill, h, numberCell, table } from "./dom.js";
import { amount, nameOf, percent } from "./format.js";
import { lineColour } from "./palette.js";
import { constraintsInWords } from "./question.js";

export const PAGE = 10;

/** @param {TaskResult} task */
export function titleOf(task) {
  const stops = task.unconstrained?.stops ?? [];
  return `${task.name}: ${nameOf(stops[0] ?? { id: task.source })} → ${nameOf(stops.at(-1) ?? { id: task.target })}`;
}

/** @param {Task[]} asked @param {(task: number) => void} onSelect */
export function taskTable(asked, onSelect) {
  const taskCount = asked.length;
  let first = 0;
  const rows = d3.range(Math.min(PAGE, taskCount)).map((place) => {
    const choice = h("input", { type: "radio", name: "task", onchange: () => onSelect(first + place) });
    const name = h("span");
    const key = h("i", { class: "key" });
    const cells = [h("td", { class: "muted" }), h("td"), numberCell(""), numberCell(""), numberCell("")];
    return {
      choice,
      name,
      key,
      cells,
      element: h("tr", {}, h("td", {}, h("label", { class: "inline" }, choice, key, name)), ...cells),
    };
  });
  const previous = h("button", { onclick: () => onSelect(first - PAGE) }, "← Previous");
  const next = h("button", { onclick: () => onSelect(first + PAGE) }, "Next →");
  const body = h("tbody", {}, ...rows.map((row) => row.element));
  return {
    element: card(
      `${amount(taskCount)} tasks`,
      table(["Task", "Constraints", "Status", ">Cost", ">Lower bound", ">Gap"], body),
      taskCount > PAGE && h("div", { class: "row" }, previous, next),
    ),
    /** @param {Solve} solve @param {number} selected */
    show({ progress, result }, selected) {
      first = selected - (selected % PAGE);
      previous.disabled = first === 0;
      next.disabled = first + PAGE >= taskCount;
      rows.forEach(({ choice, name, key, cells, element }, place) => {
        const [figures, task] = [progress?.tasks[first + place], result?.tasks[first + place]];
        element.hidden = first + place >= taskCount;
        choice.checked = first + place === selected;
        name.textContent = `${first + place + 1}. ${task ? titleOf(task) : ""}`;
        key.style.borderTop = `3px solid ${lineColour(first + place)}`;
        const shown = [
          constraintsInWords(asked[first + place] ?? {}) || "none",
          ...(figures
            ? [badge(figures.status), amount(figures.best, task?.unit), amount(figures.bound), percent(figures.gap)]
            : []),
        ];
        cells.forEach((cell, column) => fill(cell, shown[column]));
      });
    },
  };
}
