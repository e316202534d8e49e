import { z } from "zod";
import { HANDLE, type PageNotes } from "../../../in-page/start-script.ts";
import type { PageOperation } from "../operation.ts";

const text = z.string().catch("");
const schema = z.object({
  reloadBlocked: z.boolean().catch(false),
  drawsImages: z.boolean().catch(false),
  hasConnections: z.boolean().catch(false),
  prefetches: z.number().catch(0),
  loadedScripts: text,
  failedScripts: text,
  refusedLine: z.number().catch(0),
  /** As `in-page/link-origins.ts` writes them. */
  linkOrigins: text,
  /** As `in-page/ignored-answers.ts` writes them. */
  ignored: text,
  usedImages: text,
  hasLazyBlocks: z.boolean().catch(false),
}) satisfies z.ZodType<PageNotes>;

export type Notes = z.infer<typeof schema>;

const EXPRESSION = `(({ notes, trackers, lazyBlocks, usedImages, ignored } = {}) => {
  const all = { ...notes };
  try { all.linkOrigins = trackers.links.report(); all.hasLazyBlocks = lazyBlocks.any(); all.usedImages = usedImages(); all.ignored = ignored(); } catch {}
  return all;
})(window.${HANDLE})`;

/** What our script in the page has noted. The page could have tampered with it, so nothing is taken on trust. */
export async function readNotes({ evaluate }: PageOperation): Promise<Notes> {
  return schema.parse(Object(await evaluate(EXPRESSION)));
}
