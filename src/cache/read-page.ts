import { closeSync, constants, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { codeOf, firstLineOf, RendergapError } from "../errors.ts";
import { ignoredParameters } from "./ignored-parameters.ts";
import { FILES } from "./layout.ts";
import { FORMAT_VERSION, type Metadata, metadataSchema } from "./metadata.ts";

/** The contents of a page's folder. */
export interface PageFiles {
  metadata: Metadata;
  /** The response's body, whatever its type. */
  source?: Buffer;
  rendered?: string;
  /** The query parameters that make no other page, as the page's crawl was told. */
  ignoreParam?: string[];
}

/** Reads UTF-8, and UTF-16 as Windows editors save it; drops the byte-order mark. */
const textOf = (bytes: Buffer): string =>
  new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);

const damaged = (folder: string, why: string): RendergapError =>
  new RendergapError("damaged-page", `${folder} cannot be read: ${why}. Crawl the page again to replace it.`);

/** A cache may come from someone else, so a page's file is never read through a link that could lead out of it. */
export function readStored(path: string): Buffer {
  const file = openSync(path, constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0));
  try {
    return readFileSync(file);
  } finally {
    closeSync(file);
  }
}

export function readMetadata(folder: string): Metadata {
  let json: unknown;
  try {
    json = JSON.parse(textOf(readStored(join(folder, FILES.metadata))));
  } catch (error) {
    throw damaged(
      folder,
      `${FILES.metadata} ${codeOf(error) === "ENOENT" ? "is missing" : `has a fault (${firstLineOf(error)})`}`,
    );
  }
  const parsed = metadataSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  if (Number(Object(json).formatVersion) > FORMAT_VERSION) {
    throw new RendergapError("newer-format", `${folder} was stored by a newer rendergap. Upgrade to read it.`);
  }
  const [issue] = parsed.error.issues;
  throw damaged(folder, `"${issue?.path.join(".")}" in ${FILES.metadata} is wrong (${issue?.message})`);
}

export function readPageFiles(folder: string): PageFiles {
  const metadata = readMetadata(folder);
  const read = (name: string, expected: boolean): Buffer | undefined => {
    try {
      return readStored(join(folder, name));
    } catch (error) {
      if (codeOf(error) === "ENOENT" && !expected) return undefined;
      throw damaged(folder, codeOf(error) === "ENOENT" ? `${name} is missing` : firstLineOf(error));
    }
  };
  const source = read(metadata.sourceFile ?? FILES.source, metadata.sourceFile !== undefined);
  const rendered = read(FILES.rendered, metadata.finalUrl !== undefined);
  return { metadata, source, rendered: rendered && textOf(rendered), ignoreParam: ignoredParameters(folder) };
}
