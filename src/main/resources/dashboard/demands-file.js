// Reads a CSV file of demands. The server judges the nodes, numbers and units, so cells stay text.

/** @import {Question} from "./types.js" */
import { amount } from "./format.js";
import { keyOf, SOURCE, TARGET } from "./node-tables.js";

/** @typedef {Question & {id?: string, bandwidth?: number | string}} Demand */
/** @typedef {{demands: Demand[], lines: number[], ignored: string[]}} DemandsFile each demand has a line in the file */
/** @typedef {{cells: string[], line: number}} Row */

const MOST_MEGABYTES = 50;
const TITLE_LINES = 10;
const DELIMITERS = [",", ";", "\t", "|"];
const ID = [/^id$/, /^(query|task|demand|request|service|circuit|lsp|tunnel)(id|name)$/, /^name$/];
/** Such as "bandwidth", "Bandwidth (Gbit/s)" or "bw_mbps". */
const BANDWIDTH = /^(?:bandwidth|bw)(?:[\s_([-]+(?:in[\s_])?([^)\]]*)[)\]]?)?$/i;
const LINE_BREAK = /\r\n?|\n/g;

/** @param {File} file @returns {Promise<DemandsFile>} */
export async function readDemands(file) {
  const rows = rowsOf(await textOf(file));
  const [header, ...body] = rows.slice(rows.findIndex(isHeader));
  const keys = header.cells.map(keyOf);
  const [source, target] = [SOURCE, TARGET].map((name) => keys.findIndex((key) => name.test(key)));
  const id = ID.map((name) => keys.findIndex((key) => name.test(key))).find((column) => column >= 0) ?? -1;
  const sized = d3.range(keys.length).filter((column) => BANDWIDTH.test(header.cells[column]));
  if (sized.length !== 1)
    throw atLine(header.line, `the header needs one column bandwidth, and has ${sized.length || "none"}`);
  const [bandwidth] = sized;
  const unit = BANDWIDTH.exec(header.cells[bandwidth])?.[1];
  if (body.length === 0) throw new Error("The file is empty below its header.");
  const hasDecimalCommas = body.some(({ cells }) => /^\d+,(\d{1,2}|\d{4,})(?![\d,.])/.test(cells[bandwidth] ?? ""));

  const demands = body.map(({ cells, line }) => {
    if (cells.slice(keys.length).some(Boolean))
      throw atLine(line, `it has ${cells.length} cells, but the header has ${keys.length}`);
    for (const [name, column] of Object.entries({ source, target, bandwidth }))
      if (!cells[column]) throw atLine(line, `the ${name} is missing`);
    const size = cells[bandwidth];
    if (hasDecimalCommas && /^[1-9]\d{0,2}\.\d{3}(?!\d)/.test(size))
      throw atLine(line, `“${size}” could be a fraction or thousands, since other lines have a decimal comma`);
    return {
      id: cells[id] || undefined,
      source: cells[source],
      target: cells[target],
      bandwidth: unit && /[\d.]$/.test(size) ? `${size} ${unit}` : size,
    };
  });
  return {
    demands,
    lines: body.map(({ line }) => line),
    ignored: header.cells.filter((name, column) => name && ![source, target, bandwidth, id].includes(column)),
  };
}

/**
 * The server names a demand by its place in the request.
 * @param {string} message @param {DemandsFile} file
 */
export function withLine(message, { lines }) {
  const [named = "", index, number] = /^(?:tasks\[(\d+)\](?:\.\w+)?|demand (\d+))/i.exec(message) ?? [];
  const line = named && lines[Number(index ?? Number(number) - 1)];
  return line ? `Line ${line}${message.slice(named.length)}` : message;
}

/** @param {number} line @param {string} cause */
function atLine(line, cause) {
  return new Error(`Line ${line}: ${cause}.`);
}

/** @param {Row} row */
function isHeader({ cells }) {
  return [SOURCE, TARGET].every((name) => cells.some((cell) => name.test(keyOf(cell))));
}

/** The rows that are not blank, split at the delimiter that gives a header. @param {string} text @returns {Row[]} */
function rowsOf(text) {
  const opening = text.split(LINE_BREAK, TITLE_LINES).join("\n");
  const delimiter = DELIMITERS.find((one) => split(opening, one).some(isHeader));
  if (!delimiter) throw atLine(1, "expected a header such as source,target,bandwidth");
  // A quote that is never closed takes in all the rest, and with it the blank line that is added here.
  const rows = split(`${text}\n\n`, delimiter);
  const last = rows[rows.length - 1];
  if (last.cells.some(Boolean)) throw atLine(last.line, "a quote is never closed");
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** @param {string} text @param {string} delimiter @returns {Row[]} */
function split(text, delimiter) {
  let next = 1;
  return d3.dsvFormat(delimiter).parseRows(text, (cells) => {
    const line = next;
    next += 1 + d3.sum(cells, (cell) => cell.match(LINE_BREAK)?.length);
    return { cells: cells.map((cell) => cell.trim()), line };
  });
}

/** @param {File} file */
async function textOf(file) {
  const packed = startsWith(new Uint8Array(await file.slice(0, 2).arrayBuffer()), 0x1f, 0x8b);
  const reader = (packed ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream()).getReader();
  const read = () =>
    reader.read().catch(() => Promise.reject(new Error("The file cannot be read. It may be damaged or cut short.")));
  const parts = [];
  let size = 0;
  for (let part = await read(); !part.done; part = await read()) {
    parts.push(part.value);
    size += part.value.length;
    if (size > MOST_MEGABYTES * 1e6) throw new Error(`The file is past the limit of ${amount(MOST_MEGABYTES)} MB.`);
  }
  const bytes = new Uint8Array(await new Blob(parts).arrayBuffer());
  if (startsWith(bytes, 0x50, 0x4b, 3, 4))
    throw new Error("This is a workbook or an archive. Save the demands as CSV.");
  // Spreadsheets also save as UTF-16 and as Windows-1252.
  if (startsWith(bytes, 0xff, 0xfe)) return new TextDecoder("utf-16le").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {Uint8Array} bytes @param {number[]} start */
function startsWith(bytes, ...start) {
  return start.every((byte, place) => bytes[place] === byte);
}
