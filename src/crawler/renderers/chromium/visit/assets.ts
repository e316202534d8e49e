import { isAsset } from "../../answer.ts";
import type { Asset } from "../../renderer.ts";
import type { TabOperation } from "../tab-operation.ts";
import type { LoggedRequest } from "./logged-request.ts";
import { bytesIn } from "./paused-request.ts";

/** The scripts, styles and JSON among `requests` that are not yet in `collected`, to which their URLs are added. */
export async function collectAssets(
  { send }: TabOperation,
  requests: LoggedRequest[],
  collected: Set<string>,
): Promise<Asset[]> {
  const assets: Asset[] = [];
  for (const { id, url, type, status, finished, contentType = "" } of requests) {
    if (!isAsset(type, contentType) || !finished || status !== 200 || collected.has(url)) continue;
    const content = await send("Network.getResponseBody", { requestId: id }).catch(() => undefined);
    if (!content || collected.has(url)) continue;
    collected.add(url);
    assets.push({ url, contentType, body: bytesIn(content.body, content.base64Encoded) });
  }
  return assets;
}
