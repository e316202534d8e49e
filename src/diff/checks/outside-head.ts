// Tags that are there, and that Google does not read.
import { earlyHeadEnd } from "../facts/head-end.ts";
import { type Kind, OUTSIDE_HEAD } from "../facts/statements.ts";
import { sourceText } from "../sides.ts";
import type { ComparedSide, Comparison, Observation, PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

const NAMES: Partial<Record<Kind, string>> = {
  canonical: "canonical",
  hreflang: "hreflang",
  title: "title",
  description: "description",
};
const why =
  "Google reads a canonical and hreflang only in the <head>, and stops reading it at an element that does not belong there.";
const fix = "Send these tags in the <head> of the source.";

/** The values of one kind that lie outside the head, unless the head has its own. */
export function strays({ flawed, inHead }: ComparedSide, kind: Kind): string[] {
  const outside = flawed.flatMap(([own, value, flaw]) => (own === kind && flaw === OUTSIDE_HEAD ? value : []));
  return inHead.has(kind) ? [] : outside;
}

function observation({
  metadata,
  body,
  dom,
  source,
  rendered,
}: Comparison): (Observation & { kinds: Kind[] }) | undefined {
  // What the head had until a script moved it is a removal, and another check's.
  const isStray = (kind: Kind): boolean =>
    strays(source, kind).length > 0 || (strays(rendered, kind).length > 0 && !source.inHead.has(kind));
  const kinds = (Object.keys(NAMES) as Kind[]).filter(isStray);
  if (kinds.length === 0) return undefined;
  const [before = [], after = []] = [source, rendered].map((side) => kinds.flatMap((kind) => strays(side, kind)));
  const markup = before.length > 0 ? sourceText(metadata, body) : dom;
  const culprit = earlyHeadEnd(markup);
  const tags = `${some(
    kinds.map((kind) => NAMES[kind] ?? kind),
    4,
  )}`;
  const isStreamed = !culprit && markup.includes("/_next/") && before.length > 0;
  const cause = culprit ? `${culprit} ends the head` : before.length > 0 ? "sent in the body" : "added to the body";
  const how = culprit
    ? `${before.length > 0 ? "The source has" : "A script puts"} ${culprit} in the <head>, which ends it before the ${tags}.`
    : before.length > 0
      ? `The server ${isStreamed ? "streams" : "sends"} the ${tags} in the <body>.`
      : `A script adds the ${tags} to the <body>.`;
  return {
    kinds,
    cause,
    message: `${how}${after.length === 0 ? ` Only JavaScript lifts ${kinds.length > 1 ? "them" : "it"} into the <head>.` : ""}`,
    source: before,
    rendered: after,
    size: kinds.length,
    fix: culprit
      ? `Move the ${culprit} out of the <head>, or put these tags before it.`
      : isStreamed
        ? "Next streams metadata that is slow to come. Make it static or cached, or set `htmlLimitedBots: /.*/` in next.config."
        : undefined,
  };
}

/** One fault is one finding, under the gravest tag that it touches. */
const onPage =
  (hasCanonical: boolean) =>
  (page: Comparison): Observation[] => {
    const { kinds, ...found } = observation(page) ?? { kinds: [] as Kind[] };
    if (!("message" in found) || kinds.includes("canonical") !== hasCanonical) return [];
    return [{ ...found, severity: hasCanonical || kinds.includes("hreflang") ? undefined : "info" }];
  };

export const outsideHead: PageCheck[] = [
  {
    id: "canonical-outside-head",
    severity: "warning",
    title: "The canonical is outside the head",
    why,
    fix,
    onPage: onPage(true),
  },
  { id: "tags-outside-head", severity: "warning", title: "Tags are outside the head", why, fix, onPage: onPage(false) },
];
