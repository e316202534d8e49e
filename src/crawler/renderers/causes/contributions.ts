// What other sites' scripts and data have put on a page. A tracker's put nothing there, and so nobody need ask whether
// Googlebot may load them.
import type { Metadata, PageRequest } from "../../../cache/metadata.ts";
import type { Answer } from "./data-origins.ts";
import { isLibraryScript } from "./libraries.ts";
import { framesOf } from "./stack.ts";

type Adds = NonNullable<PageRequest["adds"]>;

export interface Evidence {
  /** The page's host, and its DOM. */
  host: string;
  rendered: string;
  isStranger(url: string): boolean;
  /** The stacks at which links, text and tags were put in. */
  links: { stack: string; url: string }[];
  texts: { stack: string; markup: string }[];
  tags: { stack: string; tag: string }[];
  answers: Answer[];
  dataFrom: Metadata["dataFrom"];
  /** For the address of a script or of data: the scripts that were running as it was asked for, from the inside out. */
  askedBy: Map<string, string[]>;
}

const KEPT = { links: 20, texts: 10, length: 200 };
const SHORTEST = 12;
const LOOKED_FOR = 200;
const SEARCHED = 500_000;

/** The runs of words in JSON, markup or plain text, each up to the first character that markup may write otherwise. */
function phrasesIn(text: string): string[] {
  const runs = text
    .slice(0, SEARCHED)
    .replace(/\\u([\da-f]{4})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/<(script|style)\b[^<]*/gi, "<")
    .split(/<[^<>]*>?|\\[nrt]|&\w+;|["\\\n&>]/);
  const phrases = runs
    .map((run) => run.slice(0, KEPT.length).trim())
    .filter((run) => run.length >= SHORTEST && /\p{L}[,.]? \p{L}|\d \p{L}|[^\0-\u024f]{6}/u.test(run));
  return [...new Set(phrases)].sort((a, b) => b.length - a.length).slice(0, LOOKED_FOR);
}

/** By the address of each stranger's file that has added something. */
export function contributions(evidence: Evidence): Record<string, Adds> {
  const { host, rendered, isStranger, askedBy } = evidence;
  const found = new Map<string, Record<keyof Adds, Set<string>>>();

  /**
   * The script that acted, and the libraries that it acted through. A monitor that wraps the page's calls or timers is
   * on the stack too, but the page does as well without it.
   */
  function needed(scripts: string[]): string[] {
    const actor =
      scripts.find((script) => !isLibraryScript(script) && !isStranger(script)) ??
      scripts.find((script) => !isLibraryScript(script));
    const above = actor ? scripts.slice(0, scripts.indexOf(actor)) : scripts;
    return [...new Set([...above.filter(isLibraryScript), ...(actor ? [actor] : [])])];
  }
  const byStack = new Map<string, string[]>();
  function strangersOn(stack: string): string[] {
    if (!byStack.has(stack)) byStack.set(stack, needed(framesOf(stack).map(({ script }) => script)).filter(isStranger));
    return byStack.get(stack) ?? [];
  }
  const withAskers = (url: string): string[] => [url, ...needed(askedBy.get(url) ?? [])].filter(isStranger);

  function credit(files: string[], kind: keyof Adds, items: () => string[]): void {
    const all = files.length > 0 ? items() : [];
    for (const file of all.length > 0 ? new Set(files.flatMap(withAskers)) : []) {
      const adds = found.get(file) ?? { links: new Set(), texts: new Set(), tags: new Set() };
      for (const item of all) adds[kind].add(item);
      found.set(file, adds);
    }
  }
  const shown = (text: string): string[] => phrasesIn(text).filter((phrase) => rendered.includes(phrase));
  const internal = (urls: string[]): string[] => urls.filter((url) => URL.parse(url)?.host === host);

  for (const { stack, url } of evidence.links) credit(strangersOn(stack), "links", () => internal([url]));
  for (const { stack, markup } of evidence.texts) credit(strangersOn(stack), "texts", () => shown(markup));
  for (const { stack, tag } of evidence.tags) credit(strangersOn(stack), "tags", () => [tag]);
  for (const { url, links } of evidence.dataFrom ?? []) credit(withAskers(url), "links", () => internal(links));
  for (const { url, body } of evidence.answers) credit(withAskers(url), "texts", () => shown(body));

  /** Spread over the list, since a menu that the source has too may come first. */
  const sampled = (items: Set<string>, most: number): string[] | undefined =>
    items.size > 0 ? [...items].filter((_, i) => i % Math.ceil(items.size / most) === 0) : undefined;
  return Object.fromEntries(
    [...found].map(([file, { links, texts, tags }]) => [
      file,
      { links: sampled(links, KEPT.links), texts: sampled(texts, KEPT.texts), tags: sampled(tags, tags.size) },
    ]),
  );
}
