import type { WriteWatcher } from "./dom-writes.ts";
import type { Stacks } from "./stacks.ts";

export interface TagChange {
  stack: Error;
  /** The tag, if the change left one. */
  element: Element | undefined;
}

export interface TagChanges {
  watch: WriteWatcher;
  /** For each kind of tag that scripts have left different, the calls that made it so. */
  effective(): { tag: string; changes: TagChange[] }[];
}

/**
 * Compares what the tags say before and after each call that may touch one. So a rewrite to the same value is no
 * change, and neither is what the parser adds between two calls.
 */
export function trackTagChanges({ here }: Stacks): TagChanges {
  const TAGS = 'title:not(svg *),meta[name],link[rel~="canonical" i],script[type*="ld+json" i]';
  /** A title that ticks could go on for ever. */
  const MOST_LOOKS = 2000;
  const { apply } = Reflect;
  const { Element: NativeElement, DocumentFragment: Fragment, CharacterData: Text, Map: NativeMap } = window;
  const { querySelector: inElement, matches } = Element.prototype;
  const { querySelector: inFragment } = DocumentFragment.prototype;
  const { querySelectorAll } = Document.prototype;

  /** The first change to each statement. */
  const firsts = new NativeMap<string, TagChange>();
  let looks = 0;

  /**
   * As `tag rank value`. Rank 1 is what the tag means to a search engine, and rank 2 all else that can differ, such as
   * its place.
   */
  function statements(): Map<string, Element> {
    const all = new NativeMap<string, Element>();
    const elements = apply(querySelectorAll, document, [TAGS]) as NodeListOf<Element>;
    for (let i = 0; i < elements.length; i++) {
      const element = elements[i] as Element;
      const place = element.closest("head") ? "head" : "body";
      const state = (tag: string, text: string | null, counts = true): void => {
        const value = (text ?? "").replace(/\s+/g, " ").trim();
        if (value && counts) all.set(`${tag} 1 ${value}`, element);
        if (value) all.set(`${tag} 2 ${place} ${value}`, element);
      };
      const name = element.localName === "meta" ? element.getAttribute("name")?.trim().toLowerCase() : "";
      const content = element.getAttribute("content") ?? "";
      if (element instanceof HTMLTitleElement) state("title", element.text);
      else if (element instanceof HTMLLinkElement) state("canonical", element.href, place === "head");
      else if (element instanceof HTMLScriptElement) state("structuredData", element.text);
      else if (name === "description") state("description", content);
      else if (name === "robots" || name === "googlebot") {
        const words = content.replace(/[\w-]+\s*:\s*[\w-]+/g, "");
        if (/\b(?:noindex|none)\b/i.test(words)) state("robots", "noindex");
        if (/\b(?:nofollow|none)\b/i.test(words)) state("robots", "nofollow", false);
      }
    }
    return all;
  }

  function holdsTag(given: unknown): boolean {
    if (typeof given === "string") return /<(?:title|meta|link|script)[\s>]/i.test(given);
    if (given instanceof Fragment) return apply(inFragment, given, [TAGS]) !== null;
    // Such as the trusted form of markup.
    if (!(given instanceof NativeElement)) return typeof given === "object" && !(given instanceof Text);
    return apply(matches, given, [TAGS]) || apply(inElement, given, [TAGS]) !== null;
  }
  function isTag(node: Node): boolean {
    const element = node instanceof Text ? node.parentNode : node;
    return (
      element === document ||
      (element instanceof NativeElement && /^(?:title|meta|link|script)$/.test(element.localName))
    );
  }

  return {
    watch({ target, added, removed }) {
      let mayChange = isTag(target) || holdsTag(removed);
      for (let i = 0; i < added.length; i++) mayChange ||= holdsTag(added[i]);
      if (!mayChange || looks++ > MOST_LOOKS) return undefined;
      const before = statements();
      return () => {
        const after = statements();
        const note = (statement: string, element?: Element): unknown =>
          firsts.has(statement) || firsts.set(statement, { stack: here(), element });
        after.forEach((element, statement) => void (before.has(statement) || note(statement, element)));
        before.forEach((_, statement) => void (after.has(statement) || note(statement)));
      };
    },
    effective() {
      if (firsts.size === 0 || looks > MOST_LOOKS) return [];
      const last = statements();
      const lasting = [...firsts].filter(([statement, { element }]) => !!element === last.has(statement));
      return ["robots", "canonical", "title", "description", "structuredData"].flatMap((tag) => {
        // Where one script takes a value away and another puts a new one, the page says what the second wants.
        for (const rank of [1, 2])
          for (const adds of [true, false]) {
            const changes = lasting
              .filter(([statement, { element }]) => statement.startsWith(`${tag} ${rank} `) && !!element === adds)
              .map(([, change]) => change);
            if (changes.length > 0) return { tag, changes };
          }
        return [];
      });
    },
  };
}
