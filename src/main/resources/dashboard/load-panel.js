// The server's load and its workers.

/** @import {Load} from "./types.js" */
import { figure, h, numberCell, table } from "./dom.js";
import { amount, count, percent, short } from "./format.js";

/** @param {Load} load */
export function loadOf({
  running,
  queued,
  evaluators,
  evaluatorUse,
  evaluationsPerSecond,
  heapUsedBytes,
  heapMaxBytes,
  workers = [],
}) {
  const rows = workers.map((worker) =>
    h("tr", {}, h("td", {}, worker.address), numberCell(amount(worker.running)), numberCell(amount(worker.completed))),
  );
  return [
    h(
      "dl",
      { class: "figures" },
      figure("Running", amount(running)),
      figure("Queued", amount(queued)),
      figure(`Use of ${count(evaluators, "evaluator")}`, percent(evaluatorUse)),
      figure("Evaluations a second", short(evaluationsPerSecond)),
      figure(
        `Memory, of ${amount(Math.round(heapMaxBytes / 2 ** 20))} MB`,
        `${amount(Math.round(heapUsedBytes / 2 ** 20))} MB`,
      ),
    ),
    rows.length > 0 && table(["Worker", ">Running", ">Completed"], h("tbody", {}, ...rows)),
  ];
}
