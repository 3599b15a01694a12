// The examples on the first page.

/** @import {Question, Request} from "./types.js" */

/**
 * One with a solve opens the form for it. Any other opens the explorer.
 * @typedef {{file: string, title: string, text: string, solve?: Omit<Request, "tasks"> & {tasks: Question[]}}} Example
 */

/** @param {string} source @param {string} target @param {number[]} domains */
const avoidingEach = (source, target, domains) =>
  domains.map((domain) => ({ source, target, avoidDomains: [String(domain)] }));

/** @type {Example[]} */
export const EXAMPLES = [
  {
    file: "europe",
    title: "A forced detour",
    text: "Lisbon to Berlin. The shortest way leaves France and comes back, so it is not allowed.",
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
