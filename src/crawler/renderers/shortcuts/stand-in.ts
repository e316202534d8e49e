// A page's scripts and layout know an image by its size, and by whether it loads. Its first bytes tell both.
import { imageMeta } from "image-meta";
import type { HeaderList } from "../../../cache/headers.ts";

/** So much of an image is asked for. A camera's notes may come before its size. */
export const OPENING_BYTES = 32 * 1024;

/** By format, the marks of an image whose size a browser would turn or crop in a way that is not read here. */
const UNSURE: Record<string, string[]> = { jpg: [], gif: [], webp: [], png: ["eXIf"], avif: ["irot", "clap", "avis"] };
const LONGEST_SIDE = 16_383;
/** A GIF of one transparent pixel, on a canvas whose width and height stand at 6 and 8. */
export const PIXEL: Buffer = Buffer.from("R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==", "base64");

/** A stand-in is never kept, so that it cannot reach a later page that needs the pixels. */
export const STAND_IN_HEADERS: HeaderList = [
  ["Content-Type", "image/gif"],
  ["Cache-Control", "no-store"],
];

/** An empty image of the size that a browser gives the one that begins with `opening`. Undefined if that is in doubt. */
export function standInFor(opening: Buffer): Buffer | undefined {
  try {
    const { type = "", width = 0, height = 0, orientation = 1 } = imageMeta(opening);
    if (!UNSURE[type]?.every((mark) => !opening.includes(mark))) return undefined;
    if (Math.min(width, height) < 1 || Math.max(width, height) > LONGEST_SIDE) return undefined;
    const isOnItsSide = type === "jpg" && orientation >= 5 && orientation <= 8;
    const standIn = Buffer.from(PIXEL);
    standIn.writeUInt16LE(isOnItsSide ? height : width, 6);
    standIn.writeUInt16LE(isOnItsSide ? width : height, 8);
    return standIn;
  } catch {
    return undefined;
  }
}
