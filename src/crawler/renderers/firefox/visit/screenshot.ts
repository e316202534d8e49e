import { DESKTOP, SCREENSHOT_HEIGHT } from "../../browser/window.ts";
import { TALL_WINDOW } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";

/** The whole page as an ordinary window lays it out: in the tall one, whatever fills the window would be huge. */
export async function screenshot({ send, isolatedEvaluator, context }: TabOperation): Promise<Buffer> {
  await send("browsingContext.setViewport", { context, viewport: DESKTOP });
  const measured = await (await isolatedEvaluator())("document.scrollingElement?.scrollHeight ?? 0");
  const height = Math.min(Math.max(Number(measured), DESKTOP.height), SCREENSHOT_HEIGHT);
  const clip = { type: "box", x: 0, y: 0, width: DESKTOP.width, height } as const;
  const { data } = await send("browsingContext.captureScreenshot", { context, origin: "document", clip });
  await send("browsingContext.setViewport", { context, viewport: TALL_WINDOW });
  return Buffer.from(data, "base64");
}
