import type { Metadata } from "../../cache/metadata.ts";
import { pageUrl, readable } from "../../cache/url.ts";
import { hrefOf, type Targets, textOf } from "../../html/links.ts";
import { collapse } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, type Element, eachElement } from "../../html/tree.ts";

/** Something to click that has no URL for a crawler. `unclear` and `options` may or may not lead to a page. */
export interface Uncrawlable {
  kind: "handler" | "onclick" | "javascript" | "attribute" | "select" | "unclear" | "options";
  text: string;
  code: string;
  /** The page that the code names, if it names one. */
  destination: string | undefined;
}

const NAVIGATES =
  /\blocation(?:\.href)?\s*=(?!=)|\blocation\.(?:assign|replace)\s*\(|(?<![\w.$])(?:window\.)?open\s*\(\s*["'`](?:https?:|\/|[\w-]+\.\w)|\bwindow\.open\s*\(|\brouter\.(?:push|replace)\s*\(|\b(?:navigate(?:To|ByUrl)?|go(?:To(?:Page|Url)?)?|redirect(?:To)?)\s*\(\s*["'`](?:https?:|\/)/i;
const NAMED_URL = /["'`]((?:https?:\/)?\/[^"'`\s]*|[\w./-]+\.(?:html?|php|aspx?)[^"'`\s]*)["'`](?!\s*\+)/;
/** Mail, a place on the page, a reload, or the card's own real link. */
const LEADS_TO_NO_PAGE =
  /["'`](?:mailto:|tel:|sms:|#(?![/!]))|=\s*(?:window\.)?location(?:\.href)?\s*(?:;|$)|querySelector\([^)]*\)\.href/;
const ROUTER_ATTRIBUTES = ["routerlink", "ui-sref", "data-href"];

/** Dreamweaver's, which is on many an old site. */
const JUMP_MENU = /MM_jumpMenu|\b(?:go|jump|navigate|redirect)\w*\s*\(\s*this\b/i;
const CHANGES_QUERY = /location\.search|["'`][^"'`]*\?\w+=/;
const OPTION_URL = /^(?:https?:\/\/|\.{0,2}\/)\S*$|^[\w/-]+\.(?:html?|php|aspx?)\b/i;
const NO_PAGE = /\/api\/|\.(?:css|gif|jpe?g|js|json|m3u8|mp[34]|pdf|png|svg|webm|webp|zip)(?:\?|$)/i;

export function uncrawlablesOf(element: Element, side: Side): Uncrawlable[] {
  if (element.tagName === "select") return inSelect(element, side);
  const found = clickable(element, side);
  return found ? [found] : [];
}

/** A listener cannot be seen in the DOM, so a list of pages that no form sends is taken for one that may navigate. */
function inSelect(select: Element, side: Side): Uncrawlable[] {
  const handler = collapse(attribute(select, "onchange") ?? attribute(select, "oninput") ?? "").slice(0, 200);
  const navigates = NAVIGATES.test(handler) || JUMP_MENU.test(handler);
  if (!navigates && attribute(select, "name") !== undefined && isInForm(select)) return [];
  const options: Uncrawlable[] = [];
  eachElement(select, (option) => {
    const values = ["value", "data-url", "data-href"].map((name) => attribute(option, name)?.trim() ?? "");
    const code = option.tagName === "option" && values.find((value) => OPTION_URL.test(value) && !NO_PAGE.test(value));
    if (!code) return;
    const destination = pageUrl(code, side.baseUrl);
    options.push({ kind: navigates ? "select" : "options", code, destination, text: textOf(option, side.scripting) });
  });
  // One that only sorts or filters the page hides none.
  if (options.length > 0 || !NAVIGATES.test(handler) || CHANGES_QUERY.test(handler)) return options;
  return [{ kind: "select", code: handler, destination: undefined, text: attribute(select, "aria-label") ?? "" }];
}

function isInForm(element: Element): boolean {
  let parent = element.parentNode;
  while (parent && parent.nodeName !== "form") parent = "parentNode" in parent ? parent.parentNode : null;
  return parent !== null;
}

function clickable(element: Element, side: Side): Uncrawlable | undefined {
  const isAnchor = element.tagName === "a" || element.tagName === "area";
  const onclick = attribute(element, "onclick") ?? "";
  const href = hrefOf(element)?.trim();
  const script = href?.match(/^javascript:.*/is)?.[0];
  if (href && href !== "#" && !script) return undefined;

  const routed =
    href === undefined ? element.attrs.find(({ name }) => ROUTER_ATTRIBUTES.includes(name))?.value : undefined;
  if (!isAnchor && !onclick && !routed) return undefined;
  if (
    LEADS_TO_NO_PAGE.test(onclick + (script ?? "")) ||
    /^(?:link|style|script|img|use)$/.test(element.tagName) ||
    /\bfb-/.test(attribute(element, "class") ?? "")
  )
    return undefined;
  const leading = [onclick, script].find((code) => code && NAVIGATES.test(code));
  const runsScript = isAnchor && (script !== undefined || (href === undefined && onclick !== ""));
  if (!leading && !routed && !runsScript) return undefined;

  const code = leading ?? routed ?? (onclick || script || "");
  const kind = leading ? (leading === script ? "javascript" : "onclick") : routed ? "attribute" : "unclear";
  const named = kind === "attribute" ? code : NAMED_URL.exec(code)?.[1];
  return {
    kind,
    code: collapse(code).slice(0, 200),
    text: textOf(element, side.scripting),
    destination: named && pageUrl(named, side.baseUrl),
  };
}

/**
 * The elements whose handlers the browser has read. A router may put a base or a `#` before the address that the code
 * names, so a real link that ends with it leads to the same page.
 */
export function unlinkedHandlers({ handlers = [], url, baseUrl = url }: Metadata, targets: Targets): Uncrawlable[] {
  if (handlers.length === 0) return [];
  const bare = (address: string): string => readable(address).replace(/\/$/, "");
  const linked = [url, ...[...targets.values()].map((target) => target.url)].map(bare);
  const texts = new Set([...targets.values()].flatMap((target) => [...target.texts]));
  const isLinked = ({ text, to }: (typeof handlers)[number]): boolean =>
    to === undefined ? texts.has(text) : to.length > 1 && linked.some((link) => link.endsWith(bare(to)));
  return handlers
    .filter((handler) => !isLinked(handler))
    .map(({ text, to }) => ({ kind: "handler", text, code: "", destination: to && pageUrl(to, baseUrl) }));
}
