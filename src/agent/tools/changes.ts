import { z } from "zod";
import { withCacheReader } from "../../audit/cache-reader/open.ts";
import { changes } from "../../audit/changes/changes.ts";
import { RendergapError } from "../../errors.ts";
import { counted } from "../../wording.ts";
import { SITE, tool } from "./tool.ts";

export const changesTool = tool({
  name: "changes",
  description: "What differs between two crawl dates",
  guidance: "for what is new, gone or fixed; dates are YYYY-MM-DD",
  input: { from: z.string().optional(), to: z.string().optional(), site: SITE },
  run({ from, to, site }, { place, domain }) {
    const [only, ...others] =
      (site ?? domain) ? [site ?? domain] : withCacheReader(place, (reader) => reader.domains());
    if (!only || others.length > 0)
      throw new RendergapError("usage", `Give site, one of: ${[only, ...others].join(", ")}.`);
    const result = changes(only, { ...place, from, to });
    const found = result.changes.map(
      ({ url, change, before, after }) => `${url} ${change}: ${JSON.stringify(before)} → ${JSON.stringify(after)}`,
    );
    return [`${counted(found.length, "change")} from ${result.from} to ${result.to}.`, ...result.gaps, ...found].join(
      "\n",
    );
  },
});
