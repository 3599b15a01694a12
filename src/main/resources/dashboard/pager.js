// The buttons that turn a long list's pages.

import { h } from "./dom.js";
import { amount } from "./format.js";

/** @param {number} size of a page @param {(offset: number) => void} onTurn */
export function pager(size, onTurn) {
  const range = h("span", { class: "muted small" });
  const [previous, next] = [h("button", {}, "← Previous"), h("button", {}, "Next →")];
  const element = h("div", { class: "row", hidden: true }, range, h("div", { class: "row actions" }, previous, next));
  return {
    element,
    /** @param {number} offset @param {number} total */
    show(offset, total) {
      element.hidden = total <= size;
      range.textContent = `${amount(offset + 1)}–${amount(Math.min(offset + size, total))} of ${amount(total)}`;
      Object.assign(previous, { disabled: offset === 0, onclick: () => onTurn(offset - size) });
      Object.assign(next, { disabled: offset + size >= total, onclick: () => onTurn(offset + size) });
    },
  };
}
