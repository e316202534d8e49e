// What the answer to a data request says, whatever its format: JSON, HTML, XML, Markdown or a router's stream.

export interface AnswerValues {
  /** Each string that stands whole, and each id. */
  values: Set<string>;
  /** Those of them that are the address of a link in markup. */
  hrefs: Set<string>;
}

const ESCAPES: Record<string, string> = { "&amp;": "&", "&#x2f;": "/", "&#47;": "/", "&quot;": '"' };
/** A key is no value, unless it is an address. */
const QUOTED = /"([^"<>\n]{1,2000})(?="(\s*:)?)/g;
const HREF = /\bhref\s*=\s*["']?([^"'\s<>]{1,2000})|\]\(([^)\s]{1,2000})/gi;
const ELEMENT_TEXT = />([^<>]{1,2000})</g;
const ID = /(?:id|sku|number)"\s*:\s*(\d+)|(?<=[[,]\s?)(\d{4,})(?=[,\]])/gi;
const ON_ITS_LINE = /^(?:https?:\/)?\/\S+$/gm;

/** Also where JSON lies within JSON, and so is escaped twice. */
const unescaped = (text: string): string =>
  text
    .replace(
      /\\{1,8}(?:u([\da-f]{4})|(["/]))/gi,
      (_, code, sign) => sign ?? String.fromCharCode(Number.parseInt(code, 16)),
    )
    .replace(/&(?:amp|quot|#x2f|#47);/gi, (entity) => ESCAPES[entity.toLowerCase()] ?? entity);

export function valuesOf(body: string): AnswerValues {
  const text = unescaped(body);
  const hrefs = new Set<string>();
  for (const [, href, inMarkdown = ""] of text.matchAll(HREF)) hrefs.add(href ?? inMarkdown);
  const values = new Set(hrefs);
  for (const [, value = "", isKey] of text.matchAll(QUOTED)) if (!isKey || value.includes("/")) values.add(value);
  for (const [, value = ""] of text.matchAll(ELEMENT_TEXT)) values.add(value.trim());
  for (const [, id, listed = ""] of text.matchAll(ID)) values.add(id ?? listed);
  for (const [line] of text.matchAll(ON_ITS_LINE)) values.add(line);
  return { values, hrefs };
}
