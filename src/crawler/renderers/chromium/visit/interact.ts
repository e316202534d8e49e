import { act } from "../../../in-page/click-or-scroll.ts";
import type { Capture, Interaction } from "../../renderer.ts";
import type { Scope } from "../tab-operation.ts";
import { ariaSnapshot } from "./aria.ts";
import { settleAgain, type Watched } from "./settle.ts";
import { isolatedEvaluator, snapshot } from "./snapshot.ts";

/** Acts on a page that is finished, and reads it again once it is finished with that. */
export async function interact(
  scope: Scope,
  watched: Watched,
  { action, target = "" }: Interaction,
): Promise<Capture["afterwards"]> {
  let refusal = "";
  if (action !== "read") {
    // Every request is paused from here on, so that `interception.ts` can stop those that would change something.
    await scope.send("Fetch.enable", { handleAuthRequests: true, patterns: [{}] });
    scope.isReadOnly = true;
    const evaluate = await isolatedEvaluator(scope);
    refusal = String(await evaluate(`(${act})(${JSON.stringify(action)}, ${JSON.stringify(target)})`));
    await settleAgain(scope, watched);
  }
  const { rendered, finalUrl, baseUrl } = await snapshot(scope);
  return {
    rendered,
    finalUrl,
    baseUrl,
    refusal,
    aria: await ariaSnapshot(scope),
    leadsTo: watched.lifecycle.departure?.redirectsTo,
  };
}
