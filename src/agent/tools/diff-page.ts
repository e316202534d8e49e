import { z } from "zod";
import { indexabilityOf } from "../../audit/indexability.ts";
import { readMetadata } from "../../cache/read-page.ts";
import { controlWords } from "../../diff/causes/control-words.ts";
import { originWords } from "../../diff/causes/origin-words.ts";
import type { Link } from "../../diff/link.ts";
import type { PageDiff } from "../../diff/page-diff.ts";
import { whyOneSided } from "../../diff/parts/read-part.ts";
import { visitFacts } from "../../report/visit-words.ts";
import { counted } from "../../wording.ts";
import { redirectNote, tool, withPage } from "./tool.ts";

export const linkLine = (link: Link, page: string): string =>
  `${link.url} ${JSON.stringify(link.text.slice(0, 100))} ${originWords(link, page)}`.trimEnd();

export const diffText = ({ url, jsOnly, sourceOnly, afterInteraction = [] }: PageDiff): string =>
  [
    `${counted(jsOnly.length, "link")} only with JavaScript, ${sourceOnly.length} only in the source.`,
    ...jsOnly.map((link) => `+ ${linkLine(link, url)}`),
    ...sourceOnly.map((link) => `- ${linkLine(link, url)}`),
    ...afterInteraction.map((link) => `only after ${controlWords([link])}: ${linkLine(link, url)}`),
  ].join("\n");

export const diffPageTool = tool({
  name: "diff_page",
  description: "What JavaScript changes on one page",
  guidance: "first, for any question on one page",
  input: { url: z.string() },
  run: ({ url }, context) =>
    withPage(url, context, (page, { analysis, siteAround }) => {
      const indexable = `Indexable? ${indexabilityOf(siteAround([page]), page).words}.`;
      const diff = analysis(page, "diff");
      if (!diff) return `${page.url} has no two sides to compare: ${whyOneSided(page)}\n${indexable}`;
      const { Stopped: _, ...facts } = visitFacts(readMetadata(page.folder));
      const visit = Object.entries(facts).map(([name, fact]) => `${name}: ${fact}.`);
      return [
        `${redirectNote(page)}${page.url}, status ${page.status}`,
        indexable,
        ...visit,
        ...analysis(page, "observations").map(({ message }) => message),
        diffText(diff),
      ].join("\n");
    }),
});
