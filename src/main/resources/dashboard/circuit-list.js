// One page of a live network's circuits.

/** @import {Circuit, CircuitPage, Live} from "./types.js" */
/** @import {Shift} from "./recent-moves.js" */
import { badge, card, empty, fill, h, showEach } from "./dom.js";
import { amount, quantity } from "./format.js";
import { pager } from "./pager.js";
import { constraintsInWords, isPair } from "./question.js";
import { verdict } from "./verdict.js";

export const CIRCUITS_PER_PAGE = 25;
const WAITING = {
  room: "Waiting for room: no route has the bandwidth.",
  repair: "Waiting for a repair.",
};

/** @param {{onChoose: (id: string) => void, onRemove: (id: string) => void, onTurn: (offset: number) => void}} handlers */
export function circuitList({ onChoose, onRemove, onTurn }) {
  const list = h("ul", { class: "entries circuits" });
  const explore = h("a", {}, "Pin one in the explorer.");
  const none = empty("No circuits yet", explore);
  const pages = pager(CIRCUITS_PER_PAGE, onTurn);

  /** A row's buttons stay while its circuit changes, so that focus and clicks are not lost. @param {Circuit} circuit */
  const newRow = ({ id }) =>
    h(
      "li",
      {},
      h("button", { class: "link name", title: "Draw its routes", onclick: () => onChoose(id) }, id),
      h("span", { class: "state" }),
      h("button", { class: "quiet", "aria-label": `Remove ${id}`, onclick: () => onRemove(id) }, "✕"),
      h("div", { class: "facts" }),
    );

  return {
    element: card("Circuits", list, none, pages.element),
    /**
     * @param {Live} live @param {CircuitPage} page @param {number} offset
     * @param {{chosenId: string | null, moved: Shift[], nodeName: (id: string) => string}} view
     */
    show(live, page, offset, { chosenId, moved, nodeName }) {
      showEach(list, page.items, ({ id }) => id, newRow);
      page.items.forEach((circuit, place) => {
        const row = list.children[place];
        const [name, state, remove, facts] = row.children;
        const isChosen = circuit.id === chosenId;
        const hasMoved = circuit.state === "up" && moved.some(({ id }) => id === circuit.id);
        row.classList.toggle("moved", hasMoved);
        name.ariaPressed = String(isChosen);
        remove.toggleAttribute("hidden", Boolean(circuit.router));
        fill(state, hasMoved && h("small", {}, "moved"), badge(circuit.state));
        fill(facts, ...factsOf(circuit, isChosen, live, nodeName));
      });
      list.hidden = page.total === 0;
      none.hidden = !list.hidden;
      explore.href = `/networks/${live.network}`;
      pages.show(offset, page.total);
    },
  };
}

/** @param {Circuit} circuit @param {boolean} isChosen @param {Live} live @param {(id: string) => string} nodeName */
function factsOf(circuit, isChosen, { capacityUnit }, nodeName) {
  const { state, task, result, bandwidth, sticky, router } = circuit;
  const ends = result ? [result.source, result.target].map(nodeName) : [task.source ?? "…", task.target ?? "…"];
  const facts = [
    ends.join(" → "),
    state === "up" && result && labelled("cost", amount(result.cost, result.unit)),
    bandwidth && labelled("bandwidth", quantity(bandwidth, capacityUnit)),
    isPair(task) && "protected",
    task.group && `group ${task.group}`,
    sticky && "sticky",
  ];
  const constraints = isChosen && constraintsInWords(task);
  return [
    h("p", { class: "muted" }, facts.filter(Boolean).join(" · ")),
    router && h("p", { class: "muted" }, routerInWords(router)),
    router?.mismatch && h("p", { class: "why" }, h("strong", {}, "⚠ Mismatch: "), router.mismatch),
    (state === "down" || circuit.error) && h("p", { class: "why" }, whatIsWrong(circuit)),
    constraints && h("p", { class: "muted" }, `Asks for: ${constraints}`),
  ];
}

/** @param {NonNullable<Circuit["router"]>} router */
function routerInWords({ address, delegated, narrowed }) {
  const control = delegated ? `Delegated by router ${address}` : `Only reported by router ${address}, so never moved`;
  return narrowed ? `${control} · narrowed to fit its label depth, so a cheaper route may exist` : control;
}

/** A number without a unit needs a word to say what it is. @param {string} label @param {string} figure */
function labelled(label, figure) {
  return /\d$/.test(figure) ? `${label} ${figure}` : figure;
}

/** @param {Circuit} circuit */
function whatIsWrong({ error, waitingFor, result }) {
  return error ?? (waitingFor ? WAITING[waitingFor] : result && verdict(result, result, false));
}
