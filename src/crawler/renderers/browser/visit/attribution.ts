import { siteOfUrl } from "../../../../cache/hosts.ts";
import type { Metadata } from "../../../../cache/metadata.ts";
import { comparable, pageUrl } from "../../../../cache/url.ts";
import { isLibraryScript } from "../../causes/libraries.ts";
import { framesOf } from "../../causes/stack.ts";

type Origins = NonNullable<Metadata["addedBy"]>;
type Frame = Omit<Origins[number], "links">;

/** A link, with the stack at which it was made. */
export interface NotedLink {
  url: string;
  stack: string;
}

/** The frame that the site's developers can do something about: their own first, then any that is no library's. */
export function blamedFrame<T extends Frame>(frames: T[], page: string): T | undefined {
  const own = siteOfUrl(page);
  const notLibraries = frames.filter(({ script }) => !isLibraryScript(script));
  return notLibraries.find(({ script }) => siteOfUrl(script) === own) ?? notLibraries[0] ?? frames[0];
}

/** Reads what `in-page/link-origins.ts` reports. */
export const notedLinks = (report: string, baseUrl: string): NotedLink[] =>
  report.split("\n").flatMap((line) => {
    const [href = ""] = line.split("\t", 1);
    const stack = line.slice(href.length);
    const url = stack && pageUrl(href, baseUrl);
    return url ? { url, stack } : [];
  });

export function originsOf(noted: NotedLink[], page: string): Origins {
  const byStack = new Map<string, Origins[number] | undefined>();
  const byPlace = new Map<string, Origins[number]>();
  const seen = new Set<string>();

  function originOf(stack: string): Origins[number] | undefined {
    const frame = blamedFrame(framesOf(stack), page);
    if (!frame) return undefined;
    const key = `${frame.line} ${frame.script}`;
    if (!byPlace.has(key)) byPlace.set(key, { script: frame.script, line: frame.line, links: [] });
    return byPlace.get(key);
  }

  for (const { url, stack } of noted) {
    if (seen.has(comparable(url))) continue;
    if (!byStack.has(stack)) byStack.set(stack, originOf(stack));
    if (byStack.get(stack)?.links.push(url)) seen.add(comparable(url));
  }
  return [...byPlace.values()];
}
