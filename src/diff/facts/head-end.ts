import { collapse } from "../../html/shown-text.ts";
import { type Element, eachElement, isElement, parseTree } from "../../html/tree.ts";

/** What ends the head of `markup` before its `</head>`, with tags still to come: `<img>`, or "text". */
export function earlyHeadEnd(markup: string): string | undefined {
  const end = /<\/head\s*>\s*(?:<!--.*?-->\s*)*<body/is.exec(markup) ?? /<\/head\s*>/i.exec(markup);
  if (!end) return undefined;
  let body: Element | undefined;
  let hasTags = false;
  eachElement(parseTree(markup.slice(0, end.index), { scripting: true, xhtml: false }), (element) => {
    if (element.tagName === "body") body = element;
    else hasTags ||= body !== undefined && /^(?:link|meta|title)$/.test(element.tagName);
  });
  const first = body?.childNodes.find((node) => isElement(node) || ("value" in node && collapse(node.value)));
  return first && hasTags ? (isElement(first) ? `<${first.tagName}>` : "text") : undefined;
}
