// The examples on the first page.

/** @import {NetworkNode, Question, Request} from "./types.js" */

/**
 * One with a solve opens the form for it, one that is live becomes a live network, and a placement starts at once.
 * Any other opens the explorer.
 * @typedef {object} Example
 * @property {string} file
 * @property {string} title
 * @property {string} text
 * @property {Omit<Request, "tasks"> & {tasks: Question[]}} [solve]
 * @property {{capacity: string, circuits: (Question & {id: string, bandwidth: number, sticky?: boolean})[]}} [live]
 * @property {Omit<Request, "tasks">} [placement]
 */

/** @param {string} source @param {string} target @param {number[]} domains */
const avoidingEach = (source, target, domains) =>
  domains.map((domain) => ({ source, target, avoidDomains: [String(domain)] }));

/** A demand from each node to each other one: many small, and a few large. @param {NetworkNode[]} nodes */
export function seededDemands(nodes) {
  const size = d3.randomLogNormal.source(d3.randomLcg(1))(0, 1);
  return d3
    .cross(nodes, nodes)
    .filter(([source, target]) => source !== target)
    .map(([source, target]) => ({ source: source.id, target: target.id, bandwidth: Math.ceil(10 * size()) / 10 }));
}

/** @type {Example[]} */
export const EXAMPLES = [
  {
    file: "europe",
    title: "A forced detour",
    text: "Lisbon to Berlin. The shortest way leaves France and comes back, so it is not allowed.",
  },
  {
    file: "europe",
    title: "A live network",
    text: "A dozen circuits that stay routed. Fail Bilbao – Bordeaux or London – Amsterdam, and watch them move.",
    live: {
      capacity: "capacity",
      circuits: [
        { id: "research", source: "Lisbon", target: "Berlin", bandwidth: 30 },
        { id: "broadcast", source: "Madrid", target: "Paris", bandwidth: 40 },
        { id: "telemetry", source: "Bilbao", target: "Lyon", bandwidth: 20, sticky: true },
        { id: "trading", source: "Berlin", target: "Vienna", bandwidth: 30, disjoint: "links" },
        { id: "mirror-a", source: "Frankfurt", target: "Budapest", bandwidth: 10, group: "mirrors", disjoint: "links" },
        { id: "mirror-b", source: "Hamburg", target: "Budapest", bandwidth: 10, group: "mirrors", disjoint: "links" },
        { id: "banking", source: "Paris", target: "Frankfurt", bandwidth: 40 },
        { id: "cloud", source: "Barcelona", target: "London", bandwidth: 150 },
        { id: "archive", source: "London", target: "Hamburg", bandwidth: 60 },
        { id: "weather", source: "Rome", target: "Munich", bandwidth: 25 },
        { id: "voice", source: "Dublin", target: "Brussels", bandwidth: 5 },
        { id: "shipping", source: "Copenhagen", target: "Warsaw", bandwidth: 8 },
      ],
    },
  },
  {
    file: "europe",
    title: "A traffic matrix",
    text: "870 demands share the links, and not all fit. Watch the links fill, and see where capacity would help.",
    placement: { name: "A traffic matrix on Europe", capacity: "capacity", timeLimitMs: 10_000 },
  },
  {
    file: "layers",
    title: "The paper's algorithm",
    text: "N-dMFEA-II on four tasks. Replay how the population converges and the RMP matrix moves.",
    solve: {
      name: "N-dMFEA-II on four tasks",
      algorithm: "dmfea2",
      tasks: [
        ["1", "302"],
        ["4", "302"],
        ["1", "263"],
        ["71", "298"],
      ].map(([source, target]) => ({ source, target })),
    },
  },
  {
    file: "grid",
    title: "Related tasks",
    text: "Two families of five, each with one domain down. They mend one another's routes, and the matrix finds the families.",
    solve: {
      name: "Two families of related tasks",
      timeLimitMs: 8000,
      tasks: [...avoidingEach("1", "2500", [11, 12, 13, 14, 15]), ...avoidingEach("50", "2451", [22, 23, 24, 25, 26])],
    },
  },
  {
    file: "maze",
    title: "A hard one",
    text: "4,502 nodes in 186 tangled domains. Watch the cost fall towards the lower bound.",
    solve: { timeLimitMs: 20_000, tasks: [{}] },
  },
];
