// The functions of a page, as the protocol shows them. None is ever called.
import { withoutFragment } from "../../../../cache/url.ts";
import { HANDLE } from "../../../in-page/start-script.ts";
import { type CodeReader, isBound } from "../../browser/visit/code-reader.ts";
import type { PageFunction } from "../../causes/handler-navigation.ts";
import type { TabOperation } from "../tab-operation.ts";

export const codeReader = (operation: TabOperation): CodeReader => ({
  async locate(functions) {
    const [scripts, ...locations] = await Promise.all([
      parsedScripts(operation),
      ...functions.map(({ number }) => locationOf(operation, number)),
    ]);
    return {
      maps: [...scripts.values()].flatMap(({ script, map }) => (map ? { script, map } : [])),
      positions: locations.map((location) => {
        const script = location && scripts.get(location.scriptId)?.script;
        return script ? { script, line: location.lineNumber + 1, column: location.columnNumber } : undefined;
      }),
    };
  },
  async handler({ number, text }) {
    const idOf = (): Promise<string | undefined> => numberedFunction(operation, number);
    return isBound(text)
      ? unbound(operation, { objectId: await idOf(), description: text })
      : pageFunction(operation, text, idOf);
  },
});

interface Location {
  scriptId: string;
  lineNumber: number;
  columnNumber: number;
}

async function locationOf(operation: TabOperation, number: number): Promise<Location | undefined> {
  const id = await numberedFunction(operation, number);
  return id ? ((await internalsOf(operation, id)).get("[[FunctionLocation]]")?.value as Location) : undefined;
}

/** The debugger is stopped in the same breath as it is started, so that no `debugger` statement can hold the page. */
async function parsedScripts({ on, send }: TabOperation): Promise<Map<string, { script: string; map?: string }>> {
  const scripts = new Map<string, { script: string; map?: string }>();
  on("Debugger.scriptParsed", ({ scriptId, url, embedderName, sourceMapURL: map }) => {
    // A script can give itself another `url` with a comment.
    scripts.set(scriptId, { script: withoutFragment(embedderName || url), map });
  });
  await Promise.all([send("Debugger.enable", { maxScriptsCacheSize: 0 }), send("Debugger.disable")]);
  return scripts;
}

/** The protocol's id for a function that the page's reading has referred to by `number`. */
async function numberedFunction({ send }: TabOperation, number: number): Promise<string | undefined> {
  const { result } = await send("Runtime.evaluate", { expression: `${HANDLE}.trackers.functions[${number}]` });
  return result.objectId;
}

/** What the engine knows of a function, by names such as `[[FunctionLocation]]`. */
async function internalsOf(
  { send }: TabOperation,
  objectId: string,
): Promise<Map<string, { objectId?: string; value?: unknown; description?: string } | undefined>> {
  const { internalProperties = [] } = await send("Runtime.getProperties", { objectId, ownProperties: true });
  return new Map(internalProperties.map(({ name, value }) => [name, value]));
}

/** These two run on the engine's list of a function's scopes, and read only plain values. */
function inScopes(this: { object: object }[], path: string[]): unknown {
  function plainValue(owner: unknown, name: string): unknown {
    for (let at = owner; Object(at) === at; at = Object.getPrototypeOf(at)) {
      const property = Object.getOwnPropertyDescriptor(at, name);
      if (property) return property.value;
    }
    return undefined;
  }
  const scope = Array.from(this).find(({ object }) => Object.hasOwn(object, path[0] ?? ""));
  const found = path.reduce(plainValue, scope?.object);
  return typeof found === "function" ? found : undefined;
}

function onlyEnclosed(this: { object: object }[], _: string[], outer: unknown): unknown {
  for (const { object } of Array.from(this).slice(0, 2)) {
    const values = Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }) => value);
    const functions = values.filter((value) => typeof value === "function" && value !== outer);
    if (functions.length > 1) break;
    // Vue 2 has one more function in between, which holds the handler.
    if (functions.length === 1) return Object.getOwnPropertyDescriptor(functions[0], "fns")?.value ?? functions[0];
  }
  return undefined;
}

/** `idOf` is called only if the text alone does not settle a question. */
function pageFunction(operation: TabOperation, text: string, idOf: () => Promise<string | undefined>): PageFunction {
  let scopes: Promise<{ id?: string; list?: string }> | undefined;
  async function search(how: typeof onlyEnclosed, path: string[]): Promise<PageFunction | undefined> {
    scopes ??= idOf().then(async (id) => ({
      id,
      list: id && (await internalsOf(operation, id)).get("[[Scopes]]")?.objectId,
    }));
    const { id, list } = await scopes;
    if (!list) return undefined;
    const { result } = await operation.send("Runtime.callFunctionOn", {
      objectId: list,
      functionDeclaration: `${how}`,
      arguments: [{ value: path }, { objectId: id }],
      silent: true,
    });
    return result.type === "function" ? unbound(operation, result) : undefined;
  }
  return { text, lookUp: (path) => search(inScopes, path), enclosed: () => search(onlyEnclosed, []) };
}

async function unbound(
  operation: TabOperation,
  { objectId, description = "" }: { objectId?: string; description?: string },
): Promise<PageFunction> {
  const target = objectId && isBound(description) && (await internalsOf(operation, objectId)).get("[[TargetFunction]]");
  return target ? unbound(operation, target) : pageFunction(operation, description, async () => objectId);
}
