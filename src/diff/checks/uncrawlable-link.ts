import { comparable, withoutFragment } from "../../cache/url.ts";
import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import type { Uncrawlable } from "../facts/uncrawlable.ts";
import type { Observation, PageCheck } from "./check.ts";
import { quoted, some } from "./phrases.ts";

const element = ["element navigates", "elements navigate"] as const;
const SENTENCES: Record<Uncrawlable["kind"], [one: string, many: string, how: string]> = {
  onclick: [...element, "by onclick, with no href"],
  javascript: [...element, "by a javascript: URL"],
  attribute: [...element, "by a router's attribute, with no href"],
  select: ["choice navigates", "choices navigate", "from a <select>, with no href"],
  unclear: ["link runs", "links run", "a script in place of a URL, which matters only if that leads to a page"],
  options: ["option names", "options name", "a page, which matters only if the <select> leads there"],
};

export const uncrawlableLink: PageCheck = {
  id: "uncrawlable-link",
  severity: "warning",
  title: "Navigation that no crawler follows",
  why: "Crawlers do not click. They follow only an <a> with a URL in its href, and ignore what comes after a #.",
  fix: "Give each page a real URL, and link to it with <a href>. Use a <button> for what leads to no page.",
  judges: "additions",
  onPage({ metadata: { url: own }, rendered: { uncrawlable, targets } }) {
    const { host } = new URL(own);
    // A share button leads off the site. A clickable row or card is harmless if a real link leads to the same page.
    // A language switcher may well lead to another host.
    const unlinked = uncrawlable.filter(
      ({ kind, destination: url }) =>
        !url || (url !== own && (new URL(url).host === host || kind === "select") && !targets.has(comparable(url))),
    );
    const observations = [...groupedBy(unlinked, ({ kind }) => kind)].map(([kind, same]): Observation => {
      const rendered = [...new Set(same.map(({ text, code }) => (text ? `${quoted(text)} (${code})` : code)))];
      const [one, many, how] = SENTENCES[kind];
      const message = `${counted(same.length, one, many)} ${how}: ${some(rendered, 1)}.`;
      const isSure = kind !== "unclear" && kind !== "options";
      return { cause: kind, severity: isSure ? undefined : "info", message, source: null, rendered };
    });
    const routes = [...targets.values()]
      .map(({ url }) => url)
      .filter((url) => /#[/!]./.test(url) && new URL(url).host === host);
    if (routes.length === 0) return observations;
    const message = `${counted(routes.length, "link leads", "links lead")} to a hash route, which crawlers take for ${withoutFragment(routes[0] ?? "")}: ${some(routes, 1)}.`;
    return [...observations, { cause: "hash routes", message, source: null, rendered: routes }];
  },
};
