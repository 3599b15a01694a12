// The WebSockets, which reconnect by themselves.

/** @import {ApiError} from "./api.js" */
/** @import {LiveEvent, Progress, ServerEvent, Solve, State} from "./types.js" */
import { API, ask, isMissing } from "./api.js";
import { throttle } from "./dom.js";

const RETRY_MS = 1000;
/** The server sends its load every second, so this much silence is a dead connection. */
const SILENCE_MS = 6000;
const MOST_POINTS = 600;
const HISTORY_MS = 2000;

/** @param {string} path */
function open(path) {
  return new WebSocket(location.origin.replace(/^http/, "ws") + API + path);
}

/** @type {Set<(event: ServerEvent) => void>} */
const listeners = new Set();

/** @param {(event: ServerEvent) => void} listener @param {AbortSignal} signal */
export function onServerEvent(listener, signal) {
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
}

/** Keeps the stream of all events open for as long as the page is. @param {(online: boolean) => void} onStatus */
export function watchServer(onStatus) {
  const socket = open("/events");
  const retry = () => {
    clearTimeout(watchdog);
    socket.onclose = socket.onmessage = null;
    socket.close();
    onStatus(false);
    // A refused socket does not say why. A request does, and leads to the sign-in page if that is the reason.
    setTimeout(
      () =>
        ask("/solves?limit=1")
          .catch(() => null)
          .then(() => watchServer(onStatus)),
      RETRY_MS,
    );
  };
  let watchdog = setTimeout(retry, SILENCE_MS);
  socket.onclose = retry;
  socket.onopen = () => {
    onStatus(true);
    listeners.forEach((listener) => listener({ type: "missed" }));
  };
  socket.onmessage = (message) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(retry, SILENCE_MS);
    const event = JSON.parse(message.data);
    listeners.forEach((listener) => listener(event));
  };
}

/**
 * Follows a solve until it has finished. Its result comes without the tasks, which may be far too large for a page.
 * @param {string} id
 * @param {(solve: Solve, history: Progress[]) => void} onChange
 * @param {(error: ApiError) => void} onMissing
 * @param {AbortSignal} signal
 */
export function followSolve(id, onChange, onMissing, signal) {
  const socket = open(`/solves/${id}/events?taskResults=false`);
  /** @type {Solve} */
  let solve;
  /** @type {Progress[]} */
  let history = [];
  // Frames come by the clock. The generations between them are only in the server's history.
  const fetchHistory = async () => {
    const reply = await ask(`/solves/${id}/history`).catch(() => null);
    if (reply && !signal.aborted) onChange(solve, (history = extended(reply.items, solve.progress)));
  };
  const fetchHistorySoon = throttle(HISTORY_MS, () => void (isActive(solve) && fetchHistory()), signal);
  let seenActive = false;
  socket.onmessage = (message) => {
    const frame = JSON.parse(message.data);
    if (frame.type === "progress" && frame.generation > (history.at(-1)?.generation ?? 0) + 1)
      setTimeout(fetchHistorySoon);
    if (frame.type === "finished" && seenActive) fetchHistory();
    solve = frame.type === "progress" ? { ...solve, state: "running", progress: frame } : frame;
    history = frame.history ?? extended(history, solve.progress);
    seenActive ||= isActive(solve);
    if (frame.type === "finished") socket.onclose = null;
    if (signal.aborted) socket.close();
    else onChange(solve, history);
  };
  socket.onclose = async () => {
    const answer = signal.aborted ? null : await ask(`/solves/${id}?taskResults=false`).catch((error) => error);
    if (isMissing(answer)) onMissing(answer);
    else setTimeout(() => signal.aborted || followSolve(id, onChange, onMissing, signal), RETRY_MS);
  };
  signal.addEventListener("abort", () => socket.readyState === WebSocket.OPEN && socket.close());
}

/**
 * Follows a live network until it is removed. Each connection begins with a snapshot.
 * @param {string} path @param {(event: LiveEvent) => void} onEvent @param {() => void} onMissing @param {AbortSignal} signal
 */
export function followLive(path, onEvent, onMissing, signal) {
  /** @type {WebSocket} */
  let socket;
  const drop = () => {
    socket.onclose = socket.onmessage = null;
    if (socket.readyState === WebSocket.OPEN) socket.close();
    else socket.onopen = socket.close.bind(socket, 1000, "");
  };
  const connect = () => {
    if (signal.aborted) return;
    socket = open(`${path}/events`);
    socket.onmessage = (message) => onEvent(JSON.parse(message.data));
    socket.onclose = async () => {
      if (isMissing(await ask(path).catch((error) => error))) onMissing();
      else setTimeout(connect, RETRY_MS);
    };
  };
  connect();
  // This socket may be silent for long, so only the server's own stream shows that connections have died.
  onServerEvent(({ type }) => {
    if (type !== "missed" || socket.readyState !== WebSocket.OPEN) return;
    drop();
    connect();
  }, signal);
  signal.addEventListener("abort", drop);
}

/** @param {{state: State}} solve */
export function isActive({ state }) {
  return state === "queued" || state === "running";
}

/** A solve that runs again starts its clock again, and its old points go. @param {Progress[]} history @param {Progress | null} point */
function extended(history, point) {
  if (!point) return history;
  const earlier = history.filter(
    (old, index) => old.elapsedMs <= point.elapsedMs && (history.length < MOST_POINTS || index % 2 === 0),
  );
  const last = earlier.at(-1);
  const repeats = last?.elapsedMs === point.elapsedMs && last.evaluations === point.evaluations;
  // Only the latest loads are drawn, and a history of them would be large.
  const figures = { ...point, placement: point.placement && { ...point.placement, loads: [] } };
  return [...earlier.slice(0, repeats ? -1 : undefined), figures];
}
