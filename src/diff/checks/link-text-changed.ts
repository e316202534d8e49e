import { counted } from "../../wording.ts";
import type { PageCheck } from "./check.ts";
import { quoted } from "./phrases.ts";
import { sharedLinks } from "./shared-links.ts";

const squeezed = (text: string): string => text.replace(/[\s\u00ad\u200b]/g, "");

function firstNotIn(others: Set<string>, texts: Set<string>): string | undefined {
  const lacking = [...texts].filter((text) => !others.has(text));
  const known = new Set(lacking.length > 0 ? [...others].map(squeezed) : []);
  return lacking.find((text) => !known.has(squeezed(text)));
}

export const linkTextChanged: PageCheck = {
  id: "link-text-changed",
  severity: "info",
  title: "JavaScript changes the text of links",
  why: "A link's text tells crawlers what its target is about, and those without JavaScript read the old text.",
  fix: "Send the final text in the source.",
  onPage(page) {
    // One more link to the same page is no change: a text must have gone, and another come.
    const changes = sharedLinks(page).flatMap(([before, after]) => {
      const [from, to] = [firstNotIn(after.texts, before.texts), firstNotIn(before.texts, after.texts)];
      return from === undefined || to === undefined ? [] : { url: before.url, from, to };
    });
    const [first] = changes;
    if (!first) return [];
    const message = `JavaScript changes the text of ${counted(changes.length, "link")}: that to ${first.url} from ${quoted(first.from)} to ${quoted(first.to)}.`;
    return [
      {
        message,
        source: changes.map(({ url, from }) => `${url}: ${from}`),
        rendered: changes.map(({ url, to }) => `${url}: ${to}`),
      },
    ];
  },
};
