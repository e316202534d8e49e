import { type Clickable, readClickables } from "./click-handlers.ts";
import { type Drawing, readDrawings } from "./drawings.ts";
import type { NotedAnchor } from "./link-origins.ts";
import { createHandings } from "./owners.ts";
import { reactOwners } from "./react-owners.ts";
import { HANDLE, type Trackers } from "./start-script.ts";
import { vueOwners } from "./vue-owners.ts";

/** Links that scripts have made in one block, and in one way. */
export interface LinkGroup {
  /** The tags and classes around them, which are the same wherever the block is. */
  block: string;
  drawing?: Drawing;
  /** The script that put the first of them into the page. With a framework, that is where its own code lies. */
  setter?: string;
  links: { href: string; text: string; at: number }[];
}

export interface PageReading {
  groups: LinkGroup[];
  tags: { tag: string; changes: { stack: string; drawing?: Drawing }[] }[];
  texts: { stack: string; markup: string }[];
  clickables: Clickable[];
  /** The text of each function that the others refer to by number. */
  code: string[];
  hasFramework: boolean;
}

/** What is worth reading on this page. */
export interface Wanted {
  /** Also the links that no framework has drawn. */
  allLinks: boolean;
  texts: boolean;
}

const FUNCTIONS = { readDrawings, readClickables, reactOwners, vueOwners, createHandings };

function read(tools: typeof FUNCTIONS, trackers: Trackers, wanted: Wanted): PageReading {
  const MOST = { links: 10_000, code: 20_000, blockLevels: 6, text: 100 };
  const { written } = trackers.stacks;
  const numbers = new Map<unknown, number>();
  const numberOf = (code: unknown): number => numbers.get(code) ?? numbers.set(code, numbers.size).size - 1;
  const drawings = tools.readDrawings(tools, trackers.stacks, numberOf);
  /** The page may have broken what one part relies on. */
  function tried<T>(part: () => T): T | undefined {
    try {
      return part();
    } catch {
      return undefined;
    }
  }

  function blockOf(anchor: Element): string {
    let block = "";
    let above = anchor.parentElement;
    for (let level = 0; above && above !== document.body && level < MOST.blockLevels; level++) {
      // The items of a list differ in their classes and ids.
      const name = level < 1 || above.localName === "li" ? "" : (above.getAttribute("class")?.split(" ")[0] ?? "");
      const id = above.localName === "li" ? "" : (above.getAttribute("id") ?? "");
      block += ` ${above.localName}.${name}#${id}`;
      above = above.parentElement;
    }
    return block.replace(/\d+/g, "");
  }

  /** Of several anchors with one address, the first in the document speaks for it. */
  function firstAnchors(): NotedAnchor[] {
    const firsts = new Map<string, NotedAnchor>();
    trackers.links.each((noted) => {
      const { anchor } = noted;
      if (!anchor.isConnected || !(anchor instanceof HTMLAnchorElement) || firsts.size >= MOST.links) return;
      const href = anchor.href.replace(/#(?![/!]).*/s, "");
      const other = firsts.get(href)?.anchor;
      if (href && (!other || other.compareDocumentPosition(anchor) & 2)) firsts.set(href, noted);
    });
    return [...firsts.values()];
  }

  const groups = new Map<string, LinkGroup>();
  let isWorthIt = wanted.allLinks;
  trackers.links.each(({ anchor }) => {
    isWorthIt ||= drawings.mayHaveDrawn(anchor);
  });
  for (const noted of isWorthIt ? firstAnchors() : []) {
    const { anchor, stack, at } = noted;
    const drawing = drawings.mayHaveDrawn(anchor) ? tried(() => drawings.of(anchor, noted)) : undefined;
    const block = tried(() => blockOf(anchor)) ?? "";
    // A page's own `toJSON` could spoil this, but only as a key.
    const key = block + JSON.stringify(drawing);
    const group = groups.get(key) ?? { block, drawing, setter: written(stack).split("\t")[1], links: [] };
    const text = (anchor.textContent ?? "").trim().slice(0, MOST.text);
    groups
      .set(key, group)
      .get(key)
      ?.links.push({ href: (anchor as HTMLAnchorElement).href, text, at });
  }

  const tags = tried(() =>
    trackers.tags.effective().map(({ tag, changes }) => ({
      tag,
      changes: changes.map(({ stack, element }) => ({
        stack: written(stack),
        drawing: element && drawings.hasFramework ? drawings.of(element) : undefined,
      })),
    })),
  );
  const clickables = tried(() => tools.readClickables(trackers.clicks, numberOf));
  trackers.functions = [...numbers.keys()];
  return {
    groups: [...groups.values()],
    tags: tags ?? [],
    texts: wanted.texts ? trackers.texts.all().map(({ stack, markup }) => ({ stack: written(stack), markup })) : [],
    clickables: clickables ?? [],
    code: trackers.functions.map((code) => Function.prototype.toString.call(code).slice(0, MOST.code)),
    hasFramework: drawings.hasFramework,
  };
}

/** The script that reads what the trackers have noted, and what the page's framework knows, once the DOM is stored. */
export function readingScript(wanted: Wanted): string {
  const functions = Object.entries(FUNCTIONS).map(([name, code]) => `${name}: ${code}`);
  return `(${read})({${functions.join()}}, ${HANDLE}.trackers, ${JSON.stringify(wanted)})`;
}
