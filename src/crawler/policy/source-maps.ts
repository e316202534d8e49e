import { setTimeout as sleep } from "node:timers/promises";
import type { SourceMap } from "../renderers/causes/source-map.ts";
import type { Capture } from "../renderers/renderer.ts";

const MIB = 1024 * 1024;
/** docs/causes.md states these. */
const MAP_BYTES = { each: 20 * MIB, all: 200 * MIB };
/** Every page that needs a map waits for it. */
const MOST_WAIT = 15_000;

/** One request, or none if the crawl's rules forbid it. */
type FetchFile = (limit: number) => Promise<Capture | undefined>;

/**
 * Gives the map at `url`, which `script` names, and fetches each once. A script could name any address, and the browser
 * would not keep us from the local network. So a map must lie on its script's origin, and is not followed elsewhere.
 */
export function sourceMaps(): (script: string, url: string, fetchFile: FetchFile) => Promise<SourceMap | undefined> {
  const known = new Map<string, Promise<SourceMap | undefined>>();
  let bytes = 0;

  async function bodyAt(url: string, fetchFile: FetchFile): Promise<Buffer | undefined> {
    const inline = /^data:[^,]*;base64,/.exec(url);
    if (inline) return Buffer.from(url.slice(inline[0].length), "base64");
    const fetched = await Promise.race([fetchFile(MAP_BYTES.each), sleep(MOST_WAIT, undefined, { ref: false })]);
    return fetched?.status === 200 && !fetched.truncated && !fetched.error ? fetched.body : undefined;
  }

  async function read(url: string, fetchFile: FetchFile): Promise<SourceMap | undefined> {
    const body = bytes < MAP_BYTES.all ? await bodyAt(url, fetchFile) : undefined;
    if (!body) return undefined;
    bytes += body.length;
    const { parseSourceMap } = await import("../renderers/causes/source-map.ts");
    try {
      return parseSourceMap(body.toString());
    } catch {
      return undefined;
    }
  }

  return async (script, url, fetchFile) => {
    const address = URL.parse(url);
    const isInline = address?.protocol === "data:";
    const isBeside = address?.origin === URL.parse(script)?.origin && /(?:map|\.json)$/.test(address?.pathname ?? "");
    if (!isInline && !isBeside) return undefined;
    const key = isInline ? script : url;
    const map = known.get(key) ?? read(url, fetchFile);
    known.set(key, map);
    return map;
  };
}
