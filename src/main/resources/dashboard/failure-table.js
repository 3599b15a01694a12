// A what-if analysis: what each failure would cost, worst first.

/** @import {Failure, TaskResult} from "./types.js" */
import { empty, fill, h, numberCell, table } from "./dom.js";
import { amount, nameOf, percent } from "./format.js";
import { swatch } from "./palette.js";

const MOST_ROWS = 300;

/** @param {Failure} failure */
function keyOf({ domain, node, link, risk }) {
  return JSON.stringify([domain, node, link, risk]);
}

/** @param {() => void} onChoose */
export function failureTable(onChoose) {
  const element = h("div", { class: "stack failures" });
  /** @type {Failure[]} */
  let failures = [];
  let chosenKey = "";
  let drawn = "";
  const chosen = () => failures.find((failure) => keyOf(failure) === chosenKey) ?? failures[0];

  /** @param {Failure} failure @param {TaskResult} task */
  function row(failure, { cost, unit }) {
    const choice = h("input", { type: "radio", name: "failure", checked: failure === chosen() });
    choice.onchange = () => {
      chosenKey = keyOf(failure);
      onChoose();
    };
    const { domain, risk, stops, extraCost, proved } = failure;
    const share = extraCost !== null && cost ? ` (${percent(extraCost / cost)})` : "";
    return h(
      "tr",
      {},
      h(
        "td",
        {},
        h(
          "label",
          { class: "inline" },
          choice,
          h("span", {}, domain !== undefined && swatch(domain), domain ?? risk ?? stops.map(nameOf).join(" – ")),
        ),
      ),
      extraCost === null
        ? h("td", { class: "number bad" }, proved ? "No route left" : "No route found")
        : numberCell(`+${amount(extraCost, unit)}${share}`),
      h("td", { class: "muted" }, proved ? "yes" : "no"),
    );
  }

  return {
    element,
    /** The failure that the map should show. @returns {Failure | undefined} */
    chosen,
    /** @param {TaskResult | undefined} task */
    show(task) {
      failures = task?.failures ?? [];
      if (
        drawn ===
        (drawn = JSON.stringify([
          task?.failures?.map((failure) => [keyOf(failure), failure.extraCost, failure.proved]),
        ]))
      )
        return;
      if (!task?.failures) return fill(element);
      if (failures.length === 0)
        return fill(
          element,
          empty(task.cost === null ? "There is no route to test" : "The route has no such part between its ends"),
        );
      const [scrolled, focused] = [element.firstElementChild?.scrollTop, element.contains(document.activeElement)];
      const list = table(
        ["If this fails", ">Extra cost", "Proved"],
        h("tbody", {}, ...failures.slice(0, MOST_ROWS).map((failure) => row(failure, task))),
      );
      fill(
        element,
        list,
        failures.length > MOST_ROWS &&
          h("p", { class: "muted" }, `The worst ${MOST_ROWS} of ${amount(failures.length)}. The CSV has them all.`),
      );
      if (focused) /** @type {HTMLElement | null} */ (list.querySelector(":checked"))?.focus();
      list.scrollTop = scrolled ?? 0;
    },
  };
}
