import type { Site } from "../audit/site.ts";
import { browserOf } from "../cache/page.ts";
import { readMetadata } from "../cache/read-page.ts";
import { groupedBy } from "../grouping.ts";
import { counted } from "../wording.ts";
import { incrementalWords } from "./incremental-words.ts";

/** How the pages were visited, and as whom: a sentence for each way. */
export function crawlManners({ pages, analysis }: Site): string[] {
  const answered = pages.filter(({ status }) => status !== null);
  const alike = groupedBy(answered, (page) => {
    const { userAgent, mobile, noRender, interact } = analysis(page, "settings");
    return JSON.stringify([userAgent, mobile, noRender, interact, page.browser]);
  });
  const ways = [...alike.values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    const { userAgent, settings: { mobile, noRender, interact } = {} } = readMetadata(first.folder);
    const which = alike.size > 1 ? counted(others.length + 1, "URL was", "URLs were") : "Each URL was";
    const how = noRender
      ? "fetched without a browser, so that no script ran"
      : `visited in ${browserOf(first)}, ${interact ? "which then also hovered, clicked and scrolled" : "without clicking or typing"}`;
    return `${which} ${how}. The device was a ${mobile ? "phone" : "desktop"}${userAgent ? `, and the user agent \`${userAgent}\`` : ""}.`;
  });
  const carried = pages.some(({ carriedFrom }) => carriedFrom) ? incrementalWords(pages) : undefined;
  return carried ? [...ways, carried.sentence] : ways;
}
