// What comes back to a crawl: a list of its own, since BullMQ would copy each result into a stream that all share.
import { promisify } from "node:util";
import { deflate, inflate } from "node:zlib";
import type { Redis } from "ioredis";
import { Packr } from "msgpackr";
import { z } from "zod";
import { metadataSchema, requestSchema } from "../../../cache/metadata.ts";
import { tracesSchema } from "../causes/traces.ts";
import { layoutSchema } from "../layout.ts";
import type { Capture } from "../renderer.ts";
import { keysOf, LEASE } from "./redis-keys.ts";
import { cookiesSchema, storageSchema } from "./to-workers.ts";

const replySchema = z.intersection(
  z.object({ job: z.string() }),
  z.discriminatedUnion("kind", [
    /** The server has answered, from which the host's next turn is counted. */
    z.object({ kind: z.literal("answered") }),
    z.object({ kind: z.literal("captured"), packed: z.instanceof(Buffer), isComplaint: z.boolean().optional() }),
    /** The worker hands the page back: it is leaving, or the host has made this `complaint` since the page was sent. */
    z.object({ kind: z.literal("returned"), complaint: z.string().optional() }),
    /** The crawl's note to itself that the job has left the queue. Any reply of its worker is ahead of it in the list. */
    z.object({ kind: z.literal("gone") }),
    /** No worker could do it, as with a --wait-for that is no selector. */
    z.object({ kind: z.literal("refused"), code: z.string(), message: z.string() }),
  ]),
);

export type WorkerReply = z.infer<typeof replySchema>;

const packer = new Packr({ useRecords: false });
const MOST_AT_ONCE = 32;
const BLOCK_SECONDS = 5;

export async function sendReply(redis: Redis, crawl: string, reply: WorkerReply): Promise<void> {
  const { replies } = keysOf(crawl);
  await Promise.all([redis.rpush(replies, packer.pack(reply)), redis.pexpire(replies, LEASE)]);
}

/** Waits for some, and gives none if that takes long. It blocks the connection. */
export async function nextReplies(redis: Redis, crawl: string): Promise<WorkerReply[]> {
  const { replies } = keysOf(crawl);
  const [first, others] = await Promise.all([
    redis.blpopBuffer(replies, BLOCK_SECONDS),
    redis.lpopBuffer(replies, MOST_AT_ONCE),
  ]);
  return [...(first ? [first[1]] : []), ...(others ?? [])].map((bytes) => replySchema.parse(packer.unpack(bytes)));
}

export const packCapture = (capture: Capture): Promise<Buffer> =>
  promisify(deflate)(packer.pack(capture), { level: 1 });

const bytes = z.instanceof(Buffer);
const captureSchema = z.object({
  ...metadataSchema.pick({
    ...{ status: true, headers: true, redirectsTo: true, redirectKind: true, error: true, truncated: true },
    ...{ encoding: true, finalUrl: true, baseUrl: true, userAgent: true, settled: true, reloadBlocked: true },
    ...{ addedBy: true, timings: true, scriptErrors: true, failedRequests: true, resources: true },
    ...{ pending: true, partlyParsed: true, stopped: true, dataFrom: true, handlers: true },
    ...{ afterInteraction: true, interaction: true, used: true, browser: true, inexact: true },
  } as const).shape,
  body: bytes.optional(),
  rendered: z.string().optional(),
  screenshot: bytes.optional(),
  layout: layoutSchema.optional(),
  aria: z.string().optional(),
  assets: z.array(z.object({ url: z.url({ protocol: /^https?$/ }), contentType: z.string(), body: bytes })).optional(),
  cookies: cookiesSchema.optional(),
  storage: storageSchema.optional(),
  contributions: z.record(z.string(), requestSchema.shape.adds).optional(),
  traces: tracesSchema.optional(),
  afterwards: z.custom<Capture["afterwards"]>().optional(),
} satisfies Record<
  Exclude<
    keyof Capture,
    "lost" | "original" | "components" | "changedBy" | "outlines" | "carriedFrom" | "renderedBecause"
  >,
  z.ZodType
>);

export async function unpackCapture(packed: Buffer): Promise<Capture> {
  // Each piece costs a hop between threads, and one that is too large stays in memory whole.
  const chunkSize = Math.min(packed.length * 4 + 1024, 1024 * 1024);
  return captureSchema.parse(packer.unpack(await promisify(inflate)(packed, { chunkSize })));
}
