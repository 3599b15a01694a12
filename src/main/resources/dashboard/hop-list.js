// A task's routes: a choice between them, and the hops of the chosen one.

/** @import {Stop, TaskResult} from "./types.js" */
import { empty, h, numberCell, table } from "./dom.js";
import { amount, count, nameOf } from "./format.js";
import { swatch } from "./palette.js";
import { isPair } from "./question.js";
import { routesOf } from "./route-overlay.js";

const MOST_HOPS = 1000;

/** Nothing for a task with one route. @param {TaskResult} task @param {number} chosen @param {(route: number) => void} onChoose */
export function routeChoice(task, chosen, onChoose) {
  const titles = isPair(task.constraints) ? ["Working", "Backup"] : [];
  const choices = (task.routes ?? []).map(({ cost, domains }, index) =>
    h(
      "label",
      { class: "inline" },
      h("input", { type: "radio", name: "route", checked: index === chosen, onchange: () => onChoose(index) }),
      `${titles[index] ?? `Route ${index + 1}`}: ${amount(cost, task.unit)}, ${count(domains.length, "domain")}`,
    ),
  );
  return choices.length > 1 && h("div", { class: "stack tight route-choice" }, ...choices);
}

/** @param {TaskResult} task @param {number} chosen @param {(stop: Stop) => void} [onStop] */
export function hopList(task, chosen, onStop) {
  const route = routesOf(task)[chosen];
  if (!route) return [empty("No route to list")];
  const { stops, domains, totals = {} } = route;
  const rows = stops
    .slice(0, MOST_HOPS + 1)
    .map((stop, hop) =>
      h(
        "tr",
        {},
        numberCell(String(hop)),
        h(
          "td",
          { title: `id ${stop.id}` },
          onStop ? h("button", { class: "link", onclick: () => onStop(stop) }, nameOf(stop)) : nameOf(stop),
        ),
        h("td", {}, swatch(stop.domain), stop.domain),
        numberCell(amount(stop.cost)),
      ),
    );
  const facts = [
    `${count(stops.length - 1, "hop")} through ${count(domains.length, "domain")}`,
    ...Object.entries(totals).map(([metric, total]) => `${metric} ${amount(total)}`),
    ...(stops.length > MOST_HOPS + 1 ? [`the first ${amount(MOST_HOPS)} are listed`] : []),
  ];
  return [
    h("p", { class: "muted" }, facts.join(" · ")),
    table([">Hop", "Node", "Domain", `>Total ${task.unit ?? ""}`], h("tbody", {}, ...rows)),
  ];
}
