// To find which script a function lies in, and where a script's source map is, takes longer than all else here. So what
// is found is kept for the crawl, and most pages need no look-up.
import { createHash } from "node:crypto";
import type { Position } from "../../causes/stack.ts";
import type { PageOperation } from "../operation.ts";
import type { CodeReader, NumberedFunction } from "./code-reader.ts";

export interface KnownCode {
  /** By a digest of a function and its block. A bundler may put one function into several scripts. */
  functions: Map<string, Position[]>;
  /** The address of each script's map; "" if it has none. */
  maps: Map<string, string>;
  /** The latest page's look-up. */
  lookingUp?: Promise<void>;
}

export interface WantedFunction extends NumberedFunction {
  /** Where on the page it draws, which tells apart two small functions that were minified to the same text. */
  block: string;
}

interface Wanted {
  functions: WantedFunction[];
  /** Those whose maps may be needed. */
  scripts: string[];
}

/** A map within a script travels with every page that needs it. */
const INLINE_MAP_LENGTH = 2 * 1024 * 1024;
/** How long a page waits for another's look-up. */
const SHARING_TIME = 500;
const MOST_KNOWN = 20_000;
const MOST_LOOKED_UP = 200;
/** For a script that has no address of its own, such as one that `eval` was given. */
const NOWHERE = "";
const INLINE = "inline";

export const digestOf = (text: string): string => createHash("sha1").update(text).digest("base64");

/** `loaded` are the scripts of `page`. Fills in `known`, and gives the functions' positions by their numbers. */
export async function findCode(
  operation: PageOperation,
  wanted: Wanted,
  { page, loaded, reader }: { page: string; loaded: Set<string>; reader: CodeReader },
  known: KnownCode,
): Promise<Map<number, Position>> {
  const { functions, maps } = known;
  if (functions.size + maps.size > MOST_KNOWN) for (const kept of [functions, maps]) kept.clear();
  const keyed = wanted.functions.map(({ number, text, block }) => ({
    number,
    text,
    key: digestOf(`${block} ${text}`),
  }));
  const knownAt = (key: string): Position | undefined =>
    functions.get(key)?.find(({ script }) => loaded.has(script) || script === INLINE || script === NOWHERE);
  const unknown = (): typeof keyed => keyed.filter(({ key }) => !knownAt(key));
  const lacksAny = (): boolean =>
    unknown().length > 0 || wanted.scripts.some((script) => loaded.has(script) && !maps.has(script));

  async function lookUp(): Promise<void> {
    const sought = [...new Map(unknown().map((one) => [one.number, one])).values()].slice(0, MOST_LOOKED_UP);
    const found = await operation.until(reader.locate(sought));
    for (const script of loaded) maps.set(script, maps.get(script) ?? "");
    for (const { script, map } of found.maps)
      if (loaded.has(script) && map.length <= INLINE_MAP_LENGTH) maps.set(script, URL.parse(map, script)?.href ?? "");
    for (const { number, key } of keyed) {
      const at = sought.findIndex((one) => one.number === number);
      if (at < 0 || knownAt(key)) continue;
      const { script: url = "", line = 1, column = 0 } = found.positions[at] ?? {};
      const script = loaded.has(url) ? url : url === page ? INLINE : NOWHERE;
      functions.set(key, [...(functions.get(key) ?? []), { script, line, column }]);
    }
  }

  // The pages that are open side by side mostly need the same.
  if (lacksAny()) await Promise.race([known.lookingUp, operation.pause(SHARING_TIME)]);
  if (lacksAny()) {
    const lookingUp = lookUp();
    known.lookingUp = lookingUp.catch(() => {});
    await lookingUp;
  }
  return new Map(
    keyed.flatMap(({ number, key }) => {
      const position = knownAt(key);
      return position?.script ? [[number, position.script === INLINE ? { ...position, script: page } : position]] : [];
    }),
  );
}
