// The protocol reads each file as UTF-8 and drops a byte-order mark. One that is not UTF-8 comes byte for byte.
import { isUtf8 } from "node:buffer";
import type { Capture } from "../../renderer.ts";
import type { WatchedRequests } from "./requests.ts";

/** The bytes that were read as `text`, if their number proves which they were. */
export function provenBytes(text: string, size: number | undefined): Buffer | undefined {
  const eachByte = Buffer.from(text, "latin1");
  const isByteForByte = eachByte.toString("latin1") === text && !isUtf8(eachByte);
  const readings = [Buffer.from(text), Buffer.from(`\ufeff${text}`), ...(isByteForByte ? [eachByte] : [])];
  return readings.find(({ length }) => length === size);
}

/** Gives each asset its bytes back, or else says so in the capture. */
export function restoreAssets(capture: Capture, { requests, sizes }: WatchedRequests): void {
  const resources = requests.resources();
  const unproven = capture.assets?.filter((asset) => {
    const { id = "" } = resources.find(({ url }) => url === asset.url) ?? {};
    const proven = provenBytes(`${asset.body}`, sizes.get(id));
    asset.body = proven ?? asset.body;
    return !proven;
  });
  if (unproven?.length) capture.inexact?.push("assets");
}
