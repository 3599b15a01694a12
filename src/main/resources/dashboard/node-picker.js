// A text box that suggests a network's nodes, and perhaps its domains and other parts (an ARIA combobox).

/** @import {NetworkNode} from "./types.js" */
import { ask } from "./api.js";
import { fill, h, throttle } from "./dom.js";
import { nameOf, plain } from "./format.js";

/** @typedef {{text: string, about: string, onPick: () => void}} Other */
/** @typedef {{node: NetworkNode} | Other} Suggestion */

const MOST_SUGGESTIONS = 8;
let pickers = 0;

/**
 * @param {string} title @param {string} network
 * @param {(node: NetworkNode | null) => void} onPick null for a name that was typed, and not picked
 * @param {(domain: string) => void} [onDomain]
 * @param {(typed: string, most: number) => Other[]} [othersLike]
 */
export function nodePicker(title, network, onPick, onDomain, othersLike) {
  const list = h("ul", {
    id: `suggestions-${++pickers}`,
    role: "listbox",
    "aria-label": "Suggestions",
    hidden: true,
    tabIndex: -1,
  });
  const input = h("input", {
    role: "combobox",
    autocomplete: "off",
    placeholder: "Search…",
    "aria-controls": list.id,
    "aria-expanded": false,
  });
  /** Labels repeat, so a chosen node is remembered by its id. @type {NetworkNode | null} */
  let chosen = null;
  /** @type {Suggestion[]} */
  let found = [];
  let foundFor = "";
  let marked = 0;

  /** @param {Suggestion[]} suggestions */
  function suggest(suggestions) {
    found = suggestions;
    list.hidden = found.length === 0;
    input.ariaExpanded = String(!list.hidden);
    if (list.hidden) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", `${list.id}-${marked}`);
    fill(
      list,
      ...found.map((suggestion, index) =>
        h(
          "li",
          {
            id: `${list.id}-${index}`,
            role: "option",
            "aria-selected": index === marked,
            onclick: () => pick(suggestion),
          },
          textOf(suggestion),
          h("small", {}, "node" in suggestion ? about(suggestion.node) : suggestion.about),
        ),
      ),
    );
  }

  /** @param {NetworkNode} node */
  function set(node) {
    chosen = node;
    input.value = nameOf(node);
    suggest([]);
  }

  /** @param {Suggestion} suggestion */
  function pick(suggestion) {
    set("node" in suggestion ? suggestion.node : { id: "" });
    if ("node" in suggestion) onPick(suggestion.node);
    else suggestion.onPick();
  }

  async function search() {
    const text = input.value;
    /** @type {{items: NetworkNode[], domains: string[]}} */
    const { items, domains } = await ask(
      `/networks/${network}/nodes?${new URLSearchParams({ q: text, limit: String(MOST_SUGGESTIONS) })}`,
    ).catch(() => ({ items: [], domains: [] }));
    if (text !== input.value || chosen || document.activeElement !== input) return;
    const all = [
      ...items.map((node) => ({ node })),
      ...(onDomain ? domains.map((domain) => ({ text: domain, about: "domain", onPick: () => onDomain(domain) })) : []),
      ...(othersLike?.(text, MOST_SUGGESTIONS) ?? []),
    ];
    [foundFor, marked] = [text, 0];
    suggest(d3.sort(all, (suggestion) => rank(suggestion, text)).slice(0, MOST_SUGGESTIONS));
  }

  const searchSoon = throttle(120, search);
  input.oninput = () => {
    chosen = null;
    searchSoon();
  };
  input.onchange = () => chosen || onPick(null);
  input.onblur = () => suggest([]);
  list.onmousedown = (event) => event.preventDefault();
  input.onkeydown = async (event) => {
    if (event.key === "Enter" && !chosen && input.value) {
      event.preventDefault();
      // The suggestions may still be those of an earlier letter.
      if (foundFor !== input.value || list.hidden) await search();
      if (!chosen && found[marked]) pick(found[marked]);
      else if (!chosen) onPick(null);
    } else if (!list.hidden && ["ArrowDown", "ArrowUp", "Escape"].includes(event.key)) {
      event.preventDefault();
      marked = (marked + (event.key === "ArrowUp" ? found.length - 1 : 1)) % found.length;
      suggest(event.key === "Escape" ? [] : found);
    }
  };
  return {
    element: h("div", { class: "picker" }, h("label", {}, title, input), list),
    input,
    set,
    value: () => chosen?.id ?? input.value,
    /** @param {boolean} [byLabel] */
    name: (byLabel) => (chosen?.id ? nameInTask(chosen, byLabel) : input.value),
  };
}

/** Where labels come first, the server takes an id for one only if it is marked. @param {NetworkNode} node @param {boolean} [byLabel] */
export function nameInTask(node, byLabel) {
  return (byLabel ? "id:" : "") + node.id;
}

/** @param {Suggestion} suggestion */
function textOf(suggestion) {
  return "node" in suggestion ? nameOf(suggestion.node) : suggestion.text;
}

/** @param {NetworkNode} node */
function about({ id, label, domain }) {
  return [domain && `in ${domain}`, label && `id ${id}`].filter(Boolean).join(", ");
}

/** The server ranks nodes and domains apart. This puts them in one order. @param {Suggestion} suggestion @param {string} typed */
function rank(suggestion, typed) {
  const names = [textOf(suggestion), "node" in suggestion ? suggestion.node.id : ""].map(plain);
  return names.includes(plain(typed)) ? 0 : names.some((name) => name.startsWith(plain(typed))) ? 1 : 2;
}
