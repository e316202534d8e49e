import type { Gap } from "../audit/gap.ts";
import { isDestination, type Page } from "../cache/page.ts";
import { counted, figure } from "../wording.ts";

/** The answer in plain words: on links, and on pages where there is more than the seeds to judge. */
export function verdict(gap: Gap, pages: Page[]): { links: string; pages?: string } {
  const { comparedPages, jsOnlyLinks, worstPages, jsOnlyPages, isCertain } = gap;
  if (comparedPages === 0)
    return { links: "No page has both a source and a rendered DOM, so there is nothing to compare." };
  const compared = counted(comparedPages, "page");
  const links =
    jsOnlyLinks.length === 0
      ? `No link needs JavaScript, on ${compared}.`
      : `${counted(jsOnlyLinks.length, "link exists", "links exist")} only with JavaScript, on ${figure(worstPages.length)} of ${compared}.`;
  const destinations = counted(pages.filter(isDestination).length, "page");
  if (jsOnlyPages.length > 0) {
    const how = isCertain
      ? "can be reached only with JavaScript."
      : "can be reached only with JavaScript, as far as this crawl went.";
    return { links, pages: `${figure(jsOnlyPages.length)} of ${destinations} ${how}` };
  }
  return pages.some(({ depth }) => depth)
    ? { links, pages: `No page needs JavaScript to be reached, among the ${destinations} crawled.` }
    : { links };
}
