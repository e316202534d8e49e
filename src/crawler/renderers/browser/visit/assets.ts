import { isAsset } from "../../answer.ts";
import type { Asset } from "../../renderer.ts";
import type { PageOperation } from "../operation.ts";
import type { LoggedRequest } from "./logged-request.ts";

/** The scripts, styles and JSON among `requests` that are not yet in `collected`, to which their URLs are added. */
export async function collectAssets(
  { bodyOf }: PageOperation,
  requests: LoggedRequest[],
  collected: Set<string>,
): Promise<Asset[]> {
  const assets: Asset[] = [];
  for (const { id, url, type, status, finished, contentType = "" } of requests) {
    if (!isAsset(type, contentType) || !finished || status !== 200 || collected.has(url)) continue;
    const body = await bodyOf(id).catch(() => undefined);
    if (body === undefined || collected.has(url)) continue;
    collected.add(url);
    assets.push({ url, contentType, body: Buffer.from(body) });
  }
  return assets;
}
