// The list of tasks to solve, and the picture of a network on which their ends can be clicked.

/** @import {Network, NetworkNode, Task} from "./types.js" */
import { ask, sketchOf } from "./api.js";
import { chipsOf, constraintEditor } from "./constraint-editor.js";
import { failure, fill, h, select } from "./dom.js";
import { amount } from "./format.js";
import { networkView } from "./network-view.js";
import { nameInTask, nodePicker } from "./node-picker.js";
import { placeMenu } from "./place-menu.js";
import { ENDS, withoutOthers } from "./question.js";
import { risksOf } from "./risks.js";
import { diversityOverlay } from "./route-overlay.js";

/** @typedef {{task: Task, network?: Network, ends: ReturnType<typeof nodePicker>[], chips: HTMLElement, group: HTMLInputElement, element: HTMLElement}} Row */

const MOST_ROWS = 50;

/** The fields on which the tasks of a group must agree. @param {Task} task */
function rulesOf({ disjoint, risks, riskValues, overlap, minimize }) {
  return { disjoint: disjoint ?? "links", risks, riskValues, overlap, minimize };
}

/** @param {Task[]} first @param {Network[]} networks @param {() => void} onChange @param {AbortSignal} signal */
export function taskEditor(first, networks, onChange, signal) {
  /** @type {Row[]} */
  let rows = [];
  /** @type {Row | undefined} */
  let active;
  let unlisted = first.slice(MOST_ROWS);
  const list = h("div", { class: "stack task-rows" });
  const hint = h("p", { class: "muted" });
  const constraints = h("div", { class: "without-chips" });
  /** @param {NetworkNode} node */
  const named = (node) => nameInTask(node, active?.network?.options.byLabel);
  /** @param {Partial<Task>} task */
  const edit = (task) => active && update(active, { ...task, network: active.task.network });
  const menu = placeMenu(named, (_node, { via = [] }) => via.length, edit);
  const view = networkView(
    {
      onClick(place, at) {
        const task = active?.task;
        const free = ENDS.find((end) => !(task?.[end] ?? active?.network?.[end]));
        if (!place || !task) menu.close();
        else if (free && "node" in place) edit({ ...task, [free]: named(place.node) });
        else menu.open(place, task, at);
      },
    },
    signal,
  );
  view.element.append(menu.element);
  const preview = h("section", { class: "card stack preview" }, view.element, hint, constraints);
  /** @type {{network: string, editor: ReturnType<typeof constraintEditor>} | undefined} */
  let editing;

  /** @param {Row} row @param {Task} task */
  function update(row, task) {
    row.task = task;
    row.group.value = task.group ?? "";
    active = row;
    for (const other of othersIn(task.group, row)) {
      other.task = { ...other.task, ...rulesOf(task) };
      showChips(other);
    }
    unlisted = unlisted.map((other) =>
      task.group && other.group === task.group ? { ...other, ...rulesOf(task) } : other,
    );
    onChange();
    draw();
  }

  /** @param {string | undefined} group @param {Row} row */
  function othersIn(group, row) {
    return rows.filter((other) => group && other !== row && other.task.group === group);
  }

  /** A task that joins a group takes on its rules. @param {Row} row @param {string} group */
  function join(row, group) {
    if (!group) return update(row, withoutOthers(row.task, "group"));
    const model = othersIn(group, row)[0]?.task ?? unlisted.find((task) => task.group === group) ?? row.task;
    update(row, { ...row.task, ...rulesOf(model), group, alternatives: undefined, distinct: undefined });
  }

  /** @param {Row} row @param {(name: string) => string} [shown] */
  function showChips(row, shown) {
    fill(row.chips, ...chipsOf(row.task, (task) => update(row, { ...task, network: row.task.network }), shown));
  }

  async function draw() {
    const row = active;
    rows.forEach((other) => other.element.classList.toggle("active", other === row && rows.length > 1));
    preview.hidden = !row?.network;
    if (!row?.network) return;
    try {
      const { id } = row.network;
      const [sketch, risks, choices] = await Promise.all([
        sketchOf(id),
        risksOf(id, row.task),
        editing?.network === id ? null : ask(`/networks/${id}/attributes`),
      ]);
      if (row !== active) return;
      if (choices)
        fill(constraints, (editing = { network: id, editor: constraintEditor(choices, edit) }).editor.element);
      editing?.editor.show(row.task);
      /** @param {string} [name] */
      const nodeOf = (name) =>
        sketch.level === "nodes" ? sketch.nodes.find((node) => named(node) === name) : undefined;
      const ends = ENDS.map((end) => nodeOf(row.task[end] ?? row.network?.[end] ?? undefined));
      ends.forEach(
        (node, index) => node && document.activeElement !== row.ends[index].input && row.ends[index].set(node),
      );
      showChips(row, (name) => nodeOf(name)?.label ?? name);
      hint.textContent =
        sketch.level === "nodes"
          ? "Click a node or a link to change the task that is shown."
          : "Each dot is a whole domain. Click one to avoid it or to pass through it.";
      await view.show(
        sketch,
        {
          ...diversityOverlay(row.task, sketch, risks),
          ends,
          via: row.task.via?.map(nodeOf),
          avoidedDomains: row.task.avoidDomains,
        },
        "never",
      );
    } catch (error) {
      fill(hint, failure(error));
    }
  }

  /** @param {Task} task */
  function add(task) {
    const network = networks.find(({ id }) => id === task.network);
    const ends = ENDS.map((end, index) =>
      nodePicker(index ? "Target" : "Source", task.network, () =>
        update(row, { ...row.task, [end]: ends[index].name(network?.options.byLabel) || undefined }),
      ),
    );
    const remove = h("button", { type: "button", class: "quiet", "aria-label": "Remove this task" }, "✕");
    const chips = h("div", { class: "chips" });
    const group = h("input", {
      value: task.group ?? "",
      maxLength: 200,
      placeholder: "Tasks of one group get disjoint routes",
    });
    group.onchange = () => join(row, group.value.trim());
    const title = h("span", { class: "eyebrow" }, network?.name ?? "A network that has been removed");
    /** @type {Row} */
    const row = {
      task,
      network,
      ends,
      chips,
      group,
      element: h(
        "div",
        { class: "task-row" },
        title,
        ...ends.map((end) => end.element),
        remove,
        h("label", { class: "group" }, "Group", group),
        chips,
      ),
    };
    showChips(row);
    ends.forEach((end, index) => {
      end.set({ id: task[ENDS[index]] ?? network?.[ENDS[index]] ?? "" });
      end.input.required = true;
      end.input.onfocus = () => update(row, row.task);
    });
    remove.onclick = () => {
      row.element.remove();
      rows = rows.filter((other) => other !== row);
      active = rows.at(-1);
      onChange();
      draw();
    };
    rows.push(row);
    list.append(row.element);
    return row;
  }

  first.slice(0, MOST_ROWS).forEach(add);
  active = rows[0];
  const on = select(
    networks.map(({ id, name }) => [id, `${name} (${id.slice(0, 6)})`]),
    { "aria-label": "Network of the next task" },
  );
  on.value = active?.network?.id ?? on.value;
  const another = h("button", { type: "button" }, "+ Add a task on");
  another.onclick = () => {
    const row = add({ network: on.value });
    update(row, row.task);
  };
  draw();
  return {
    element: h(
      "div",
      { class: "stack" },
      list,
      unlisted.length > 0 && h("p", { class: "muted" }, `${amount(unlisted.length)} more tasks stay as they are.`),
      h("div", { class: "adder" }, another, on),
    ),
    preview,
    values: () => [...rows.map((row) => row.task), ...unlisted],
  };
}
