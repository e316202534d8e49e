import type { PageRequest } from "../../cache/metadata.ts";
import { targetsOf } from "../../html/links.ts";
import type { Side } from "../../html/side.ts";
import { counted } from "../../wording.ts";
import { factsOf } from "../facts/facts.ts";
import { fileName } from "../script-name.ts";
import { sourceSide } from "../sides.ts";
import type { Comparison, Observation, PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

/** Google says "2 MB". This is the larger of the two readings, so that what lies past it does by either. */
const LIMIT = 2 * 1024 * 1024;
const TAGS = {
  title: "the title",
  description: "the description",
  canonical: "the canonical",
  noindex: "noindex",
  hreflang: "hreflang",
  h1: "the main heading",
  structuredData: "structured data",
} as const;

const megabytes = (bytes: number): string => `${Math.max(bytes / 2 ** 20, 0.1).toFixed(1)} MB`;

export const tooLargeForGoogle: PageCheck = {
  id: "too-large-for-google",
  severity: "warning",
  title: "A page or script is larger than Googlebot reads",
  why: "Googlebot reads the first 2 MB of a page and of each file that it loads, uncompressed. A script that is cut short does not run.",
  fix: "Split the file, so that each part stays under 2 MB before compression.",
  judges: "loading",
  onPage: (page) => [
    ...(page.body.length > LIMIT ? [ofSource(page)] : []),
    ...(page.metadata.resources ?? []).flatMap((file) => ((file.bytes ?? 0) > LIMIT ? ofFile(file, page) : [])),
  ],
};

const changesThePage = ({ diff, source, rendered }: Comparison): boolean =>
  source.content !== rendered.content || diff.jsOnly.some((link) => !link.inConsentBanner);

function ofSource(page: Comparison): Observation {
  const { metadata, body } = page;
  const [read, whole] = [body.subarray(0, LIMIT), body].map((source) => sourceSide({ metadata, source }, true)) as [
    Side,
    Side,
  ];
  const { source: within, rendered: all } = factsOf({ source: read, unscripted: read, rendered: whole }, metadata);
  const links = targetsOf(whole, metadata.url).size - targetsOf(read, metadata.url).size;
  const words = all.fields.words - within.fields.words;
  const tags = (Object.keys(TAGS) as (keyof typeof TAGS)[]).filter(
    (key) => JSON.stringify(within.fields[key]) !== JSON.stringify(all.fields[key]),
  );
  const lost = [
    ...tags.map((key) => TAGS[key]),
    ...(links > 0 ? [counted(links, "link")] : []),
    ...(words > 0 ? [counted(words, "word")] : []),
    ...(/<\/script/i.test(body.toString("latin1", LIMIT)) && changesThePage(page)
      ? ["scripts that may build the page"]
      : []),
  ];
  return {
    cause: "the source",
    severity: lost.length > 0 ? undefined : "info",
    message: `The source has ${megabytes(body.length)}. ${lost.length > 0 ? `Past the first 2 MB: ${some(lost, 8)}` : "No link, word or tag lies past the first 2 MB"}.`,
    source: body.length,
    rendered: null,
    size: body.length,
    fix: "Move inline data, styles and images into files of their own, or split the page. Put what matters first.",
  };
}

function ofFile({ url, type, bytes = 0 }: PageRequest, page: Comparison): Observation {
  const links = page.diff.jsOnly.filter(
    ({ addedBy, component, dataFrom, inConsentBanner }) =>
      !inConsentBanner && [addedBy?.script, component?.file, dataFrom].includes(url),
  );
  const changesTags = page.metadata.changedBy?.some(({ file }) => file === url);
  const isOwn = new URL(url).host === new URL(page.metadata.url).host;
  // Words are not traced to their script, so they count against any large one where no link names another.
  const mayMatter = changesThePage(page) && (isOwn || page.source.content !== page.rendered.content);
  const stake =
    links.length > 0
      ? `${counted(links.length, "link depends", "links depend")} on it`
      : changesTags
        ? "The page's tags depend on it"
        : mayMatter
          ? "What JavaScript adds to the page may depend on it"
          : undefined;
  return {
    cause: fileName(url),
    severity: stake ? undefined : "info",
    message: `The ${type === "script" ? "script" : "data at"} ${url} has ${megabytes(bytes)}, so Googlebot lacks its last ${megabytes(bytes - LIMIT)} and cannot use it. ${stake ?? "Nothing that a crawler reads was seen to depend on it"}.`,
    source: null,
    rendered: url,
    size: links.length,
  };
}
