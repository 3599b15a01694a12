// The options for reading a file, by their names in the API and on the page.

/** @type {Record<string, {title: string, choices?: Record<string, string>, hint?: string}>} */
export const READING_OPTIONS = {
  weight: { title: "Weight", hint: "weight, km, hops…" },
  domain: { title: "Domain", hint: "Country" },
  directed: { title: "Directed links", choices: { "": "Only if the file says", true: "Yes" } },
  decimal: { title: "Decimal mark", choices: { "": "Detect", point: "point", comma: "comma" } },
  sourceColumn: { title: "Column of first ends", hint: "Name or number" },
  targetColumn: { title: "Column of second ends", hint: "Name or number" },
  idColumn: { title: "Id column", hint: "Of the node table" },
  label: { title: "Label column", hint: "label, name, city…" },
  skipUnweighted: { title: "Skip links without a weight", choices: { "": "No", true: "Yes" } },
  byLabel: { title: "Labels before ids", choices: { "": "No", true: "Yes" } },
};

/** The server's messages name the command line's flags. A page names its own fields instead. @param {string} message */
export function withoutFlags(message) {
  return message.replace(/(?<=^|[\s(])--([a-z]+(?:-[a-z]+)*)/g, (_flag, name) => {
    const option = READING_OPTIONS[name.replace(/-(.)/g, (/** @type {string} */ pair) => pair[1].toUpperCase())];
    return option ? `“${option.title}”` : name.replaceAll("-", " ");
  });
}
