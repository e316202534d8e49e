import { constants, gunzipSync } from "node:zlib";

export const isGzipped = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

/** The first `length` bytes of a body, unpacked if it is gzipped. Empty if it only seems to be. */
export function openingOf(body: Buffer, length: number): Buffer {
  const start = body.subarray(0, length);
  if (!isGzipped(start)) return start;
  try {
    return gunzipSync(start, { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, length);
  } catch {
    return Buffer.alloc(0);
  }
}
