import { LIMITS } from "../../../../limits.ts";
import { type Inspection, inspectDocument } from "../../../in-page/inspect-document.ts";
import { PageFault } from "../../faults.ts";
import type { Capture } from "../../renderer.ts";
import { type Device, screenOf, useTallWindow, windowOf } from "../device.ts";
import type { TabOperation } from "../tab-operation.ts";
import { readLayout } from "./layout.ts";

/** The tallest image that the browser can paint in one piece. */
const SCREENSHOT_HEIGHT = 16_384;

/** What is evaluated is compiled anew on each page, and a function that is called only once in a tab. */
export const calling = (expression: string) => ({
  functionDeclaration: `function () { return ${expression} }`,
  returnByValue: true,
});

/** Evaluates in a world that shares the page's DOM and none of its scripts. */
export async function isolatedEvaluator({
  send,
  frameId,
}: TabOperation): Promise<(expression: string) => Promise<unknown>> {
  const { executionContextId } = await send("Page.createIsolatedWorld", {
    frameId,
    worldName: "inspection",
  });
  return async (expression) => {
    const { result, exceptionDetails } = await send("Runtime.callFunctionOn", {
      ...calling(expression),
      executionContextId,
    });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  };
}

export interface Dom extends Pick<Inspection, "finalUrl" | "baseUrl" | "encoding" | "isParsing"> {
  rendered: string;
}

export async function readDom(operation: TabOperation): Promise<Dom> {
  const [evaluate, document] = await Promise.all([
    isolatedEvaluator(operation),
    operation.send("Runtime.evaluate", { expression: "document" }),
  ]);
  async function inspect(hasShadows: boolean): Promise<Omit<Inspection, "elements" | "nesting">> {
    const { elements, nesting, ...found } = (await evaluate(`(${inspectDocument})(${hasShadows})`)) as Inspection;
    const past = (limit: number): string => `the limit of ${limit.toLocaleString("en")}.`;
    if (elements > LIMITS.elements)
      throw new PageFault("too-many-elements", `The DOM has more elements than ${past(LIMITS.elements)}`);
    if (nesting > LIMITS.nesting)
      throw new PageFault("too-deep", `The DOM nests elements deeper than ${past(LIMITS.nesting)}`);
    return found;
  }

  const light = await inspect(false);
  const { outerHTML } = await operation.send("DOM.getOuterHTML", {
    objectId: document.result.objectId,
    includeShadowDOM: true,
  });
  const { repairs, ...place } = outerHTML.includes("shadowrootmode") ? await inspect(true) : light;
  const rendered = repairs.reduce((html, [written, repaired]) => html.replaceAll(written, () => repaired), outerHTML);
  return { ...place, rendered };
}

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
