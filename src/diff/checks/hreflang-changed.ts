import type { PageCheck } from "./check.ts";
import { difference } from "./phrases.ts";

export const hreflangChanged: PageCheck = {
  id: "hreflang-changed",
  severity: "warning",
  title: "JavaScript changes hreflang",
  why: "These links tell search engines which language version to show, and crawlers with and without JavaScript get different ones.",
  fix: "Send every hreflang link in the source, the Link header or the sitemap.",
  onPage({ source: { fields: before }, rendered: { fields: after } }) {
    const change = difference(before.hreflang, after.hreflang);
    return change
      ? [
          {
            message: `Among the hreflang links, JavaScript ${change}.`,
            source: before.hreflang,
            rendered: after.hreflang,
          },
        ]
      : [];
  },
};
