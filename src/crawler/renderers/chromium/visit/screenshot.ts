import { SCREENSHOT_HEIGHT } from "../../browser/window.ts";
import type { Capture } from "../../renderer.ts";
import { type Device, screenOf, useTallWindow, windowOf } from "../device.ts";
import type { TabOperation } from "../tab-operation.ts";
import { readLayout } from "./layout.ts";

/** The whole page as an ordinary window lays it out: in the tall one, whatever fills the window would be huge. */
export async function screenshot(
  operation: TabOperation,
  device: Device,
  withLayout: boolean,
): Promise<Pick<Capture, "screenshot" | "layout">> {
  const { send } = operation;
  await send("Emulation.setDeviceMetricsOverride", windowOf(device, screenOf(device).height));
  const { cssContentSize: page, cssLayoutViewport: view } = await send("Page.getLayoutMetrics");
  const height = Math.min(Math.max(page.height, view.clientHeight), SCREENSHOT_HEIGHT);
  // A page that is written from right to left begins at its right edge, and overflows on the left.
  const x = view.pageX + view.clientWidth >= page.width - 1 ? view.pageX : 0;
  const clip = { x, y: 0, width: view.clientWidth, height, scale: 1 };
  const { data } = await send("Page.captureScreenshot", { clip, captureBeyondViewport: true });
  const layout = withLayout ? await readLayout(operation, clip) : undefined;
  await useTallWindow(send, device);
  return { screenshot: Buffer.from(data, "base64"), layout };
}
