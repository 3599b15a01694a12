// A question about a network: as the query of a URL, and as a list of constraints that can each be dropped.

/** @import {Question} from "./types.js" */
import { quantity } from "./format.js";

/** @typedef {{key: string, text: string, tone: "avoid" | "pass" | "other", without: (question: Question) => Question}} Constraint */

export const ENDS = /** @type {const} */ (["source", "target"]);
const TEXTS = /** @type {const} */ ([...ENDS, "minimize", "distinct", "disjoint", "risks", "overlap", "group"]);
const LISTS = /** @type {const} */ ([
  "via",
  "viaDomains",
  "avoidNodes",
  "avoidDomains",
  "linkFilters",
  "riskValues",
  "diverseFrom",
]);

/** The parameters are the API's fields. A link takes two in a row, and a limit is written as in delay=30 or delay=1.5ms. @param {URLSearchParams} query */
export function questionOf(query) {
  /** @type {Question} */
  const question = {};
  for (const field of TEXTS) if (query.get(field)) question[field] = query.get(field) ?? "";
  for (const field of LISTS) if (query.has(field)) question[field] = query.getAll(field);
  const ends = query.getAll("avoidLinks");
  if (ends.length > 0) question.avoidLinks = d3.range(0, ends.length, 2).map((at) => ends.slice(at, at + 2));
  const limits = query.getAll("max").map((limit) => limit.split(/=(?=[^=]*$)/));
  if (limits.length > 0)
    question.max = Object.fromEntries(limits.map(([metric, most = ""]) => [metric, limitOf(most)]));
  if (query.has("alternatives")) question.alternatives = Number(query.get("alternatives"));
  return question;
}

/** What is no plain number stays text, for the server to read or refuse. @param {string} text */
function limitOf(text) {
  return text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** @param {Question} question */
export function queryOf(question) {
  const query = new URLSearchParams();
  for (const field of [
    ...TEXTS,
    ...LISTS,
    /** @type {const} */ ("avoidLinks"),
    /** @type {const} */ ("alternatives"),
  ]) {
    for (const value of [question[field] ?? []].flat(2)) if (value !== "") query.append(field, String(value));
  }
  for (const [metric, most] of Object.entries(question.max ?? {})) query.append("max", `${metric}=${most}`);
  return query;
}

/** Whether it asks for a working route and a backup. @param {Question} [question] */
export function isPair({ disjoint, diverseFrom, group } = {}) {
  return Boolean(disjoint && !diverseFrom?.length && !group);
}

/**
 * Without the other routes that a field names. If no others are left to keep apart from, it asks for one plain route.
 * @template {Question} Q @param {Q} question @param {"diverseFrom" | "group"} field @returns {Q}
 */
export function withoutOthers(question, field) {
  const rest = { ...question, [field]: undefined };
  return isPair(rest) && !isPair(question) ? { ...rest, disjoint: undefined, overlap: undefined } : rest;
}

/**
 * Two constraints with one key are the same, as a question's and its conflict's are.
 * @param {Question} question @param {(name: string) => string} [shown] a node's name for people
 * @returns {Constraint[]}
 */
export function constraintsOf(question, shown = (name) => name) {
  /** @param {(typeof LISTS)[number] | "avoidLinks"} field @param {Constraint["tone"]} tone @param {(names: string[]) => string} text */
  const entries = (field, tone, text) =>
    (question[field] ?? []).map((entry) => {
      const key = JSON.stringify(entry);
      /** @param {Question} from */
      const without = (from) => ({ ...from, [field]: from[field]?.filter((other) => JSON.stringify(other) !== key) });
      return { key: field + key, tone, text: text([entry].flat()), without };
    });
  /** @param {string} key @param {string} text @param {(from: Question) => Question} change @returns {Constraint} */
  const single = (key, text, change) => ({
    key,
    tone: "other",
    text,
    without: (from) => ({ ...from, ...change(from) }),
  });
  const {
    minimize,
    alternatives,
    distinct = "domains",
    disjoint,
    overlap,
    diverseFrom,
    group,
    risks,
    riskValues,
  } = question;
  const sharing = `sharing ${overlap ? "the fewest" : "no"} ${disjoint}`;
  const pinnedEnds = diverseFrom?.length && `${shown(diverseFrom[0])} → ${shown(diverseFrom[diverseFrom.length - 1])}`;
  const risksInWords = `${disjoint && !overlap ? "no shared risk" : "risks"} in ${risks}${riskValues?.length ? ` (${riskValues.join(", ")})` : ""}`;
  return [
    ...entries("via", "pass", ([node]) => `via ${shown(node)}`),
    ...entries("viaDomains", "pass", ([domain]) => `via domain ${domain}`),
    ...entries("avoidNodes", "avoid", ([node]) => `avoid ${shown(node)}`),
    ...entries("avoidDomains", "avoid", ([domain]) => `avoid domain ${domain}`),
    ...entries("avoidLinks", "avoid", (ends) => `avoid link ${ends.map(shown).join(" – ")}`),
    ...entries("linkFilters", "other", ([filter]) => `links with ${filter}`),
    ...Object.entries(question.max ?? {}).map(([metric, most]) =>
      single(`max ${metric}`, `${metric} at most ${quantity(most)}`, ({ max = {} }) => ({
        max: Object.fromEntries(Object.entries(max).filter(([other]) => other !== metric)),
      })),
    ),
    ...(minimize ? [single("minimize", `minimise ${minimize}`, () => ({ minimize: undefined }))] : []),
    ...(alternatives
      ? [
          single("alternatives", `${alternatives} alternatives by ${distinct}`, () => ({
            alternatives: undefined,
            distinct: undefined,
          })),
        ]
      : []),
    ...(isPair(question)
      ? [single("disjoint", `backup ${sharing}`, () => ({ disjoint: undefined, overlap: undefined }))]
      : []),
    ...(pinnedEnds
      ? [single("diverseFrom", `${sharing} with the route ${pinnedEnds}`, (from) => withoutOthers(from, "diverseFrom"))]
      : []),
    ...(group ? [single("group", `${sharing} in group ${group}`, (from) => withoutOthers(from, "group"))] : []),
    ...(overlap ? [single("overlap", "least overlap", () => ({ overlap: undefined }))] : []),
    ...(risks ? [single("risks", risksInWords, () => ({ risks: undefined, riskValues: undefined }))] : []),
  ];
}

/** @param {Question} question @param {(name: string) => string} [shown] */
export function constraintsInWords(question, shown) {
  return constraintsOf(question, shown)
    .map((constraint) => constraint.text)
    .join("; ");
}
