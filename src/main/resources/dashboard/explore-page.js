// One network, and a question about it whose route follows every change. The whole question is in the URL.

/** @import {LinkChoices, Network, NetworkNode, Question, Route, Sketch} from "./types.js" */
/** @import {Fitting, Place} from "./network-view.js" */
/** @import {Mark} from "./marks.js" */
/** @import {Answer} from "./quick-answer.js" */
/** @import {Risk} from "./risks.js" */
import { ask, isMissing, sketchOf } from "./api.js";
import { circuitPin } from "./circuit-pin.js";
import { constraintEditor } from "./constraint-editor.js";
import { card, failure, fill, h, loading, notFound } from "./dom.js";
import { nameOf } from "./format.js";
import { hopList, routeChoice } from "./hop-list.js";
import { networkHeader } from "./network-header.js";
import { networkView } from "./network-view.js";
import { nameInTask, nodePicker } from "./node-picker.js";
import { placeMenu } from "./place-menu.js";
import { ENDS, queryOf, questionOf } from "./question.js";
import { answerOf, asker } from "./quick-answer.js";
import { risksOf } from "./risks.js";
import { diversityOverlay, legendOf, overlayOf, routesOf } from "./route-overlay.js";
import { whatIfPanel } from "./what-if-panel.js";

/** @param {string} id @param {AbortSignal} signal */
export function explorePage(id, signal) {
  const page = h("div", { class: "stack explorer" }, loading("Loading the network…"));
  ask(`/networks/${id}`)
    .then(async (network) => {
      const [sketch, choices] = await Promise.all([sketchOf(id), ask(`/networks/${id}/attributes`)]);
      if (!signal.aborted) explorer(page, network, sketch, choices, signal);
    })
    .catch((error) => {
      fill(page, isMissing(error) ? notFound("There is no such network", "It may have been removed.") : failure(error));
    });
  return page;
}

/** @param {HTMLElement} page @param {Network} network @param {Sketch} sketch @param {LinkChoices} choices @param {AbortSignal} signal */
function explorer(page, network, sketch, choices, signal) {
  document.title = `${network.name} · idpc`;
  const { byLabel } = network.options;
  /** @param {NetworkNode} node */
  const named = (node) => nameInTask(node, byLabel);
  /** The nodes that the page has seen, by their names in a task. */
  const known = new Map((sketch.level === "nodes" ? sketch.nodes : []).map((node) => [named(node), node]));
  /** @param {NetworkNode} node */
  const learn = (node) => known.set(named(node), node) && named(node);
  /** @param {string} name */
  const shown = (name) => nameOf(known.get(name) ?? { id: name });
  /** @type {Question} */
  let question = {};
  /** @type {Answer | Error | undefined} */
  let outcome;
  /** @type {Fitting} */
  let fitting = "always";
  let chosenRoute = 0;
  /** @type {Risk[]} */
  let risks = [];
  const task = () => ({ ...question, network: network.id });

  const ends = ENDS.map((end, index) => {
    const picker = nodePicker(index ? "To" : "From", network.id, (node) =>
      change({ ...question, [end]: node ? learn(node) : picker.input.value }, "always"),
    );
    return picker;
  });
  const swap = h("button", { class: "quiet", "aria-label": "Swap the ends", title: "Swap the ends" }, "⇄");
  swap.onclick = () =>
    change({
      ...question,
      source: question.target,
      target: question.source,
      via: question.via?.toReversed(),
      viaDomains: question.viaDomains?.toReversed(),
    });
  const finder = nodePicker(
    "Avoid or pass a node or domain",
    network.id,
    (node) => {
      if (!node) return;
      finder.set({ id: "" });
      learn(node);
      menu.open({ node }, question);
    },
    (domain) => menu.open({ domain }, question),
  );
  const editor = constraintEditor(choices, change);
  const asCircuit = circuitPin(network, choices, shown);
  const menu = placeMenu(named, placeAmongWaypoints, change);
  const view = networkView({ onClick, onDrag }, signal);
  view.element.append(menu.element);
  const answer = h("section", { class: "card stack answer", "aria-label": "Answer", "aria-live": "polite" });
  const legend = h("div", { class: "row legend" });
  const hops = h("div", { class: "hops stack" });
  const hopsCard = card("Hops", hops);
  const whatIf = whatIfPanel(task, (solve) => go(`${queryOf(question)}&whatIf=${solve}`, "never"), draw, signal);
  const put = asker((next) => {
    outcome = next;
    if (!(next instanceof Error))
      [...routesOf(next).flatMap((route) => route.stops), ...(next.unconstrained?.stops ?? [])].forEach(learn);
    answer.ariaBusy = "false";
    draw();
    if (fitting === "always") fitting = "if out of sight";
  }, signal);

  /** @param {Question} next @param {Fitting} [when] */
  function change(next, when = "if out of sight") {
    go(String(queryOf(next)), when);
  }

  /** @param {string} query @param {Fitting} when */
  function go(query, when) {
    if (`?${query}` !== location.search) history.pushState(null, "", `?${query}`);
    followUrl(when);
  }

  /** @param {Fitting} when */
  function followUrl(when) {
    const query = new URLSearchParams(location.search);
    fitting = when;
    menu.close();
    question = { source: network.source ?? undefined, target: network.target ?? undefined, ...questionOf(query) };
    whatIf.show(query.get("whatIf"));
    pose(question, false);
    loadRisks();
  }

  async function loadRisks() {
    const key = () => JSON.stringify([question.risks, question.riskValues]);
    const asked = key();
    const loaded = await risksOf(network.id, question);
    if (asked !== key() || signal.aborted || loaded.length + risks.length === 0) return;
    risks = loaded;
    draw("never");
  }

  /** Asks for a route that keeps apart from this one. @param {Route} route */
  function pin({ stops }) {
    change({ ...question, diverseFrom: stops.map(named), disjoint: question.disjoint ?? "links" });
  }

  /** @param {Question} next @param {boolean} dragging */
  function pose(next, dragging) {
    question = next;
    chosenRoute = 0;
    ENDS.forEach((end, index) => {
      const name = question[end] ?? "";
      // What the user is typing into the other end stays.
      if (name || document.activeElement !== ends[index].input) ends[index].set(known.get(name) ?? { id: name });
    });
    const complete = Boolean(question.source && question.target);
    if (!complete) outcome = undefined;
    answer.ariaBusy = String(complete);
    put(complete ? task() : undefined, dragging);
    draw("never");
  }

  /** @param {Place | undefined} place @param {number[]} at */
  function onClick(place, at) {
    const free = ENDS.find((end) => !question[end]);
    if (!place) menu.close();
    else if (free && "node" in place) change({ ...question, [free]: named(place.node) });
    else
      menu.open(
        "link" in place
          ? { link: d3.sort(place.link, (node) => apart(known.get(question.source ?? ""), node)) }
          : place,
        question,
        at,
      );
  }

  /** @param {Mark} mark @param {NetworkNode} to @param {boolean} dropped */
  function onDrag({ kind, place = 0 }, to, dropped) {
    const next =
      kind === "end"
        ? { ...question, [ENDS[place]]: named(to) }
        : { ...question, via: question.via?.with(place, named(to)) };
    if (dropped) return change(next, "never");
    fitting = "never";
    menu.close();
    whatIf.show(null);
    if (String(queryOf(next)) !== String(queryOf(question))) pose(next, true);
  }

  /** Where a new waypoint lengthens the way least. Without coordinates it goes last. @param {NetworkNode} node @param {Question} before */
  function placeAmongWaypoints(node, { source = "", via = [], target = "" }) {
    const legs = d3.pairs([source, ...via, target].map((name) => known.get(name)));
    const place = d3.leastIndex(legs, ([from, to]) => apart(from, node) + apart(node, to) - apart(from, to)) ?? -1;
    return place < 0 ? via.length : place;
  }

  /** @param {Fitting} [when] */
  function draw(when = fitting === "never" && whatIf.failure() ? "if out of sight" : fitting) {
    const result = whatIf.task() ?? (outcome instanceof Error ? undefined : outcome);
    const routes = result ? overlayOf(result, chosenRoute, { failure: whatIf.failure(), risks }) : {};
    /** @param {string[]} [names] */
    const nodes = (names = []) => names.flatMap((name) => known.get(name) ?? []);
    const overlay = {
      ...routes,
      ...diversityOverlay(question, sketch, risks),
      ends: ENDS.map((end, index) => known.get(question[end] ?? "") ?? routes.ends?.[index]),
      via: question.via?.map((name) => known.get(name)),
      avoidedNodes: nodes(question.avoidNodes),
      avoidedLinks: question.avoidLinks?.map(nodes),
      avoidedDomains: question.avoidDomains,
    };
    editor.show(question, shown);
    asCircuit.show(question);
    fill(legend, ...legendOf(overlay, sketch, result));
    hopsCard.hidden = !result?.stops.length;
    whatIf.element.hidden = hopsCard.hidden || Boolean(question.overlap || question.group);
    if (result) {
      const present = routesOf(result).at(chosenRoute);
      const choose = (/** @type {number} */ route) => {
        chosenRoute = route;
        draw();
        /** @type {HTMLElement | null} */ (answer.querySelector(":checked"))?.focus();
      };
      fill(
        answer,
        ...answerOf(result, task(), { shown, knownWarnings: network.warnings, byLabel, onChange: change }),
        routeChoice(result, chosenRoute, choose),
        present &&
          present.stops.length > 1 &&
          !question.diverseFrom &&
          h(
            "button",
            { title: "Pin it, and then move the ends", onclick: () => pin(present) },
            "Diverse from this route",
          ),
      );
      fill(hops, ...hopList(result, chosenRoute, (node) => menu.open({ node }, question)));
    } else {
      fill(
        answer,
        outcome
          ? failure(outcome)
          : question.source && question.target
            ? loading("Searching…")
            : h("p", { class: "muted" }, hint(question, sketch)),
      );
    }
    view.show(sketch, overlay, when);
  }

  fill(
    page,
    networkHeader(network, () => queryOf(question)),
    h(
      "div",
      { class: "workbench" },
      h(
        "div",
        { class: "stack side" },
        h(
          "section",
          { class: "card stack", "aria-label": "Question" },
          h("div", { class: "ends" }, ends[0].element, swap, ends[1].element),
          finder.element,
          editor.element,
        ),
        answer,
        asCircuit.element,
        whatIf.element,
        hopsCard,
      ),
      h("div", { class: "card stack picture" }, view.element, legend),
    ),
  );
  addEventListener(
    "querychange",
    (event) => {
      event.preventDefault();
      followUrl("if out of sight");
    },
    { signal },
  );
  followUrl("always");
}

/** @param {Question} question @param {Sketch} sketch */
function hint({ source }, { level }) {
  if (level !== "nodes") return "This network is too large to draw node by node. Find both ends by name.";
  return `Search for where the route ${source ? "ends" : "starts"}, or click a node. Then drag the ends, or click a node or a link to avoid it.`;
}

/** The angle between two nodes, or NaN without coordinates. @param {NetworkNode | undefined} one @param {NetworkNode | undefined} other */
function apart(one, other) {
  const [from, to] = [one, other].map(
    (node) => /** @type {[number, number]} */ ([node?.longitude ?? NaN, node?.latitude ?? NaN]),
  );
  return d3.geoDistance(from, to);
}
