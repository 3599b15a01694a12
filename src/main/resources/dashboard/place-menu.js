// What can be done with a node, a link or a domain that was clicked or found.

/** @import {NetworkNode, Question} from "./types.js" */
/** @import {Place} from "./network-view.js" */
import { fill, h } from "./dom.js";
import { nameOf } from "./format.js";

/**
 * @param {(node: NetworkNode) => string} nameInTask
 * @param {(node: NetworkNode, question: Question) => number} placeAmongWaypoints
 * @param {(changed: Question) => void} onChange
 */
export function placeMenu(nameInTask, placeAmongWaypoints, onChange) {
  /** @param {string[] | undefined} list @param {string[]} names */
  const less = (list = [], ...names) => list.filter((name) => !names.includes(name));

  /** @param {Question} question @param {NetworkNode[]} nodes @returns {Question} */
  function passing(question, nodes) {
    const names = less(nodes.map(nameInTask), question.source ?? "", question.target ?? "");
    const rest = { ...question, via: less(question.via, ...names) };
    return {
      via: rest.via.toSpliced(placeAmongWaypoints(nodes[0], rest), 0, ...names),
      avoidNodes: less(question.avoidNodes, ...names),
    };
  }

  /** @param {Place} place @param {Question} question @returns {[string, Question][]} */
  function choicesFor(place, question) {
    if ("domain" in place) {
      const [passed, avoided] = [less(question.viaDomains, place.domain), less(question.avoidDomains, place.domain)];
      return [
        [`Pass through domain ${place.domain}`, { viaDomains: [...passed, place.domain], avoidDomains: avoided }],
        [`Avoid domain ${place.domain}`, { viaDomains: passed, avoidDomains: [...avoided, place.domain] }],
      ];
    }
    if ("link" in place) {
      const ends = place.link.map(nameInTask);
      const others = (question.avoidLinks ?? []).filter((link) => less(link, ...ends).length > 0);
      return [
        ["Pass through both its ends", { ...passing(question, place.link), avoidLinks: others }],
        ["Avoid this link", { avoidLinks: [...others, ends] }],
      ];
    }
    const name = nameInTask(place.node);
    const { domain } = place.node;
    return [
      ["From here", { source: name }],
      ["To here", { target: name }],
      ["Pass through it", passing(question, [place.node])],
      ["Avoid it", { via: less(question.via, name), avoidNodes: [...less(question.avoidNodes, name), name] }],
      ...(domain === undefined ? [] : choicesFor({ domain }, question)),
    ];
  }

  const menu = popupMenu();
  return {
    ...menu,
    /** @param {Place} place @param {Question} question @param {number[]} [at] in the picture's frame */
    open(place, question, at) {
      menu.open(
        titleOf(place),
        choicesFor(place, question).map(([text, fields]) => [text, () => onChange({ ...question, ...fields })]),
        at,
      );
    },
  };
}

/** A menu that lies over a picture. */
export function popupMenu() {
  const element = h("div", { class: "place-menu", role: "group", hidden: true });
  const close = () => (element.hidden = true);
  /** @type {HTMLElement | null} */
  let opener = null;
  const leave = () => {
    close();
    opener?.focus({ preventScroll: true });
  };
  element.onkeydown = (event) => {
    if (event.key === "Escape") leave();
  };
  return {
    element,
    close,
    /** @param {string} title @param {[string, () => void][]} choices @param {number[]} [at] @param {string[]} [facts] */
    open(title, choices, at = [0, 0], facts = []) {
      const buttons = choices.map(([text, onChoose]) => {
        const onclick = () => {
          leave();
          onChoose();
        };
        return h("button", { type: "button", class: "quiet", onclick }, text);
      });
      const dismiss = h("button", { class: "quiet", "aria-label": "Close", onclick: leave }, "✕");
      opener = /** @type {HTMLElement | null} */ (document.activeElement);
      fill(
        element,
        h("div", {}, h("strong", {}, title), dismiss),
        ...facts.map((fact) => h("p", { class: "muted small" }, fact)),
        ...buttons,
      );
      Object.assign(element, { hidden: false, ariaLabel: title });
      placeNear(element, at);
      buttons[0].focus();
    },
  };
}

/** Puts a box beside a point of the picture that holds it, and within that picture. @param {HTMLElement} box @param {number[]} at */
function placeNear(box, [x, y]) {
  const frame = /** @type {HTMLElement} */ (box.parentElement);
  box.style.left = `${Math.max(8, Math.min(x + 10, frame.clientWidth - box.offsetWidth - 8))}px`;
  box.style.top = `${Math.max(8, Math.min(y + 10, frame.clientHeight - box.offsetHeight - 8))}px`;
}

/**
 * Tells of what is pointed at, or hides the tip.
 * @param {HTMLElement} tip @param {Place | undefined} place @param {number[]} at @param {(place: Place) => string[]} factsOf
 */
export function showTip(tip, place, at, factsOf) {
  tip.hidden = !place;
  if (!place) return;
  fill(tip, h("strong", {}, titleOf(place)), ...factsOf(place).map((fact) => h("p", {}, fact)));
  placeNear(tip, at);
}

/** @param {Place} place */
export function titleOf(place) {
  return "node" in place ? nameOf(place.node) : "link" in place ? place.link.map(nameOf).join(" – ") : place.domain;
}
