import { type ForeignFrames, foreignFrames } from "../../browser/visit/foreign-frames.ts";
import type { TabOperation } from "../tab-operation.ts";

export function watchForeignFrames({ send, on, frameId }: TabOperation): ForeignFrames {
  const frames = foreignFrames<number>(
    async (contextId, expression) =>
      (await send("Runtime.evaluate", { expression, contextId, awaitPromise: true })).result.value,
  );
  on("Runtime.executionContextCreated", ({ context: { id, auxData } }) => {
    if (auxData?.isDefault && auxData.frameId !== frameId) frames.add(id);
  });
  return frames;
}
