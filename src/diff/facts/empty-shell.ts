import { shownText } from "../../html/shown-text.ts";
import type { Comparison } from "../checks/check.ts";
import { wordCount } from "./words.ts";

/** Enough for "Loading…" and a site's name. */
const MOST_WORDS = 12;

/** Whether the source holds next to nothing, and JavaScript draws a page into it. */
export function isEmptyShell({ diff, source, rendered }: Comparison): boolean {
  if (source.targets.size > 1 || source.text === rendered.text) return false;
  const words = wordCount(shownText(source.side.tree, true));
  const signs = [
    diff.jsOnly.some((link) => !link.inConsentBanner),
    rendered.fields.h1.length > source.fields.h1.length,
    rendered.fields.title !== source.fields.title,
    wordCount(rendered.content) >= words + 10,
  ];
  return words <= MOST_WORDS && signs.filter(Boolean).length >= 2;
}
