import { pageUrl } from "../../../../cache/url.ts";
import { type Aim, createAim } from "../../../in-page/aim.ts";
import { clickOrScroll } from "../../../in-page/click-or-scroll.ts";
import { readDom } from "../../browser/visit/dom.ts";
import { settleAgain, type Watched } from "../../browser/visit/settle.ts";
import type { Capture, Interaction } from "../../renderer.ts";
import { type Device, useTallWindow } from "../device.ts";
import { inputTo } from "../input.ts";
import type { Tab } from "../tab.ts";
import type { TabOperation } from "../tab-operation.ts";
import { ariaSnapshot } from "./aria.ts";
import { makeReadOnly } from "./read-only.ts";

/** Acts on a page that is finished, and reads it again once it is finished with that. */
export async function interact(
  operation: TabOperation,
  { tab, watched, options }: { tab: Tab; watched: Watched; options: Device },
  { action, target = "" }: Interaction,
): Promise<Capture["afterwards"]> {
  let refusal = "";
  if (action !== "read") {
    await makeReadOnly(operation, { tab, frames: watched.frames });
    await useTallWindow(operation.send, { ...options, interact: true });
    const evaluate = await operation.isolatedEvaluator();
    const aim = await evaluate(
      `(${clickOrScroll})(${JSON.stringify(action)}, ${JSON.stringify(target)}, ${createAim})`,
    );
    if (typeof aim === "string") refusal = aim;
    else await inputTo(operation, options).click(aim as Aim);
    await settleAgain(operation, watched);
  }
  const { rendered, finalUrl, baseUrl } = await readDom(operation);
  return {
    rendered,
    finalUrl,
    baseUrl,
    refusal,
    aria: await ariaSnapshot(operation),
    leadsTo: pageUrl(watched.lifecycle.departure?.redirectsTo ?? ""),
  };
}
