// Tags that are there, and that Google does not read.
import { earlyHeadEnd } from "../facts/head-end.ts";
import { type Kind, OUTSIDE_HEAD } from "../facts/statements.ts";
import { sourceText } from "../sides.ts";
import type { ComparedSide, Comparison, Observation, PageCheck } from "./check.ts";
import { some } from "./phrases.ts";

const KINDS: Kind[] = ["canonical", "hreflang", "title", "description"];
const why =
  "Google reads a canonical and hreflang only in the <head>, and stops reading it at an element that does not belong there.";
const fix = "Send these tags in the <head> of the source.";

/** The values of one kind that lie outside the head, unless the head has its own. */
export function strays({ flawed, inHead }: ComparedSide, kind: Kind): string[] {
  const outside = flawed.flatMap(([own, value, flaw]) => (own === kind && flaw === OUTSIDE_HEAD ? value : []));
  return inHead.has(kind) ? [] : outside;
}

/** What the head had until a script moved it is a removal, and another check's. */
const strayKinds = ({ source, rendered }: Comparison): Kind[] =>
  KINDS.filter((kind) => !source.inHead.has(kind) && strays(source, kind).length + strays(rendered, kind).length > 0);

function observed({ metadata, body, dom, source, rendered }: Comparison, kinds: Kind[]): Observation {
  const [before = [], after = []] = [source, rendered].map((side) => kinds.flatMap((kind) => strays(side, kind)));
  const isSent = before.length > 0;
  const lifted =
    after.length === 0 ? ` Only JavaScript lifts ${kinds.length > 1 ? "them" : "it"} into the <head>.` : "";
  const { message, ...reason } = reasonFor(some(kinds, 4), isSent ? sourceText(metadata, body) : dom, isSent);
  return { ...reason, message: message + lifted, source: before, rendered: after, size: kinds.length };
}

function reasonFor(tags: string, markup: string, isSent: boolean): Pick<Observation, "cause" | "message" | "fix"> {
  const culprit = earlyHeadEnd(markup);
  if (culprit) {
    return {
      cause: `${culprit} ends the head`,
      message: `${isSent ? "The source has" : "A script puts"} ${culprit} in the <head>, which ends it before the ${tags}.`,
      fix: `Move the ${culprit} out of the <head>, or put these tags before it.`,
    };
  }
  if (!isSent) return { cause: "added to the body", message: `A script adds the ${tags} to the <body>.` };
  if (!markup.includes("self.__next_f"))
    return { cause: "sent in the body", message: `The server sends the ${tags} in the <body>.` };
  return {
    cause: "streamed into the body",
    message: `The server streams the ${tags} into the <body>.`,
    fix: "Next streams metadata that is slow to come. Make it static or cached, or set `htmlLimitedBots: /.*/` in next.config.",
  };
}

/** One fault is one finding, under the gravest tag that it touches. */
export const outsideHead: PageCheck[] = [
  {
    id: "canonical-outside-head",
    severity: "warning",
    title: "The canonical is outside the head",
    why,
    fix,
    onPage(page) {
      const kinds = strayKinds(page);
      return kinds.includes("canonical") ? [observed(page, kinds)] : [];
    },
  },
  {
    id: "tags-outside-head",
    severity: "warning",
    title: "Tags are outside the head",
    why,
    fix,
    onPage(page) {
      const kinds = strayKinds(page);
      if (kinds.length === 0 || kinds.includes("canonical")) return [];
      return [{ ...observed(page, kinds), severity: kinds.includes("hreflang") ? undefined : "info" }];
    },
  },
];
