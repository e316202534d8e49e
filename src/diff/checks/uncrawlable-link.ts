import { comparable, readable, withoutFragment } from "../../cache/url.ts";
import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import { type Uncrawlable, unlinkedHandlers } from "../facts/uncrawlable.ts";
import type { Observation, PageCheck } from "./check.ts";
import { quoted, some } from "./phrases.ts";

const element = ["element opens a page", "elements open pages"] as const;
const NO_LINK = "with no link for a crawler to follow";
const SENTENCES: Record<Uncrawlable["kind"], [one: string, many: string, how: string]> = {
  handler: [...element, `only when clicked, ${NO_LINK}`],
  onclick: [...element, `by an onclick attribute, ${NO_LINK}`],
  attribute: [...element, `by an attribute that only a script reads, ${NO_LINK}`],
  javascript: ["link opens a page", "links open pages", "by a javascript: address, which crawlers do not follow"],
  select: ["choice in a drop-down list opens a page", "choices in drop-down lists open pages", NO_LINK],
  unclear: [
    "link runs a script",
    "links run scripts",
    "in place of an address, which matters only if that opens a page",
  ],
  options: [
    "choice in a drop-down list names a page",
    "choices in drop-down lists name pages",
    "with no link beside it, which matters only if choosing leads there",
  ],
};

/** By its words and where it leads. Its code is shown only where there is neither. */
function described({ text, code, destination }: Uncrawlable, origin: string): string {
  const place =
    destination && readable(destination.startsWith(`${origin}/`) ? destination.slice(origin.length) : destination);
  if (text) return place ? `${quoted(text)} (to ${place})` : quoted(text);
  return place ? `one to ${place}` : code ? `one with the code ${quoted(code)}` : "one without text";
}

export const uncrawlableLink: PageCheck = {
  id: "uncrawlable-link",
  severity: "warning",
  title: "Navigation that no crawler follows",
  why: "Crawlers do not click. They follow only an <a> with a URL in its href, and ignore what comes after a #.",
  fix: "Give each page a real URL, and link to it with <a href> or your router's link component. Use a <button> for what leads to no page.",
  judges: "additions",
  onPage({ metadata, rendered: { uncrawlable, targets } }) {
    const own = metadata.url;
    const { host, origin } = new URL(own);
    // A share button leads off the site. A clickable row or card is harmless if a real link leads to the same page.
    // A language switcher may well lead to another host.
    const unlinked = [...uncrawlable, ...unlinkedHandlers(metadata, targets)].filter(
      ({ kind, destination: url }) =>
        !url || (url !== own && (new URL(url).host === host || kind === "select") && !targets.has(comparable(url))),
    );
    const observations = [...groupedBy(unlinked, ({ kind }) => kind)].map(([kind, same]): Observation => {
      const rendered = [...new Set(same.map((one) => described(one, origin)))];
      const [one, many, how] = SENTENCES[kind];
      const message = `${counted(rendered.length, one, many)}${kind === "select" ? "," : ""} ${how}: ${some(rendered)}.`;
      const isSure = kind !== "unclear" && kind !== "options";
      return { cause: kind, severity: isSure ? undefined : "info", message, source: null, rendered };
    });
    const routes = [...targets.values()]
      .map(({ url }) => url)
      .filter((url) => /#[/!]./.test(url) && new URL(url).host === host);
    if (routes.length === 0) return observations;
    const message = `${counted(routes.length, "link names its page", "links name their pages")} after a #, so crawlers see only ${withoutFragment(routes[0] ?? "")}: ${some(routes, 1)}.`;
    return [...observations, { cause: "hash routes", message, source: null, rendered: routes }];
  },
};
