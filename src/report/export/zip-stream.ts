// A zip file that is written as it is made. Node's zlib packs it, in its own threads, while the next piece is made.
import { promisify } from "node:util";
import { constants, crc32, deflateRaw, deflateRawSync } from "node:zlib";
import { Zip, type ZipInputFile } from "fflate";
import { RendergapError } from "../../errors.ts";

export type ZipEntry = [name: string, pieces: Iterable<string | Uint8Array>];

const DEFLATE = 8;
/** Beyond this, a zip file is of another kind, which fflate does not write. */
const MOST_BYTES = 0xffff_0000;

/** Each piece ends on a whole byte, so that they can stand one after another. */
const packed = (bytes: Uint8Array): Promise<Buffer> =>
  promisify(deflateRaw)(bytes, { level: 3, finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 256 * 1024 });

export async function* zipped(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let written = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    written += bytes.length;
    if (written > MOST_BYTES) throw new RendergapError("too-large", "The file would pass 4 GB. Export as CSV instead.");
    ready.push(bytes);
  });
  for await (const [filename, pieces] of entries) {
    const file: ZipInputFile = { filename, size: 0, crc: 0, compression: DEFLATE };
    const add = (bytes: Uint8Array, isLast = false): void => file.ondata?.(null, new Uint8Array(bytes), isLast);
    zip.add(file);
    let pending: Promise<Buffer> | undefined;
    for (const piece of pieces) {
      const bytes = typeof piece === "string" ? Buffer.from(piece) : piece;
      [file.size, file.crc] = [file.size + bytes.length, crc32(bytes, file.crc)];
      if (pending) add(await pending);
      pending = packed(bytes);
      yield* ready.splice(0);
    }
    if (pending) add(await pending);
    add(deflateRawSync(""), true);
  }
  zip.end();
  yield* ready;
}
