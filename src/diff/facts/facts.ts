import type { Metadata } from "../../cache/metadata.ts";
import { shownText } from "../../html/shown-text.ts";
import type { Side } from "../../html/side.ts";
import { eachElement, isHtml } from "../../html/tree.ts";
import { headerLinks, headerRobotsWords } from "./directives.ts";
import { imageAddresses, type Kind, linkStatements, type Statement, statementsOf } from "./statements.ts";
import { type Uncrawlable, uncrawlablesOf } from "./uncrawlable.ts";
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
  /** The page's own text: without consent banners, chat bubbles and dialogs. */
  content: string;
  /** The addresses of each image, the resolved main one first. */
  images: string[][];
  uncrawlable: Uncrawlable[];
}

export interface Sides {
  /** As a client without JavaScript reads it. */
  source: Side;
  /** As the browser read it, with `<noscript>` as mere text. */
  unscripted: Side;
  rendered: Side;
}

type Found = Omit<Facts, "fields" | "text" | "content"> & { statements: Statement[] };

/** What the source says only within `<noscript>` counts if the DOM says it too. If not, no script has removed it. */
export function factsOf(sides: Sides, { headers, url }: Metadata): { source: Facts; rendered: Facts } {
  const fromHeaders = [
    ...headerRobotsWords(headers).map((word): Statement => ["robots", word]),
    ...headerLinks(headers, url).flatMap(linkStatements),
  ];
  const [source, rendered] = [read(sides.source), read(sides.rendered)];
  const confirmed = source.statements.filter(([kind, value]) =>
    rendered.statements.some((other) => other[0] === kind && other[1] === value),
  );
  const before =
    sides.unscripted === sides.source ? source.statements : [...read(sides.unscripted).statements, ...confirmed];

  const [text, textAfter] = [shownText(sides.source.tree, false), shownText(sides.rendered.tree, true)];
  const words = wordCount(text);
  return {
    source: { ...source, text, content: text, fields: fieldsOf([...fromHeaders, ...before], words) },
    rendered: {
      ...rendered,
      text: textAfter,
      content: textAfter,
      fields: fieldsOf([...fromHeaders, ...rendered.statements], textAfter === text ? words : wordCount(textAfter)),
    },
  };
}

/** A tag counts wherever it stands, since whatever ends the head early puts the rest of it into the body. */
function read(side: Side): Found {
  const found: Found = { statements: [], images: [], uncrawlable: [] };
  eachElement(side.tree, (element, inShadow) => {
    if (side.scripting) for (const control of uncrawlablesOf(element, side)) found.uncrawlable.push(control);
    if (!isHtml(element)) return;
    if (element.tagName === "img") found.images.push(imageAddresses(element, side));
    for (const statement of statementsOf(element, inShadow, side)) found.statements.push(statement);
  });
  return found;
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
