// What overlapping routes share, and whether each part could be avoided.

/** @import {Route, Shared, Status} from "./types.js" */
import { h } from "./dom.js";
import { count, nameOf } from "./format.js";
import { hopsOn } from "./route-overlay.js";

/**
 * Nothing if the routes may not overlap.
 * @param {{shared?: Shared[], status: Status}} answer @param {Route[]} routes
 */
export function sharedList({ shared, status }, routes) {
  if (!shared) return null;
  if (shared.length === 0) return h("p", {}, "The routes share nothing.");
  const proved = status === "optimal";
  const avoidable = proved ? "avoidable only by sharing something else" : "may yet be avoidable";
  const stops = new Map(routes.flatMap((route) => route.stops).map((stop) => [stop.id, stop]));
  /** @param {Shared} part */
  const title = ({ link, node, domain, risk, links }) => {
    if (risk !== undefined) return `Risk ${risk}`;
    if (domain !== undefined) return `Domain ${domain}`;
    if (node !== undefined) return `Node ${nameOf(stops.get(node) ?? { id: node })}`;
    return `Link ${hopsOn(routes, links)[0]?.map(nameOf).join(" – ") ?? link}`;
  };
  return h(
    "div",
    { class: "stack tight shared-list" },
    h("p", {}, `The routes share ${count(shared.length, "thing")}${proved ? ", the fewest possible" : ""}:`),
    h(
      "ul",
      { tabIndex: 0 },
      ...shared.map((part) =>
        h(
          "li",
          {},
          h("strong", {}, title(part)),
          `: ${part.unavoidable ? "unavoidable, every route uses it" : avoidable}`,
        ),
      ),
    ),
  );
}
