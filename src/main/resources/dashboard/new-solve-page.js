// The form for a solve. It begins from an earlier solve or from a question, and the history keeps its edits, so Back and reload lose nothing.

/** @import {Network, Request} from "./types.js" */
import { ask, startSolve } from "./api.js";
import { card, empty, failure, fill, h, loading, navigate } from "./dom.js";
import { questionOf } from "./question.js";
import { solveOptions } from "./solve-options.js";
import { taskEditor } from "./task-editor.js";

/** @param {AbortSignal} signal */
export function newSolvePage(signal) {
  document.title = "New solve · idpc";
  const page = h("div", { class: "stack roomy" }, loading("Loading…"));
  Promise.all([firstRequest(), ask("/networks")]).then(
    ([request, networks]) => fill(page, h("h1", {}, "New solve"), setup(request, networks.items, signal)),
    (error) => fill(page, failure(error)),
  );
  return page;
}

/** @returns {Promise<Request>} */
async function firstRequest() {
  const query = new URLSearchParams(location.search);
  if (history.state?.tasks) return history.state;
  const from = query.get("from");
  if (from) return (await ask(`/solves/${encodeURIComponent(from)}?taskResults=false`)).request;
  return { tasks: query.getAll("network").map((network) => ({ ...questionOf(query), network })) };
}

/** @param {Request} first @param {Network[]} networks @param {AbortSignal} signal */
function setup(first, networks, signal) {
  if (networks.length === 0)
    return card("Tasks", empty("There is no network yet", h("a", { href: "/" }, "Upload one")));
  const request = () => ({ ...options.values(), tasks: tasks.values() });
  const remember = () => form.isConnected && history.replaceState(request(), "");
  const tasks = taskEditor(first.tasks, networks, remember, signal);
  const options = solveOptions(first);
  const problem = h("div");
  const solve = h("button", { class: "primary large" }, "Solve");

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    remember();
    solve.disabled = true;
    try {
      navigate(`/solves/${await startSolve(request())}`);
    } catch (error) {
      fill(problem, failure(error));
      solve.disabled = false;
    }
  }

  const form = h(
    "form",
    { class: "stack", onsubmit: submit, onchange: remember },
    card("Search", options.element, problem, solve),
    card("Tasks", tasks.element),
  );
  return h("div", { class: "setup" }, form, tasks.preview);
}
