// The functions of a page, as the protocol shows them. None is ever called.
import { HANDLE } from "../../../in-page/start-script.ts";
import type { PageFunction } from "../../causes/handler-navigation.ts";
import type { TabOperation } from "../tab-operation.ts";

/** The protocol's id for a function that the page's reading has referred to by `number`. */
export async function numberedFunction({ send }: TabOperation, number: number): Promise<string | undefined> {
  const { result } = await send("Runtime.evaluate", { expression: `${HANDLE}.trackers.functions[${number}]` });
  return result.objectId;
}

/** What the engine knows of a function, by names such as `[[FunctionLocation]]`. */
export async function internalsOf(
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
export function pageFunction(
  operation: TabOperation,
  text: string,
  idOf: () => Promise<string | undefined>,
): PageFunction {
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

export const isBound = (text: string): boolean => text === "function () { [native code] }";

/** A bound function, such as a method of a Vue or React class, shows no code of its own. */
export async function unbound(
  operation: TabOperation,
  { objectId, description = "" }: { objectId?: string; description?: string },
): Promise<PageFunction> {
  const target = objectId && isBound(description) && (await internalsOf(operation, objectId)).get("[[TargetFunction]]");
  return target ? unbound(operation, target) : pageFunction(operation, description, async () => objectId);
}
