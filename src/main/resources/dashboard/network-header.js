// A network's name and size, how its file was read, and the choice of another reading.

/** @import {Network} from "./types.js" */
import { ask, send } from "./api.js";
import { action, failure, fill, h, navigate, notes, select } from "./dom.js";
import { sizeOf } from "./format.js";
import { withoutFlags } from "./reading-options.js";

/** @param {Network} network @returns {Promise<boolean>} whether the user went through with it */
export async function removeNetwork({ id, name }) {
  if (!confirm(`Remove the network “${name}”? Finished solves keep their results.`)) return false;
  await send(`/networks/${id}`, "DELETE");
  return true;
}

/** @param {Network} network @param {() => URLSearchParams} queryOfQuestion */
export function networkHeader(network, queryOfQuestion) {
  const { id, name, reading, directed, warnings } = network;
  const problem = h("div");

  /** @param {"weight" | "domain"} role @param {string} title @param {string[]} always */
  function choice(role, title, always) {
    const taken = reading?.[role].taken ?? (role === "weight" ? network.unit : null) ?? "none";
    const names = [...new Set([taken, ...(reading?.[role].others ?? []), ...always])];
    const field = select(
      names.map((other) => [other, other]),
      { disabled: names.length === 1 },
    );
    field.onchange = async () => {
      try {
        const next = await ask(`/networks/${id}/reread?${new URLSearchParams({ [role]: field.value })}`, "POST");
        const query = queryOfQuestion();
        // Under another attribute, the domains have other names.
        if (role === "domain") ["viaDomains", "avoidDomains"].forEach((field) => query.delete(field));
        navigate(`/networks/${next.id}?${query}`);
      } catch (error) {
        field.value = taken;
        fill(problem, failure(error));
      }
    };
    return h("label", { class: "inline" }, title, field);
  }

  const facts = [
    history.state?.nodeTable && `nodes from ${history.state.nodeTable}`,
    reading?.label.taken && `labels from “${reading.label.taken}”`,
    `links go ${directed ? "one way" : "both ways"}${reading?.direction.taken ? ` (${withoutFlags(reading.direction.taken)})` : ""}`,
  ];
  return h(
    "div",
    { class: "stack tight" },
    h(
      "div",
      { class: "row" },
      h("h1", {}, name),
      h("span", { class: "muted" }, sizeOf(network)),
      h(
        "div",
        { class: "row actions" },
        h("button", { onclick: () => navigate(`/solves/new?network=${id}&${queryOfQuestion()}`) }, "Set up a solve"),
        h("a", { class: "button", href: `/solves/place?network=${id}` }, "Place demands"),
        action("Remove", problem, async () => (await removeNetwork(network)) && navigate("/")),
      ),
    ),
    reading &&
      h(
        "div",
        { class: "row reading muted" },
        choice("weight", "Weight", ["hops"]),
        choice("domain", "Domain", []),
        facts.filter(Boolean).join(" · "),
      ),
    notes(warnings),
    problem,
  );
}
