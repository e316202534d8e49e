// Only the debugger knows which script a function lies in, and where a script's source map is. Starting it takes longer
// than all else here, so what it tells is kept for the crawl, and most pages never start it.
import { createHash } from "node:crypto";
import { withoutFragment } from "../../../../cache/url.ts";
import type { Position } from "../../causes/stack.ts";
import type { TabOperation } from "../tab-operation.ts";
import { internalsOf, numberedFunction } from "./page-functions.ts";

export interface KnownCode {
  /** By a digest of a function and its block. A bundler may put one function into several scripts. */
  functions: Map<string, Position[]>;
  /** The address of each script's map; "" if it has none. */
  maps: Map<string, string>;
  /** The latest page's look-up. */
  lookingUp?: Promise<void>;
}

export interface WantedFunction {
  number: number;
  text: string;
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
  operation: TabOperation,
  wanted: Wanted,
  { page, loaded }: { page: string; loaded: Set<string> },
  known: KnownCode,
): Promise<Map<number, Position>> {
  const { functions, maps } = known;
  if (functions.size + maps.size > MOST_KNOWN) for (const kept of [functions, maps]) kept.clear();
  const keyed = wanted.functions.map(({ number, text, block }) => ({ number, key: digestOf(`${block} ${text}`) }));
  const knownAt = (key: string): Position | undefined =>
    functions.get(key)?.find(({ script }) => loaded.has(script) || script === INLINE || script === NOWHERE);
  const unknown = (): typeof keyed => keyed.filter(({ key }) => !knownAt(key));
  const lacksAny = (): boolean =>
    unknown().length > 0 || wanted.scripts.some((script) => loaded.has(script) && !maps.has(script));

  async function lookUp(): Promise<void> {
    const numbers = [...new Set(unknown().map(({ number }) => number))].slice(0, MOST_LOOKED_UP);
    const [scripts, ...locations] = await Promise.all([
      parsedScripts(operation),
      ...numbers.map((number) => locationOf(operation, number)),
    ]);
    for (const script of loaded) maps.set(script, maps.get(script) ?? "");
    for (const { url, map } of scripts.values())
      if (loaded.has(url) && map && map.length <= INLINE_MAP_LENGTH) maps.set(url, URL.parse(map, url)?.href ?? "");
    for (const { number, key } of keyed) {
      if (!numbers.includes(number) || knownAt(key)) continue;
      const { scriptId = "", lineNumber = 0, columnNumber: column = 0 } = locations[numbers.indexOf(number)] ?? {};
      const url = scripts.get(scriptId)?.url ?? "";
      const script = loaded.has(url) ? url : url === page ? INLINE : NOWHERE;
      functions.set(key, [...(functions.get(key) ?? []), { script, line: lineNumber + 1, column }]);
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

interface Location {
  scriptId?: string;
  lineNumber?: number;
  columnNumber?: number;
}

async function locationOf(operation: TabOperation, number: number): Promise<Location | undefined> {
  const id = await numberedFunction(operation, number);
  return id ? ((await internalsOf(operation, id)).get("[[FunctionLocation]]")?.value as Location) : undefined;
}

/** The debugger is stopped in the same breath as it is started, so that no `debugger` statement can hold the page. */
async function parsedScripts({ on, send }: TabOperation): Promise<Map<string, { url: string; map?: string }>> {
  const scripts = new Map<string, { url: string; map?: string }>();
  on("Debugger.scriptParsed", ({ scriptId, url, embedderName, sourceMapURL: map }) => {
    // A script can give itself another `url` with a comment.
    scripts.set(scriptId, { url: withoutFragment(embedderName || url), map });
  });
  await Promise.all([send("Debugger.enable", { maxScriptsCacheSize: 0 }), send("Debugger.disable")]);
  return scripts;
}
