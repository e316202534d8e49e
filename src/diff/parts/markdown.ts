import Turndown from "turndown";
import { inDocumentEncoding } from "../../html/query-encoding.ts";
import { readShown } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, type Element } from "../../html/tree.ts";

/** Turndown recurses, so tags nested deeper than this are dropped and their text kept. */
const NESTING = 200;
const KEPT = /^(?:a|b|blockquote|br|code|div|em|h[1-6r]|i|img|li|[ou]l|p|pre|strong|table|t[dhr])$/;
const BLOCK = /^(?:article|aside|d[dt]|details|fig(?:caption|ure)|footer|form|header|main|nav|option|section|summary)$/;
const EMPTY = /^(?:br|hr|img)$/;

export function markdownOf(side: Side): string {
  const turndown = new Turndown({ headingStyle: "atx", codeBlockStyle: "fenced", bulletListMarker: "-" });
  turndown.addRule("cell", {
    filter: ["td", "th"],
    replacement: (text) => ` ${text.replace(/\s+/g, " ").trim().replaceAll("|", "\\|")} |`,
  });
  turndown.addRule("row", {
    filter: "tr",
    replacement: (cells, row) =>
      `\n|${cells}${row.previousSibling ? "" : `\n|${" --- |".repeat(row.childNodes.length)}`}`,
  });
  turndown.addRule("preformatted", {
    filter: "pre",
    replacement(_, { textContent }) {
      const fence = (textContent?.match(/`{3,}/g) ?? []).reduce(
        (own, run) => (run.length < own.length ? own : `${run}\``),
        "```",
      );
      return `\n\n${fence}\n${textContent?.trimEnd()}\n${fence}\n\n`;
    },
  });
  return turndown.turndown(plainHtml(side));
}

/** What a reader sees, in the few tags that Markdown has, with absolute URLs. */
function plainHtml({ tree, scripting, baseUrl, encoding }: Side): string {
  let html = "";
  let depth = 0;
  const tagOf = ({ tagName }: Element): string | undefined =>
    KEPT.test(tagName) ? tagName : BLOCK.test(tagName) ? "div" : undefined;
  const address = (element: Element, name: string): string => {
    const value = attribute(element, name);
    const url = value === undefined ? null : URL.parse(inDocumentEncoding(value, encoding), baseUrl);
    return url && /^(?:https?|mailto|tel):$/.test(url.protocol) ? ` ${name}="${escaped(url.href)}"` : "";
  };
  readShown(tree, scripting, {
    text(text) {
      html += escaped(text);
    },
    enter(element) {
      const tag = tagOf(element);
      if (!tag || ++depth > NESTING) return;
      html += `<${tag}${address(element, "href")}${address(element, "src")} alt="${escaped(attribute(element, "alt") ?? "")}">`;
    },
    leave(element) {
      const tag = tagOf(element);
      if (tag && depth-- <= NESTING && !EMPTY.test(tag)) html += `</${tag}>`;
    },
  });
  return html;
}

const escaped = (text: string): string => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
