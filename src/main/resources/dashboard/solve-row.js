// One row of the list of solves.

/** @import {Summary} from "./types.js" */
import { badge, fill, h, numberCell } from "./dom.js";
import { amount, duration, moment, percent, short } from "./format.js";
import { isActive } from "./live.js";

/** @param {Summary} first @param {(on: boolean) => void} onChoose @param {(verb: "cancel" | "remove") => void} onAction */
export function solveRow({ id, title, algorithm, createdAt }, onChoose, onAction) {
  const box = h("input", { type: "checkbox", "aria-label": `Choose ${title}` });
  box.onchange = () => onChoose(box.checked);
  const [state, cost, gap, answers, time] = [
    h("span"),
    numberCell(""),
    numberCell(""),
    h("td", { class: "optional" }),
    numberCell(""),
  ];
  [gap, time].forEach((cell) => cell.classList.add("optional"));
  const bar = h("progress", { "aria-label": "Share of the budget spent" });
  const button = h("button", { class: "quiet" });
  return {
    box,
    element: h(
      "tr",
      {},
      h("td", {}, h("div", { class: "inline" }, box, h("a", { href: `/solves/${id}`, title }, title))),
      h("td", {}, state, bar),
      cost,
      gap,
      answers,
      h("td", { class: "optional" }, algorithm),
      time,
      h("td", { class: "muted optional" }, moment(createdAt)),
      h("td", { class: "optional" }, button),
    ),
    /** @param {Summary} solve */
    show(solve) {
      if (!state.textContent?.endsWith(solve.state)) fill(state, badge(solve.state));
      Object.assign(bar, { hidden: solve.state !== "running", value: solve.fraction ?? 0 });
      cost.textContent = costOf(solve);
      gap.textContent = percent(solve.gap ?? null);
      answers.textContent = answersOf(solve);
      time.textContent = duration(solve.elapsedMs);
      const verb = isActive(solve) ? "Cancel" : "Remove";
      Object.assign(button, {
        textContent: verb,
        ariaLabel: `${verb} ${title}`,
        onclick: () => onAction(isActive(solve) ? "cancel" : "remove"),
      });
    },
  };
}

/** @param {Summary} solve */
function answersOf({ taskCount, found, proved, status, placement }) {
  if (placement && status !== "unknown")
    return found < taskCount ? `${amount(taskCount - found)} left out` : "all placed";
  return taskCount === 1 ? status : `${found} of ${taskCount} found, ${proved} proved`;
}

/** A placement's cost is too long for its column in full. @param {Summary} solve */
function costOf({ taskCount, found, cost, unit, placement }) {
  if (placement && cost !== null) return short(cost);
  return (taskCount > 1 && found ? "Σ " : "") + amount(cost, unit);
}
