// Requests to the public API.

/** @import {Network, Request, Sketch} from "./types.js" */

export const API = "/api/v1";
const UNREACHABLE = "The server does not answer.";

export class ApiError extends Error {
  /** @param {number} status @param {string} body */
  constructor(status, body) {
    super(detailOf(body) ?? `The server answered ${status}.`);
    this.status = status;
    // The server answers a page without a session with its sign-in form.
    if (status === 401) location.reload();
  }
}

/** @param {unknown} error */
export function isMissing(error) {
  return error instanceof ApiError && error.status === 404;
}

/** @param {string} body */
function detailOf(body) {
  try {
    const detail = String(JSON.parse(body).detail);
    return `${detail.charAt(0).toUpperCase()}${detail.slice(1).replace(/\.$/, "")}.`;
  } catch {
    return null;
  }
}

/** @param {string} path @param {string} [method] @param {unknown} [body] @param {AbortSignal} [signal] */
export async function send(path, method = "GET", body = undefined, signal = undefined) {
  const reply = await fetch(API + path, { method, body: JSON.stringify(body), signal }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (!reply.ok) throw new ApiError(reply.status, await reply.text());
  return reply;
}

/** @param {string} path @param {string} [method] @param {unknown} [body] @param {AbortSignal} [signal] @returns {Promise<any>} */
export async function ask(path, method, body, signal) {
  return (await send(path, method, body, signal)).json();
}

/** @param {Request} request @returns {Promise<string>} the id */
export async function startSolve(request) {
  return (await ask("/solves?taskResults=false", "POST", request)).id;
}

/**
 * Only XMLHttpRequest tells how far an upload has got.
 * @param {Blob} file @param {File | undefined} nodeTable @param {Record<string, string>} query
 * @param {(share: number) => void} onProgress
 * @returns {Promise<Network>}
 */
export function upload(file, nodeTable, query, onProgress) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `${API}/networks?${new URLSearchParams(query)}`);
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new Error(`${UNREACHABLE} The file may be past its size limit.`));
    request.onload = () =>
      request.status === 201
        ? resolve(JSON.parse(request.responseText))
        : reject(new ApiError(request.status, request.responseText));
    request.send(nodeTable ? formOf({ file, nodeTable }) : file);
  });
}

/** @param {Record<string, Blob>} files */
function formOf(files) {
  const form = new FormData();
  Object.entries(files).forEach(([field, file]) => form.append(field, file));
  return form;
}

/** A network that was removed leaves only its routes to draw. @type {Sketch} */
export const NO_SKETCH = { level: "none", nodes: [], links: [], complete: false };

/** @type {Map<string, Sketch>} */
const sketches = new Map();

/** A network never changes, so its sketch is asked for once. @param {string} id @returns {Promise<Sketch>} */
export async function sketchOf(id) {
  const sketch = sketches.get(id) ?? (await ask(`/networks/${id}/sketch`));
  sketches.set(id, sketch);
  return sketch;
}
