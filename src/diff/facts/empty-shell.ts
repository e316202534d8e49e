import { isAnchor } from "../../html/content/overlays.ts";
import { notOwnContent } from "../../html/content/own-content.ts";
import { shownText } from "../../html/shown-text.ts";
import { frameworkOf } from "../causes/fixes.ts";
import type { Comparison } from "../checks/check.ts";
import { wordCount } from "./words.ts";

/** A source that holds next to nothing, and that JavaScript draws into. */
export interface Shell {
  /** What is drawn is a whole page, and not just a line or a link. */
  isPage: boolean;
  framework?: string;
  /** Of the source. An app sends the same one for each of its routes. */
  bytes: number;
}

/** Enough for "Loading…" and a site's name, and for a footer's legal links. */
const MOST = { words: 12, links: 4 };

export function shellOf({ metadata, body, diff, source, rendered }: Comparison): Shell | undefined {
  if (source.targets.size > MOST.links || source.text === rendered.text) return undefined;
  const [before = 0, after = 0] = [source, rendered].map(({ side }) => {
    const notOwn = notOwnContent(side);
    return wordCount(shownText(side.tree, true, (node) => notOwn(node) || isAnchor(node)));
  });
  const isNamed = [
    rendered.fields.h1.some((h1) => !source.fields.h1.includes(h1)),
    rendered.fields.title !== source.fields.title,
  ];
  // A heading that stays as it is makes the source this page's own.
  if (before > MOST.words || (source.fields.h1.length > 0 && !isNamed.includes(true))) return undefined;
  const signs = [...isNamed, diff.jsOnly.some((link) => !link.inConsentBanner), after >= before + 10].filter(
    Boolean,
  ).length;
  return signs > 0 ? { isPage: signs > 1, framework: frameworkOf(metadata), bytes: body.length } : undefined;
}
