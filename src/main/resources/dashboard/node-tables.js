// Telling a node table from the networks that are dropped with it.

const HEAD_BYTES = 1 << 16;
const TITLE_LINES = 10;
const END = "(id|node|nodeid|name|router|site|city|vertex|airport)?";
export const SOURCE = new RegExp(`^${END}(source|src|from|origin|start|tail|aend|u|a|1)${END}$`);
export const TARGET = new RegExp(`^${END}(target|dst|dest|destination|to|end|head|zend|bend|v|b|z|2)${END}$`);
const ID = /^(id|node|nodeid|name|label|key|code|osmid)$/;
const NAMED_FOR_NODES = /(^|[^a-z])(nodes?|nodelist|vertices|vertex)([^a-z]|$)/i;
const NAMED_FOR_LINKS = /edge|link|relationship/i;
/** XML, JSON, a workbook or GML. */
const NOT_A_TABLE = /^\s*[<{]|^PK|(^|\s)graph\s*\[/;

/**
 * Where just one of several files is a node table, it goes with each of the others. Otherwise each file is a network by itself.
 * @param {File[]} files @returns {Promise<{file: File, nodeTable?: File}[]>}
 */
export async function pairUp(files) {
  const verdicts = files.length > 1 ? await Promise.all(files.map(isNodeTable)) : [];
  const tables = files.filter((_, index) => verdicts[index]);
  const nodeTable = tables.length === 1 ? tables[0] : undefined;
  return files.filter((file) => file !== nodeTable).map((file) => ({ file, nodeTable }));
}

/** A header with an id and no pair of ends tells a node table. Failing a header, the file's name does. @param {File} file */
async function isNodeTable(file) {
  // The server names what is wrong with a file that cannot be read.
  const head = await headOf(file).catch(() => "");
  const rows = head.split(/[\r\n]+/, TITLE_LINES).map((line) => line.split(/[,;\t|]/).map(keyOf));
  const headers = rows.filter((cells) => cells.length > 1 && !cells.some((cell) => /^\d+$/.test(cell)));
  const header = headers.find((cells) => hasEnds(cells) || cells.some((cell) => ID.test(cell)));
  if (NOT_A_TABLE.test(head) || rows.every((cells) => cells.length < 2) || (header && hasEnds(header))) return false;
  return !NAMED_FOR_LINKS.test(file.name) && (header !== undefined || NAMED_FOR_NODES.test(file.name));
}

/** @param {string[]} cells */
function hasEnds(cells) {
  return cells.some((cell) => SOURCE.test(cell)) && cells.some((cell) => TARGET.test(cell));
}

/** A column's name without its spelling. Neo4j writes the role after a colon, as in `code:ID(Airport)`. @param {string} cell */
export function keyOf(cell) {
  const text = cell.toLowerCase().replace(/[([].*/, "");
  return (/:((start_|end_)?id)\b/.exec(text)?.[1] ?? text.replace(/:.*/, "")).replace(/[^a-z0-9]/g, "");
}

/** @param {File} file */
async function headOf(file) {
  const start = file.slice(0, HEAD_BYTES);
  const [first, second] = new Uint8Array(await start.arrayBuffer());
  // Spreadsheets save "Unicode text" as UTF-16, with a zero byte beside each plain letter.
  if (first !== 0x1f || second !== 0x8b) return (await start.text()).replaceAll("\0", "");
  const reader = file.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return new TextDecoder().decode(value?.subarray(0, HEAD_BYTES));
}
