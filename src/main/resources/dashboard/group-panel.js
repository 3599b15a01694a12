// A solve's groups: the figures of each, and the conflict or the overlap of the chosen task's.

/** @import {Group, Solve} from "./types.js" */
import { badge, card, fill, h, numberCell, table } from "./dom.js";
import { amount, percent } from "./format.js";
import { constraintsInWords } from "./question.js";
import { routesOf } from "./route-overlay.js";
import { sharedList } from "./shared-list.js";
import { PAGE } from "./task-table.js";

/** @param {(task: number) => void} onSelect */
export function groupPanel(onSelect) {
  const body = h("div", { class: "stack groups" });
  const element = card("Groups", body);
  element.hidden = true;
  let drawn = "";

  /** @param {Group} group */
  function row({ name, tasks, status, cost, lowerBound, gap, unit }) {
    return h(
      "tr",
      {},
      h("td", {}, h("button", { class: "link", onclick: () => onSelect(tasks[0]) }, name)),
      h("td", { class: "muted" }, tasks.map((task) => task + 1).join(", ")),
      h("td", {}, badge(status)),
      ...[amount(cost, unit), amount(lowerBound), percent(gap)].map(numberCell),
    );
  }

  return {
    element,
    /**
     * Lists the groups that have a task on the same page of tasks as the chosen one.
     * @param {Solve} solve @param {number} selected
     */
    show({ result }, selected) {
      const page = Math.floor(selected / PAGE);
      const groups = (result?.groups ?? []).filter(({ tasks }) =>
        tasks.some((task) => Math.floor(task / PAGE) === page),
      );
      const own = groups.find(({ tasks }) => tasks.includes(selected));
      const routes = own?.tasks.flatMap((task) => (result?.tasks[task] ? routesOf(result.tasks[task]) : [])) ?? [];
      if (drawn === (drawn = JSON.stringify([groups, own?.name, routes.length]))) return;
      element.hidden = groups.length === 0;
      fill(
        body,
        table(["Group", "Tasks", "Status", ">Total", ">Lower bound", ">Gap"], h("tbody", {}, ...groups.map(row))),
        own && (own.conflict || own.shared) && h("span", { class: "eyebrow" }, `Group ${own.name}`),
        ...conflictOf(own?.conflict),
        own && sharedList(own, routes),
      );
    },
  };
}

/** @param {Group["conflict"]} conflict */
function conflictOf(conflict) {
  if (!conflict) return [];
  const items = conflict.map((task) =>
    h(
      "li",
      {},
      h("strong", {}, `${task.id ? `${task.id}, ` : ""}${task.source} → ${task.target}`),
      `: ${constraintsInWords(task) || "no constraints"}`,
    ),
  );
  return [h("p", {}, "These of its tasks cannot all have a route:"), h("ul", {}, ...items)];
}
