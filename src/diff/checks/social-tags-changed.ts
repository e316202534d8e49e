import type { PageCheck } from "./check.ts";
import { difference, missingFrom, quoted } from "./phrases.ts";

export const socialTagsChanged: PageCheck = {
  id: "social-tags-changed",
  severity: "warning",
  title: "JavaScript changes social tags",
  why: "A link preview that is built from the source shows the old title, text or image.",
  fix: "Send the final og: and twitter: tags in the source.",
  onPage({
    source: {
      fields: { socialTags: before },
    },
    rendered: {
      fields: { socialTags: after },
    },
  }) {
    const change = difference(before, after, quoted);
    return change
      ? [{ message: `JavaScript ${change}.`, source: missingFrom(after, before), rendered: missingFrom(before, after) }]
      : [];
  },
};
