// The links from a page that JavaScript changes, and the links to it.
import { type GraphNode, type Passage, passageBetween } from "../../audit/graph/graph-node.ts";
import type { Page } from "../../cache/page.ts";
import { controlWords } from "../../diff/causes/control-words.ts";
import { originWords } from "../../diff/causes/origin-words.ts";
import type { InteractionLink, Link } from "../../diff/link.ts";
import { type Content, html, type Markup } from "../../report/html/markup.ts";
import { counted, figure } from "../../wording.ts";
import type { OpenedCrawl } from "../stored-crawls.ts";

const MOST_OUTGOING = 500;
/** Each takes a look at another page's links. */
const MOST_INCOMING = 200;
const AT_FIRST = 10;

export const linkTo = ({ site, addresses }: OpenedCrawl, url: string): Content =>
  site.graph().nodeOf(url)?.page ? addresses.link(url) : addresses.name(url);

function linkTable(heading: string, heads: string[], rows: Content[][], total: number): Markup {
  const table = (some: Content[][], head: Content): Markup =>
    html`<table class="even">${head}<tbody>${some.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
  const folded = rows.length > 2 * AT_FIRST ? rows.splice(AT_FIRST) : [];
  const rest = total - rows.length - folded.length;
  return html`<h2>${heading} (${figure(total)})</h2>
    ${table(rows, html`<thead><tr>${heads.map((head) => html`<th>${head}</th>`)}</tr></thead>`)}
    ${folded.length > 0 && html`<details class="more"><summary>${figure(folded.length)} more</summary>${table(folded, "")}</details>`}
    ${rest > 0 && html`<p class="aside">The downloads have the other ${counted(rest, "link")}.</p>`}`;
}

export function outgoingLinksView(opened: OpenedCrawl, page: Page): Content {
  const { jsOnly, afterInteraction, sourceOnly } = opened.site.analysis(page, "diff") ?? {};
  const causeOf = (link: Link | InteractionLink): string =>
    "action" in link ? controlWords([link]) : originWords(link, page.url);
  function view(heading: string, links: (Link | InteractionLink)[] = []): Content {
    const hasCause = links.some(causeOf);
    const rows = links
      .slice(0, MOST_OUTGOING)
      .map((link) => [
        linkTo(opened, link.url),
        link.text,
        ...(hasCause ? [opened.addresses.sentence(causeOf(link))] : []),
      ]);
    return (
      links.length > 0 && linkTable(heading, ["Link to", "Text", ...(hasCause ? ["Cause"] : [])], rows, links.length)
    );
  }
  return [
    view("Links only with JavaScript", jsOnly),
    view("Links only when a person acts", afterInteraction),
    view("Links only in the source", sourceOnly),
  ];
}

const PASSAGES: Record<Passage["by"], string> = {
  redirect: "A redirect",
  "js-redirect": "A redirect by script",
  frame: "A frame",
  "js-frame": "A frame that a script adds",
};

function wayBetween(from: GraphNode, to: GraphNode): string | undefined {
  const passage = passageBetween(from, to);
  if (passage) return PASSAGES[passage.by];
  if (from.both().includes(to)) return "In the source and with JavaScript";
  if (from.jsOnly.includes(to)) return "Only with JavaScript";
  if (from.sourceOnly.includes(to)) return from.stored?.isCompared ? "Only in the source" : "In the source";
  if (from.afterInteraction.includes(to)) return "Only when a person acts";
  return from.stored?.versions.includes(to.url) ? "No link, but a canonical or hreflang" : undefined;
}

export function incomingLinksView(opened: OpenedCrawl, { url }: { url: string }): Markup {
  const { site } = opened;
  const { nodes, nodeOf } = site.graph();
  const to = nodeOf(url) as GraphNode;
  const linking = nodes.flatMap((from) => {
    const way = wayBetween(from, to);
    return way && from.page ? { page: from.page, way } : [];
  });
  if (linking.length === 0) return html`<h2>Pages that link here</h2><p>No page of this crawl does.</p>`;

  function textOn(page: Page): string | undefined {
    const { jsOnly = [], afterInteraction = [] } = site.analysis(page, "diff") ?? {};
    const links = [...site.analysis(page, "sourceLinks"), ...jsOnly, ...afterInteraction];
    return links.find((link) => link.text && nodeOf(link.url) === to)?.text;
  }
  const rows = linking.slice(0, MOST_INCOMING).map(({ page, way }) => [linkTo(opened, page.url), textOn(page), way]);
  return linkTable("Pages that link here", ["Page", "Text", "Where the link is"], rows, linking.length);
}
