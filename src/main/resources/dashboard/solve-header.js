// The top of a solve's page: its title, its state, what it was asked with, and what can be done with it.

/** @import {Progress, Solve} from "./types.js" */
import { send, startSolve } from "./api.js";
import { action, badge, empty, fill, h, loading, navigate, notes, notice } from "./dom.js";
import { count, duration, moment, short } from "./format.js";
import { optimizeLive } from "./live-networks.js";
import { isActive } from "./live.js";
import { isPlacement, settingsOf } from "./settings.js";

/** @param {Solve} first */
export function solveHeader(first) {
  const { id, title, request, createdAt } = first;
  const problem = h("div");
  const cancel = action("Cancel", problem, () => send(`/solves/${id}/cancel?taskResults=false`, "POST"));
  const placing = isPlacement(request);
  const restart = () =>
    request.live
      ? optimizeLive(request.live, request.timeLimitMs)
      : startSolve({ ...request, seed: (request.seed ?? 1) + 1 });
  const again = action("Run again", problem, async () => navigate(`/solves/${await restart()}`));
  again.title = request.live ? "On the live network as it is now" : "With the next seed";
  const form = `/solves/${placing ? "place" : "new"}?from=${id}`;
  const edit = !request.live && h("a", { class: "button", href: form }, "Edit and run");
  const remove = action(
    "Remove",
    problem,
    async () =>
      confirm("Remove this solve and its result?") && send(`/solves/${id}`, "DELETE").then(() => navigate("/solves")),
  );
  const state = h("span", { id: "state", role: "status" });
  const facts = h("p", { class: "muted" });
  const bar = h("progress", { "aria-label": "Share of the budget spent" });
  return {
    element: h(
      "div",
      { class: "stack tight" },
      h(
        "div",
        { class: "row" },
        h("h1", {}, title),
        state,
        h("div", { class: "row actions" }, cancel, again, edit, remove),
      ),
      facts,
      settings(first),
      bar,
      problem,
    ),
    /** @param {Solve} solve @param {Progress[]} history */
    show(solve, history) {
      const { progress } = solve;
      if (!state.textContent?.endsWith(solve.state)) fill(state, badge(solve.state));
      cancel.hidden = bar.hidden = !isActive(solve);
      remove.hidden = isActive(solve);
      bar.value = progress?.fraction ?? 0;
      const parts = [
        placing ? "placement" : (request.algorithm ?? "auto"),
        `seed ${request.seed ?? 1}`,
        moment(createdAt),
      ];
      if (progress) parts.push(duration(progress.elapsedMs));
      if (progress && placing) parts.push(count(progress.generation, "round"));
      else if (progress?.evaluations) {
        const since = isActive(solve)
          ? history.findLast((point) => point.elapsedMs < progress.elapsedMs - 1000)
          : undefined;
        const rate =
          (1000 * (progress.evaluations - (since?.evaluations ?? 0))) /
          Math.max(1, progress.elapsedMs - (since?.elapsedMs ?? 0));
        parts.push(
          count(progress.generation, "generation"),
          count(progress.evaluations, "evaluation"),
          `${short(rate)} evaluations a second`,
        );
      }
      facts.textContent = parts.join(" · ");
    },
  };
}

/** A solve's error and warnings. They are drawn only when they change, so that open notes stay open. */
export function solveNotices() {
  const element = h("div", { class: "stack" });
  let shown = "";
  return {
    element,
    /** @param {string | null} error @param {string[]} warnings */
    show(error, warnings) {
      if (shown !== (shown = JSON.stringify([error, warnings])))
        fill(element, error && notice("error", error), notes(warnings));
    },
  };
}

/** What stands in for the answer of a solve that has none. @param {Solve} solve */
export function noAnswerYet(solve) {
  if (isActive(solve)) return loading(solve.state === "queued" ? "Waiting for its turn…" : "Starting…");
  const cause = solve.state === "failed" ? "failed" : solve.state === "cancelled" ? "was cancelled" : "stopped";
  return empty(`The solve ${cause} before it had a result`, "Run it again to start afresh.");
}

/** Folded, it names what the request set. @param {Solve} solve */
function settings(solve) {
  const all = settingsOf(solve);
  const given = all.filter((setting) => setting.given).map(({ title, value }) => `${title}: ${value}`);
  return h(
    "details",
    { class: "notes settings" },
    h(
      "summary",
      {},
      h("strong", {}, "Parameters and constraints: "),
      h("span", {}, given.join(" · ") || "all defaults"),
    ),
    h(
      "dl",
      {},
      ...all.map(({ title, value, given }) =>
        h("div", { class: given ? "differs" : "" }, h("dt", {}, title), h("dd", {}, value)),
      ),
    ),
  );
}
