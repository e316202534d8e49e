// The pages of a site are much alike. So a long part is deflated with the crawl's first part of that name as dictionary.
import { deflateSync, inflateSync } from "node:zlib";
import { codeOf } from "../errors.ts";
import type { Prepare } from "./database.ts";

export const SAMPLES_SCHEMA =
  "CREATE TABLE samples (crawl TEXT NOT NULL, name TEXT NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (crawl, name))";

/** A shorter part saves too little room for the time that unpacking takes. */
const SHORTEST_PACKED = 128;
/** Half of what deflate can look back on. */
const SAMPLE_BYTES = 16_384;

const sampleOf = (sql: Prepare, crawl: string, name: string): Buffer | undefined =>
  sql("SELECT bytes FROM samples WHERE crawl = ? AND name = ?").pluck().get(crawl, name) as Buffer | undefined;

/** Within a transaction. */
export function packed(sql: Prepare, crawl: string, name: string, json: string | null): string | Buffer | null {
  if (json === null || json.length < SHORTEST_PACKED) return json;
  const bytes = Buffer.from(json);
  const known = sampleOf(sql, crawl, name);
  const dictionary = known ?? bytes.subarray(0, SAMPLE_BYTES);
  if (!known) sql("INSERT INTO samples VALUES (?, ?, ?)").run(crawl, name, dictionary);
  return deflateSync(bytes, { dictionary });
}

/** Its function gives undefined for what is damaged. */
export function unpacker(): (sql: Prepare, crawl: string, name: string, stored: Buffer) => string | undefined {
  const samples = new Map<string, Buffer | undefined>();
  return (sql, crawl, name, stored) => {
    // These bytes are the dictionary's checksum. A crawl that was deleted and made again has other samples.
    const key = `${crawl} ${name} ${stored.toString("latin1", 2, 6)}`;
    const dictionary = samples.get(key) ?? samples.set(key, sampleOf(sql, crawl, name)).get(key);
    try {
      // Chunks of this size come from Node's pool, and not each from the system.
      return inflateSync(stored, { dictionary, chunkSize: 4000 }).toString();
    } catch (error) {
      if (codeOf(error)?.startsWith("Z_")) return undefined;
      throw error;
    }
  };
}
