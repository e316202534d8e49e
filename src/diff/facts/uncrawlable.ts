import { pageUrl } from "../../cache/url.ts";
import { hrefOf, textOf } from "../../html/links.ts";
import { collapse } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { attribute, type Element } from "../../html/tree.ts";

/** Something to click that has no URL for a crawler. `unclear` runs a script that may or may not lead to a page. */
export interface Uncrawlable {
  kind: "onclick" | "javascript" | "attribute" | "unclear";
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

export function uncrawlable(element: Element, side: Side): Uncrawlable | undefined {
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
