// The API's JSON, as /openapi.json describes it.

/** @typedef {"queued" | "running" | "completed" | "cancelled" | "failed"} State */
/** @typedef {"optimal" | "feasible" | "infeasible" | "unknown"} Status */
/** @typedef {{id: string, label?: string, domain?: string, latitude?: number, longitude?: number}} NetworkNode */
/** @typedef {NetworkNode & {cost: number}} Stop */
/** @typedef {{status: Status, best: number | null, mean: number | null, spread?: number | null, bound: number | null, gap: number | null}} TaskProgress */
/** @typedef {{elapsedMs: number, generation: number, evaluations: number, fraction: number, tasks: TaskProgress[], rmp: number[][], placement?: Placement}} Progress */

/** @typedef {"proof" | "time" | "evaluations" | "stagnation" | "memory" | "cancel"} StopReason */
/** @typedef {{metrics: string[], attributes: string[]}} LinkChoices */
/** @typedef {{cost: number, domains: string[], stops: Stop[], links?: number[], totals?: Record<string, number>}} Route */
/** @typedef {Question & {network: string, id?: string, startFrom?: string[], bandwidth?: number | string}} Task */
/** @typedef {{link?: number, node?: string, domain?: string, risk?: string, links: number[], unavoidable: boolean}} Shared */

/**
 * @typedef {object} Sketch
 * @property {"nodes" | "domains" | "none"} level
 * @property {NetworkNode[]} nodes
 * @property {number[][]} links
 * @property {boolean} complete
 * @property {number[][]} [places] for each link, its places among the file's links
 * @property {{name: string, places: number[]}[]} [risks]
 */

/**
 * @typedef {object} Group
 * @property {string} name
 * @property {number[]} tasks
 * @property {Status} status
 * @property {number | null} cost
 * @property {number | null} lowerBound
 * @property {number | null} gap
 * @property {string | null} unit
 * @property {(Question & {id?: string})[]} [conflict]
 * @property {Shared[]} [shared]
 */

/**
 * @typedef {object} Question
 * @property {string} [source]
 * @property {string} [target]
 * @property {string[]} [via]
 * @property {string[]} [viaDomains]
 * @property {string[]} [avoidNodes]
 * @property {string[]} [avoidDomains]
 * @property {string[][]} [avoidLinks]
 * @property {string[]} [linkFilters]
 * @property {Record<string, number | string>} [max]
 * @property {string} [minimize]
 * @property {number} [alternatives]
 * @property {string} [distinct]
 * @property {string} [disjoint]
 * @property {string} [risks]
 * @property {string[]} [riskValues]
 * @property {string} [overlap]
 * @property {string[]} [diverseFrom]
 * @property {string} [group]
 */

/**
 * @typedef {object} Request
 * @property {Task[]} tasks
 * @property {string} [name]
 * @property {string} [algorithm]
 * @property {number} [seed]
 * @property {number} [timeLimitMs]
 * @property {number} [evaluations]
 * @property {number} [stagnation]
 * @property {string} [whatIf]
 * @property {string} [capacity] the link attribute that makes it a placement
 * @property {number} [scale]
 * @property {string} [live] the live network that it optimizes
 * @property {Record<string, number | string>} [parameters]
 */

/**
 * @typedef {object} Failure
 * @property {string} [domain]
 * @property {string} [node]
 * @property {number} [link]
 * @property {string} [risk]
 * @property {Stop[]} stops
 * @property {Status} status
 * @property {number | null} cost
 * @property {number | null} extraCost
 * @property {boolean} proved
 * @property {{detour: Stop[]}[]} routes
 */

/**
 * @typedef {object} Network
 * @property {string} id
 * @property {string} name
 * @property {number} nodeCount
 * @property {number} domainCount
 * @property {number} arcCount
 * @property {boolean} directed
 * @property {string | null} unit
 * @property {string | null} source
 * @property {string | null} target
 * @property {string[]} warnings
 * @property {Record<string, {taken: string | null, others: string[]}> | null} [reading]
 * @property {{byLabel?: boolean}} options
 * @property {string} createdAt
 */

/**
 * @typedef {object} TaskResult
 * @property {string} name
 * @property {string} source
 * @property {string} target
 * @property {Status} status
 * @property {number | null} cost
 * @property {number | null} lowerBound
 * @property {number | null} gap
 * @property {string | null} unit
 * @property {string[]} path
 * @property {number[]} [links]
 * @property {Shared[]} [shared]
 * @property {Record<string, number>} [totals]
 * @property {Route[]} [routes]
 * @property {Question} [constraints]
 * @property {Question} [conflict]
 * @property {Failure[]} [failures]
 * @property {string[]} domains
 * @property {Stop[]} stops
 * @property {"not-connected" | "every-route-reenters" | "end-avoided" | "constraints" | "no-room" | null} reason
 * @property {string} [id]
 * @property {number} [bandwidth]
 * @property {boolean} [placed]
 * @property {{cost: number, reenters: string | null, stops: Stop[]} | null} unconstrained
 */

/** @typedef {{link: string, place: number, source: string, target: string, load: number, capacity: number, price: number, turnedAway: number}} PlacedLoad */

/**
 * @typedef {object} Placement
 * @property {Status} status
 * @property {string | null} unit
 * @property {number} demands
 * @property {number} demandsPlaced
 * @property {number} asked
 * @property {number} placed
 * @property {number} placedBound
 * @property {number} cost
 * @property {number} lowerBound
 * @property {number} gap
 * @property {PlacedLoad[]} loads the fullest first
 */

/**
 * @typedef {object} Solve
 * @property {string} id
 * @property {State} state
 * @property {string} title
 * @property {string} createdAt
 * @property {Request} request
 * @property {Record<string, number | string>} [parameters]
 * @property {Progress | null} progress
 * @property {{warnings: string[], tasks: TaskResult[], groups?: Group[], placement?: Placement, stopReason?: StopReason} | null} result
 * @property {string | null} error
 */

/**
 * @typedef {object} Summary
 * @property {string} id
 * @property {State} state
 * @property {string} title
 * @property {string} createdAt
 * @property {string} algorithm
 * @property {number} taskCount
 * @property {number} found
 * @property {number} proved
 * @property {Status} status
 * @property {number | null} gap
 * @property {number | null} fraction
 * @property {number | null} cost
 * @property {string | null} unit
 * @property {number} elapsedMs
 * @property {Placement} [placement]
 */

/**
 * @typedef {object} Load
 * @property {number} running
 * @property {number} queued
 * @property {number} evaluators
 * @property {number} evaluatorUse
 * @property {number} evaluationsPerSecond
 * @property {number} heapUsedBytes
 * @property {number} heapMaxBytes
 * @property {{address: string, running: number, completed: number}[]} [workers]
 */

/** @typedef {(Load & {type: "load"}) | (Summary & {type: "solve"}) | {type: "removed", id: string} | {type: "missed"}} ServerEvent */

/** @typedef {{link?: string | string[], place?: number, node?: string, domain?: string, risk?: string, risks?: string, up?: boolean}} Change */
/** @typedef {{link: string, place: number, source: string, target: string, up: boolean, load: number, capacity: number | null, circuits?: number, price?: number}} LinkLoad */
/** @typedef {{total: number, next: number | null, items: Circuit[]}} CircuitPage */
/** @typedef {{number: number, time: string, id: string, state: "up" | "down", reason: string, cost: number | null, routes: {path: string[]}[]}} Move */

/**
 * @typedef {object} Live
 * @property {string} name
 * @property {string} network
 * @property {string | null} capacity
 * @property {string | null} capacityUnit
 * @property {number} revision
 * @property {boolean} settled
 * @property {{total: number, up: number, down: number, pending: number}} circuits
 * @property {Change[]} down
 * @property {string} [error] in a list, why it is not running
 * @property {string[]} warnings
 */

/**
 * @typedef {object} Circuit
 * @property {string} id
 * @property {"up" | "down" | "pending"} state
 * @property {Question} task
 * @property {number | string} [bandwidth]
 * @property {boolean} sticky
 * @property {TaskResult} [result]
 * @property {"room" | "repair"} [waitingFor]
 * @property {string} [error]
 * @property {{address: string, delegated: boolean, narrowed: boolean, mismatch?: string}} [router]
 */

/**
 * @typedef {{type: "snapshot"} | {type: "change", count: number, changes: Change[]} | {type: "topology"}
 *   | (Move & {type: "circuit"}) | {type: "removed", id: string} | {type: "settled", up: number, down: number}
 *   | {type: "missed"}} LiveEvent
 */

export {};
