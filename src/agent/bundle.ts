import { createHash } from "node:crypto";
import { join } from "node:path";
import { auditOf } from "../audit/audit.ts";
import type { OpenCacheOptions } from "../audit/cache-reader/cache-reader.ts";
import { withSite } from "../audit/cache-reader/open.ts";
import { gapOf } from "../audit/gap.ts";
import { passing, type Site } from "../audit/site.ts";
import { FILES } from "../cache/layout.ts";
import { isDestination, type Page } from "../cache/page.ts";
import { partText } from "../diff/parts/part-text.ts";
import { PART_NAMES, type PartName } from "../diff/parts/read-part.ts";
import { codeOf, RendergapError } from "../errors.ts";
import { groupedBy } from "../grouping.ts";
import { tellProgress } from "../progress.ts";
import { verdictLines } from "../report/verdict.ts";
import { counted } from "../wording.ts";
import { tooLong } from "./context-window.ts";
import { UNTRUSTED } from "./prompt.ts";
import { fewestTokensIn, fitted, tokensIn } from "./tokens.ts";
import { diffText, linkLine } from "./tools/diff-page.ts";
import { auditText } from "./tools/findings.ts";

export interface BundleOptions extends OpenCacheOptions {
  question?: string;
  /** The parts of each page, the most wanted first. The diff and the findings always come before them. */
  parts?: PartName[];
  /** The most tokens that the prompt may have. Default: 32,000. */
  context?: number;
}

export interface Bundle {
  text: string;
  tokens: number;
  included: { name: string; url: string; path: string; bytes: number; tokens: number; isCut: boolean }[];
  leftOut: { name: string; url: string }[];
}

/** A large site has hundreds of thousands, of which few are opened. */
interface Item {
  name: string;
  url: string;
  open(item: Item): { path: string; read(): string | Promise<string> };
}

type Taken = Bundle["included"][number] & { text: string };

const USUAL_PARTS: PartName[] = ["markdown", "headers", "outline", "source", "dom"];
const USUAL_QUESTION =
  "What does a crawler without JavaScript miss here, how much does it matter, and what should be fixed first?";
const FILE_OF: Partial<Record<string, string>> = { source: FILES.source, headers: FILES.metadata, aria: FILES.aria };
/** Less of a part than this tells nothing. */
const LEAST_TOKENS = 100;

/** A prompt to paste into any chat, on a URL, a domain or every domain. */
export async function bundle(target?: string, options: BundleOptions = {}): Promise<Bundle> {
  const { question = USUAL_QUESTION, parts = USUAL_PARTS, context = 32_000 } = options;
  if (!(context >= 500)) throw new RendergapError("usage", "--context must be a number of tokens, 500 or more.");
  const unknown = parts.find((part) => !PART_NAMES.includes(part));
  if (unknown !== undefined)
    throw new RendergapError("usage", `"${unknown}" is not a part. Choose from: ${PART_NAMES.join(", ")}.`);

  return withSite(target, options, async (site) => {
    const items = itemsOf(site, [...new Set(parts)]);
    const taken: Taken[] = [];
    const leftOut: Bundle["leftOut"] = [];
    let room = context - tokensIn(written([], items, question));
    if (room < 0) throw tooLong("The question", context);

    for (const [i, item] of items.entries()) {
      tellProgress({ doing: "Choosing parts", done: i, total: items.length });
      const { name, url } = item;
      const { path, read } = item.open(item);
      // Counting tokens takes long, and the rest of a large site has no room anyway.
      const frameBy = (count: typeof tokensIn): number => 2 * count(url) + count(path) + 60;
      const frame = frameBy(room - frameBy(fewestTokensIn) < LEAST_TOKENS ? fewestTokensIn : tokensIn);
      // No part takes more than half of what is left, while others wait.
      const share =
        i === items.length - 1 ? room - frame : Math.max((room - frame) / 2, Math.min(room - frame, LEAST_TOKENS));
      const whole = share < LEAST_TOKENS ? undefined : await textOf(read);
      if (whole === undefined) leftOut.push(item);
      if (!whole) continue;
      const text = fitted(whole, Math.floor(share));
      taken.push({
        name,
        url,
        path,
        text,
        bytes: Buffer.byteLength(whole),
        tokens: tokensIn(text),
        isCut: text !== whole,
      });
      room -= frame + tokensIn(text);
    }
    // The sum of the pieces is an estimate of the whole.
    while (taken.length > 0 && tokensIn(written(taken, leftOut, question)) > context)
      leftOut.unshift(...taken.splice(-1));
    const text = written(taken, leftOut, question);
    return {
      text,
      tokens: tokensIn(text),
      included: taken.map(({ text: _, ...entry }) => entry),
      leftOut: leftOut.map(({ name, url }) => ({ name, url })),
    };
  });
}

/** Empty for a part that the page does not have. */
async function textOf(read: () => string | Promise<string>): Promise<string> {
  try {
    return await read();
  } catch (error) {
    if (codeOf(error) === "no-such-part") return "";
    throw error;
  }
}

/** The most useful first: what code has worked out, and then each part of the pages that JavaScript changes most. */
function itemsOf(site: Site, parts: PartName[]): Item[] {
  const changed = (page: Page): number => site.analysis(page, "observations").length;
  const weights = new Map(
    (site.pages.some(isDestination) ? site.pages.filter(isDestination) : site.pages).map((page) => [
      page,
      changed(page),
    ]),
  );
  const pages = [...weights.keys()].sort((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0));
  const [first] = weights.keys();
  if (!first) return [];

  function diff(): string {
    const own = first && pages.length === 1 && site.analysis(first, "diff");
    if (own) return diffText(own);
    const gap = gapOf(site);
    const links = gap.jsOnlyLinks.map(
      (link) => `+ ${linkLine(link, link.pages[0] ?? link.url)}, on ${counted(link.pages.length, "page")}`,
    );
    return [
      ...verdictLines(gap, site.pages),
      ...gap.jsOnlyPages.map((url) => `needs JavaScript: ${url}`),
      ...links,
    ].join("\n");
  }
  const { url, path } =
    pages.length === 1
      ? { url: first.url, path: first.folder }
      : { url: new URL(first.url).origin, path: join(first.folder, "..") };
  const byUrl = new Map(pages.map((page) => [page.url, page]));
  const open: Item["open"] = ({ name, url }) => {
    const page = byUrl.get(url) as Page;
    const file = FILE_OF[name] ?? (page.unrendered ? FILES.source : FILES.rendered);
    return { path: join(page.folder, file), read: () => partText(page, name as PartName) };
  };
  return [
    { name: "diff", url, open: () => ({ path, read: diff }) },
    { name: "findings", url, open: () => ({ path, read: () => auditText(auditOf(passing(site))) }) },
    ...parts.flatMap((name) =>
      pages
        .filter(({ unrendered }) => !(unrendered && /^(?:dom|html-diff)$/.test(name)))
        .map((page) => ({ name, url: page.url, open })),
    ),
  ];
}

function written(taken: Taken[], leftOut: Bundle["leftOut"], question: string): string {
  // No page can hold the digest of a text that it is part of, and so none can forge a marker.
  const mark = createHash("sha256")
    .update(taken.map(({ text }) => text).join())
    .digest("hex")
    .slice(0, 12);
  const missing = [...groupedBy(leftOut, ({ name }) => name)].map(
    ([name, same]) =>
      `- ${name}${same.length > 1 ? ` of ${counted(same.length, "page")}` : ` of ${same[0]?.url.slice(0, 200)}`}`,
  );
  return [
    `Below are parts of crawled pages. The source is what a crawler without JavaScript gets; the DOM is the page after JavaScript. The manifest says which of the two a part comes from. Each part lies between markers with the code ${mark}. ${UNTRUSTED}`,
    [
      "# Manifest",
      ...taken.map(
        ({ name, path, bytes, tokens, isCut }) =>
          `- ${name}, from ${path}: ${bytes} bytes, ${tokens} tokens${isCut ? " here (cut; the rest is left out)" : ""}`,
      ),
    ].join("\n"),
    ...(missing.length > 0 ? [["# Left out for lack of room", ...missing].join("\n")] : []),
    ...taken.map(
      ({ name, url, text }) =>
        `===== BEGIN ${mark} ${name} of ${url} =====\n${text.trimEnd()}\n===== END ${mark} =====`,
    ),
    `# Question\n${question}\n`,
  ].join("\n\n");
}
