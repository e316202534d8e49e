// The functions of a page, as the protocol shows them. None is ever called.
import { HANDLE } from "../../../in-page/start-script.ts";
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
