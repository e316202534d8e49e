import type { Metadata } from "../../cache/metadata.ts";
import { shownText } from "../shown.ts";
import { isFallback, type Side } from "../sides.ts";
import { eachElement, isHtml } from "../tree.ts";
import { headerLinks, headerRobotsWords } from "./directives.ts";
import { imageAddresses, type Kind, linkStatements, type Statement, statementsOf } from "./elements.ts";
import { type Uncrawlable, uncrawlable } from "./uncrawlable.ts";
import { wordCount } from "./words.ts";

/** What one side says about the page, headers included, in a form in which equal meanings are equal values. */
export interface Fields {
  title: string | null;
  description: string | null;
  h1: string[];
  canonical: string[];
  noindex: boolean;
  nofollow: boolean;
  hreflang: string[];
  structuredData: string[];
  socialTags: string[];
  words: number;
}

export interface Facts {
  fields: Fields;
  text: string;
  /** The addresses of each image, the resolved main one first. */
  images: string[][];
  uncrawlable: Uncrawlable[];
}

/**
 * A tag counts wherever it stands, since a `<noscript>` pixel ends the head early on the source side alone. What the
 * source says only within `<noscript>` counts if the DOM says it too: no script has removed it otherwise.
 */
export function factsOf(
  sides: { source: Side; rendered: Side },
  { headers, url }: Metadata,
): { source: Facts; rendered: Facts } {
  const fromHeaders = [
    ...headerRobotsWords(headers).map((word): Statement => ["robots", word]),
    ...headerLinks(headers, url).flatMap(linkStatements),
  ];

  function read(
    side: Side,
    isConfirmed: (statement: Statement) => boolean,
  ): Omit<Facts, "fields"> & { statements: Statement[] } {
    const found = { statements: [...fromHeaders], images: [] as string[][], uncrawlable: [] as Uncrawlable[] };
    eachElement(side.tree, (element, inShadow) => {
      const click = side.scripting ? uncrawlable(element, side) : undefined;
      if (click) found.uncrawlable.push(click);
      if (!isHtml(element)) return;
      if (element.tagName === "img") found.images.push(imageAddresses(element, side));
      for (const statement of statementsOf(element, inShadow, side)) {
        if (!isFallback(element, side) || isConfirmed(statement)) found.statements.push(statement);
      }
    });
    return { ...found, text: shownText(side.tree, side.scripting) };
  }

  const { statements: after, ...rendered } = read(sides.rendered, () => true);
  const { statements: before, ...source } = read(sides.source, ([kind, value]) =>
    after.some((other) => other[0] === kind && other[1] === value),
  );
  const words = wordCount(source.text);
  return {
    source: { ...source, fields: fieldsOf(before, words) },
    rendered: {
      ...rendered,
      fields: fieldsOf(after, rendered.text === source.text ? words : wordCount(rendered.text)),
    },
  };
}

function fieldsOf(statements: Statement[], words: number): Fields {
  const all = (kind: Kind): string[] => [
    ...new Set(statements.flatMap(([own, value]) => (own === kind && value ? value : []))),
  ];
  return {
    title: statements.find(([kind]) => kind === "title")?.[1] || null,
    description: all("description")[0] ?? null,
    h1: all("h1"),
    canonical: all("canonical").sort(),
    noindex: all("robots").includes("noindex"),
    nofollow: all("robots").includes("nofollow"),
    hreflang: all("hreflang").sort(),
    structuredData: all("structuredData").sort(),
    socialTags: all("socialTags").sort(),
    words,
  };
}
