// By these, a later crawl tells without a browser whether a page would be given the same again.
import { isAscii } from "node:buffer";
import { createHash } from "node:crypto";
import { TextDecoder } from "@exodus/bytes/encoding.js";
import { type HeaderList, header } from "../../../cache/headers.ts";
import { OPENING_BYTES, STAND_IN_HEADERS, standInFor } from "../shortcuts/stand-in.ts";

/** The headers that decide what a browser makes of a document. */
const SHAPING =
  /^(?:content-(?:type|disposition|language|security-policy)|refresh|(?:referrer|permissions|cross-origin-\w+)-policy|set-cookie)$/i;

const digestOf = (...parts: (string | Buffer)[]): string =>
  parts
    .reduce((hash, part) => hash.update(part).update("\n"), createHash("sha256"))
    .digest("base64url")
    .slice(0, 22);

/** Of the cookies, only those that a script can read, and not when they expire. */
const shapingHeaders = (headers: HeaderList): string[] =>
  headers
    .filter(([name, value]) => SHAPING.test(name) && !/;\s*httponly\s*(?:;|$)/i.test(value))
    .map(([name, value]) => `${name.toLowerCase()}: ${/cookie/i.test(name) ? value.split(";", 1)[0] : value}`)
    .sort();

export const documentFingerprint = (headers: HeaderList): string => digestOf(...shapingHeaders(headers));

export interface AnsweredFile {
  headers: HeaderList;
  /** Its request named the origin of the page, which may read it only if the answer allows that. */
  isCrossOrigin: boolean;
  bytes: number;
}

/** The browser tells a file's `content` only as the text that it has read from the bytes, unless it is no text. */
export function fileFingerprint({ headers, isCrossOrigin, bytes }: AnsweredFile, content: string | Buffer): string {
  const allowed = isCrossOrigin ? header(headers, "access-control-allow-origin") : "";
  return digestOf(`${header(headers, "content-type")} ${allowed} ${bytes}`, content);
}

/** One for each way in which a browser could have been given `body`, on a page in `encoding`. */
export function fingerprintsOf(file: Omit<AnsweredFile, "bytes">, body: Buffer, encoding = "utf-8"): string[] {
  const stated = /charset=["']?([\w-]+)/i.exec(header(file.headers, "content-type") ?? "")?.[1];
  const labels = isAscii(body) ? [] : [...new Set([stated ?? encoding, "utf-8", "windows-1252"])];
  const texts = labels.flatMap((label) => {
    try {
      return new TextDecoder(label).decode(body);
    } catch {
      return [];
    }
  });
  const standIn = standInFor(body.subarray(0, OPENING_BYTES));
  return [
    ...[body, ...texts].map((content) => fileFingerprint({ ...file, bytes: body.length }, content)),
    ...(standIn ? [fileFingerprint({ ...file, headers: STAND_IN_HEADERS, bytes: standIn.length }, standIn)] : []),
  ];
}
