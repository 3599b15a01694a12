// The page of a solve that places demands under link capacities.

/** @import {Placement, PlacedLoad, Progress, Solve} from "./types.js" */
import { API, NO_SKETCH, sketchOf } from "./api.js";
import { lineChart, TIME_AXIS } from "./chart.js";
import { demandList } from "./demand-list.js";
import { badge, card, figure, fill, h, numberCell, table, throttle } from "./dom.js";
import { amount, count, percent, quantity } from "./format.js";
import { livePath } from "./live-networks.js";
import { isActive } from "./live.js";
import { fullness } from "./load-lines.js";
import { placementMap } from "./placement-map.js";
import { noAnswerYet, solveHeader, solveNotices } from "./solve-header.js";
import { advice } from "./verdict.js";

const MOST_LISTED_LINKS = 10;
const REDRAW_MS = 300;
const DOWNLOADS = { csv: "Routes, CSV", json: "Routes, JSON", geojson: "Routes, GeoJSON", loads: "Loads, CSV" };

/** Fills the page, and returns what updates it. @param {HTMLElement} page @param {Solve} first @param {AbortSignal} signal */
export function placementView(page, first, signal) {
  document.title = `${first.title} · idpc`;
  const { live } = first.request;
  let solve = first;
  /** @type {Progress[]} */
  let history = [];
  const head = solveHeader(first);
  const notices = solveNotices();
  const applied = h("span");
  const answer = h("section", { class: "card stack answer" });
  const body = h("div", { class: "stack roomy", hidden: true });
  page.classList.add("placement");
  fill(
    page,
    head.element,
    live && h("p", { class: "notice" }, applied, h("a", { href: livePath(live) }, `Back to the live network ${live}`)),
    notices.element,
    answer,
    body,
  );

  /** @type {((placement: Placement) => void) | undefined} */
  let showBody;
  const draw = throttle(
    REDRAW_MS,
    () => {
      const known = isActive(solve) ? solve.progress?.placement : solve.result?.placement;
      const placement = known?.status === "unknown" ? undefined : known;
      const warnings = [...(solve.result?.warnings ?? [])];
      head.show(solve, history);
      // The last warning of a completed solve says what became of the live network.
      if (live && solve.state === "completed") applied.textContent = `${warnings.pop() ?? ""} `;
      notices.show(solve.error, warnings);
      fill(answer, ...(placement ? answerOf(placement, solve) : [noAnswerYet(solve)]));
      body.hidden = !placement;
      if (placement) showBody?.(placement);
    },
    signal,
  );

  const sketching = sketchOf(first.request.tasks[0].network).catch(() => NO_SKETCH);
  sketching.then((sketch) => {
    const map = placementMap(sketch, signal);
    const demands = demandList(first, map.nodeName, map.showRoute, signal);
    const charts = placementCharts(signal);
    const links = linkTables(map.nodeName);
    const downloads = Object.entries(DOWNLOADS).map(([format, name]) =>
      h("a", { class: "button", href: `${API}/solves/${first.id}/routes?format=${format}`, download: "" }, `↓ ${name}`),
    );
    fill(
      body,
      h("div", { class: "route-panel" }, map.element, demands.element),
      charts.element,
      links.element,
      h("div", { class: "row" }, ...downloads),
    );
    showBody = (placement) => {
      map.show(placement);
      demands.show(placement, isActive(solve));
      charts.show(history);
      links.show(placement);
    };
    draw();
  });

  /** @param {Solve} next @param {Progress[]} points */
  return (next, points) => {
    [solve, history] = [next, points];
    draw();
  };
}

/** @param {Placement} placement @param {Solve} solve */
function answerOf(placement, solve) {
  const { status, unit, asked, placed, placedBound, cost, lowerBound, gap } = placement;
  return [
    h("div", { class: "row" }, h("h2", {}, "Placement"), badge(status)),
    h(
      "dl",
      { class: "figures" },
      figure("Placed", `${amount(placed)} of ${quantity(asked, unit)}`),
      figure("Most that could fit", quantity(placedBound, unit)),
      figure("Cost", amount(cost)),
      figure("Lower bound", amount(lowerBound)),
      figure("Gap", percent(gap)),
    ),
    h("p", {}, `${verdictOn(placement)} ${advice(solve.result?.stopReason, status, "auto")}`),
    h("p", { class: "muted small" }, "The cost is the sum of each placed bandwidth times the cost of its route."),
  ];
}

/** @param {Placement} placement */
function verdictOn({ status, unit, demands, demandsPlaced, placed, placedBound, gap }) {
  const counted = `${amount(demandsPlaced)} of ${count(demands, "demand")} placed.`;
  if (status === "optimal")
    return `${counted} No placement places more, or as much at a lower cost, and that is proved.`;
  const more = placedBound > placed ? ` At most ${quantity(placedBound - placed, unit)} more could fit.` : "";
  const saving = gap < 0.001 ? "less than 0.1%" : `at most ${percent(gap)}`;
  return `${counted}${more} Placing as much in a better way would save ${saving}.`;
}

/** @param {AbortSignal} signal */
function placementCharts(signal) {
  /** @param {string} title @param {"cost" | "placed"} value @param {string} boundTitle @param {"lowerBound" | "placedBound"} bound */
  function chartOf(title, value, boundTitle, bound) {
    const chart = lineChart(`${title} and its bound over time`, signal, { height: 200 });
    const lines = [
      { label: title, colour: "accent" },
      { label: boundTitle, colour: "muted", dash: [8, 5] },
    ];
    return {
      element: card(`${title} over time`, chart.element),
      // Before the first round the lower bound is 0, which would flatten the rest.
      show: (/** @type {Progress[]} */ points) =>
        chart.show({ axis: TIME_AXIS, lines }, [
          points.map(TIME_AXIS.of),
          points.map(({ placement }) => placement?.[value]),
          points.map(({ placement }) => placement?.[bound] || null),
        ]),
    };
  }
  const charts = [
    chartOf("Cost", "cost", "Lower bound", "lowerBound"),
    chartOf("Placed", "placed", "Most that could fit", "placedBound"),
  ];
  const element = h("div", { class: "outcome" }, ...charts.map((chart) => chart.element));
  return {
    element,
    /** @param {Progress[]} history */
    show(history) {
      const points = history.filter(({ placement }) => placement && placement.status !== "unknown");
      element.hidden = points.length < 2;
      if (!element.hidden) charts.forEach((chart) => chart.show(points));
    },
  };
}

/** @param {(id: string) => string} nodeName */
function linkTables(nodeName) {
  const [fullest, priced] = [h("tbody", { class: "fullest" }), h("tbody", { class: "priced" })];
  const pricedTable = table(["Link", ">Capacity", ">Price", ">Turned away"], priced);
  const meaning = h("p", { class: "muted small" });

  /** @param {PlacedLoad} load @param {string[]} figures */
  const row = ({ link, source, target }, figures) =>
    h(
      "tr",
      {},
      h(
        "td",
        { class: "wraps" },
        `${nodeName(source)} → ${nodeName(target)} `,
        h("small", { class: "muted" }, `link ${link}`),
      ),
      ...figures.map(numberCell),
    );

  return {
    element: h(
      "div",
      { class: "outcome" },
      card("Fullest links", table(["Link", ">Load", ">Capacity", ">Full"], fullest)),
      card("Where capacity would help most", pricedTable, meaning),
    ),
    /** @param {Placement} placement */
    show({ loads, unit, demands, demandsPlaced }) {
      const used = loads.filter(({ load }) => load > 0).slice(0, MOST_LISTED_LINKS);
      const dearest = d3
        .sort(
          loads.filter(({ price, turnedAway }) => price > 0 || turnedAway > 0),
          ({ price }) => -price,
          ({ turnedAway }) => -turnedAway,
        )
        .slice(0, MOST_LISTED_LINKS);
      fill(
        fullest,
        ...used.map((one) =>
          row(one, [amount(one.load), quantity(one.capacity, unit), fullness(one.load / one.capacity)]),
        ),
      );
      fill(
        priced,
        ...dearest.map((one) => row(one, [quantity(one.capacity, unit), amount(one.price), amount(one.turnedAway)])),
      );
      pricedTable.hidden = dearest.length === 0;
      meaning.textContent = pricedTable.hidden
        ? "No link has a price: none was found where more capacity would help."
        : `The price is about how much cost one more ${unit ?? "unit of capacity"} would save.` +
          (demandsPlaced < demands
            ? " Bandwidth that is left out counts as a high cost, and as turned away where its cheapest route is full."
            : "");
    },
  };
}
