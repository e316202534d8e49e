import { shownText } from "../../html/shown-text.ts";
import { frameworkOf } from "../causes/fixes.ts";
import type { Comparison } from "../checks/check.ts";
import { wordCount } from "./words.ts";

/** A source that holds next to nothing, and that JavaScript draws into. */
export interface Shell {
  /** What is drawn is a whole page, and not just a line or a link. */
  isPage: boolean;
  framework?: string;
}

/** Enough for "Loading…" and a site's name. */
const MOST_WORDS = 12;

export function shellOf({ metadata, diff, source, rendered }: Comparison): Shell | undefined {
  if (source.targets.size > 1 || source.text === rendered.text) return undefined;
  const words = wordCount(shownText(source.side.tree, true));
  const signs = [
    diff.jsOnly.some((link) => !link.inConsentBanner),
    rendered.fields.h1.length > source.fields.h1.length,
    rendered.fields.title !== source.fields.title,
    wordCount(rendered.content) >= words + 10,
  ].filter(Boolean).length;
  const isEmpty = words <= MOST_WORDS && source.fields.h1.length === 0;
  return isEmpty && signs > 0 ? { isPage: signs > 1, framework: frameworkOf(metadata) } : undefined;
}
