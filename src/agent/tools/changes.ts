import { z } from "zod";
import { withCacheReader } from "../../audit/cache-reader/open.ts";
import { type ChangesOptions, changes } from "../../audit/changes/changes.ts";
import { compare } from "../../audit/changes/compare.ts";
import type { Changes } from "../../audit/changes/site-changes.ts";
import { RendergapError } from "../../errors.ts";
import { counted } from "../../wording.ts";
import { tool } from "./tool.ts";

export const changesTool = tool({
  name: "changes",
  description: "What differs between two crawls",
  guidance: "for what is new, gone or fixed; from and to are YYYY-MM-DD, or APP/DOMAIN/DATE for another site",
  input: { from: z.string().optional(), to: z.string().optional() },
  run({ from, to }, { place, domain }) {
    const result = changesBetween(domain, { ...place, from, to });
    const found = result.changes.map(
      ({ url, change, before, after }) => `${url} ${change}: ${JSON.stringify(before)} → ${JSON.stringify(after)}`,
    );
    return [`${counted(found.length, "change")} from ${result.from} to ${result.to}.`, ...result.gaps, ...found].join(
      "\n",
    );
  },
});

function changesBetween(named: string | undefined, { from, to, ...place }: ChangesOptions): Changes {
  const isOther = (crawl?: string): boolean => crawl !== undefined && !/^\d{4}-[\d.-]+$/.test(crawl);
  if (from && to && isOther(from) && isOther(to)) return compare(from, to, place);
  const [only, ...others] = named ? [named] : withCacheReader(place, (reader) => reader.domains());
  if (!only || others.length > 0)
    throw new RendergapError("usage", `Give site, one of: ${[only, ...others].join(", ")}.`);
  const whole = (crawl = ""): string => (isOther(crawl || undefined) ? crawl : `${only}/${crawl}`);
  return isOther(from) || isOther(to) ? compare(whole(from), whole(to), place) : changes(only, { ...place, from, to });
}
