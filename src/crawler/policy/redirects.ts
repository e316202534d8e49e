import { comparable } from "../../cache/url.ts";
import { LIMITS } from "../../limits.ts";
import type { Capture } from "../renderers/renderer.ts";

/** Knows every redirect of a crawl, since a loop may be entered at several of its pages at once. */
export interface Redirects {
  note(from: string, to: string | undefined): void;
  /** What is wrong with a redirect that comes after `hops` others. */
  fault(from: string, to: string, hops: number): Capture["error"];
}

export function redirectGuard(): Redirects {
  const targets = new Map<string, string>();
  return {
    note(from, to) {
      if (to) targets.set(comparable(from), comparable(to));
      else targets.delete(comparable(from));
    },
    fault(from, to, hops) {
      let at: string | undefined = comparable(to);
      for (let step = 0; at && step <= LIMITS.redirectHops; step++, at = targets.get(at)) {
        if (at === comparable(from))
          return { code: "redirect-loop", message: "The page redirects in a circle, back to itself." };
      }
      if (hops < LIMITS.redirectHops) return undefined;
      return {
        code: "too-many-redirects",
        message: `The chain of redirects is longer than the limit of ${LIMITS.redirectHops}.`,
      };
    },
  };
}
