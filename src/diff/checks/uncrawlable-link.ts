import { comparable, withoutFragment } from "../../cache/url.ts";
import { groupedBy } from "../../grouping.ts";
import { counted } from "../../wording.ts";
import type { Uncrawlable } from "../facts/uncrawlable.ts";
import type { Observation, PageCheck } from "./check.ts";
import { quoted, some } from "./phrases.ts";

const HOW: Record<Uncrawlable["kind"], string> = {
  onclick: "by onclick, with no href",
  javascript: "by a javascript: URL",
  attribute: "by a router's attribute, with no href",
  unclear: "",
};

export const uncrawlableLink: PageCheck = {
  id: "uncrawlable-link",
  severity: "warning",
  title: "Navigation that no crawler follows",
  why: "Crawlers do not click. They follow only an <a> with a URL in its href, and ignore what comes after a #.",
  fix: "Give each page a real URL, and link to it with <a href>. Use a <button> for what leads to no page.",
  onPage({ metadata: { url: own }, rendered: { uncrawlable, targets } }) {
    const { host } = new URL(own);
    // A share button leads off the site. A clickable row or card is harmless if a real link leads to the same page.
    const unlinked = uncrawlable.filter(
      ({ destination: url }) => !url || (url !== own && new URL(url).host === host && !targets.has(comparable(url))),
    );
    const observations = [...groupedBy(unlinked, ({ kind }) => kind)].map(([kind, same]): Observation => {
      const rendered = [...new Set(same.map(({ text, code }) => (text ? `${quoted(text)} (${code})` : code)))];
      if (kind !== "unclear") {
        return {
          cause: kind,
          message: `${counted(same.length, "element navigates", "elements navigate")} ${HOW[kind]}: ${some(rendered, 1)}.`,
          source: null,
          rendered,
        };
      }
      const message = `${counted(same.length, "link runs", "links run")} a script in place of a URL, which matters only if that leads to a page: ${some(rendered, 1)}.`;
      return { cause: kind, severity: "info", message, source: null, rendered };
    });
    const routes = [...targets.values()]
      .map(({ url }) => url)
      .filter((url) => /#[/!]./.test(url) && new URL(url).host === host);
    if (routes.length === 0) return observations;
    const message = `${counted(routes.length, "link leads", "links lead")} to a hash route, which crawlers take for ${withoutFragment(routes[0] ?? "")}: ${some(routes, 1)}.`;
    return [...observations, { cause: "hash routes", message, source: null, rendered: routes }];
  },
};
