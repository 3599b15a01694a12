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
  const element = h("div", { class: "place-menu", role: "group", hidden: true });
  const close = () => (element.hidden = true);
  element.onkeydown = (event) => event.key === "Escape" && close();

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

  return {
    element,
    close,
    /** @param {Place} place @param {Question} question @param {number[]} at in the picture's frame */
    open(place, question, [x, y] = [0, 0]) {
      const title =
        "node" in place ? nameOf(place.node) : "link" in place ? place.link.map(nameOf).join(" – ") : place.domain;
      const buttons = choicesFor(place, question).map(([text, fields]) =>
        h(
          "button",
          { type: "button", class: "quiet", onclick: () => close() && onChange({ ...question, ...fields }) },
          text,
        ),
      );
      const dismiss = h("button", { class: "quiet", "aria-label": "Close", onclick: close }, "✕");
      fill(element, h("div", {}, h("strong", {}, title), dismiss), ...buttons);
      Object.assign(element, { hidden: false, ariaLabel: title });
      const frame = /** @type {HTMLElement} */ (element.parentElement);
      element.style.left = `${Math.max(8, Math.min(x + 10, frame.clientWidth - element.offsetWidth - 8))}px`;
      element.style.top = `${Math.max(8, Math.min(y + 10, frame.clientHeight - element.offsetHeight - 8))}px`;
      buttons[0].focus();
    },
  };
}
