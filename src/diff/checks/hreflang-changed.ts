import type { PageCheck } from "./check.ts";
import { strays } from "./outside-head.ts";
import { difference } from "./phrases.ts";

export const hreflangChanged: PageCheck = {
  id: "hreflang-changed",
  severity: "warning",
  title: "JavaScript changes hreflang",
  why: "These links tell search engines which language version to show, and crawlers with and without JavaScript get different ones.",
  fix: "Send every hreflang link in the source, the Link header or the sitemap.",
  onPage({ source, rendered: { fields: after } }) {
    const before = source.fields;
    // Lifting the source's own into the head is another check's.
    const sent =
      source.inHead.has("hreflang") || after.hreflang.length === 0 ? before.hreflang : strays(source, "hreflang");
    const change = difference(sent, after.hreflang);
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
