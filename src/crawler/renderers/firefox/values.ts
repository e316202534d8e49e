// The protocol wraps every value, and all bytes.
import { isUtf8 } from "node:buffer";
import { TextDecoder } from "@exodus/bytes/encoding.js";
import type { HeaderList } from "../../../cache/headers.ts";
import type { Header, RemoteValue } from "./protocol.ts";

/** Text, numbers, flags, lists and plain objects. One that occurs twice is written out only the first time. */
export function unwrapped(remote: RemoteValue, seen = new Map<string | undefined, unknown>()): unknown {
  if (remote.type === "null") return null;
  if (remote.type === "number") return Number(remote.value);
  if (remote.type === "string" || remote.type === "boolean") return remote.value;
  if (remote.type !== "array" && remote.type !== "object") return undefined;
  if (!remote.value) return seen.get(remote.internalId);
  const value =
    remote.type === "array"
      ? remote.value.map((item) => unwrapped(item, seen))
      : Object.fromEntries(remote.value.map(([key, item]) => [key, unwrapped(item, seen)]));
  if (remote.internalId) seen.set(remote.internalId, value);
  return value;
}

export const bytesIn = ({ type, value }: Header["value"]): Buffer =>
  Buffer.from(value, type === "base64" ? "base64" : "utf8");

/** As UTF-8 where it is that, and else as a browser reads it. */
export function textIn(value: Header["value"]): string {
  const bytes = bytesIn(value);
  return isUtf8(bytes) ? bytes.toString() : new TextDecoder("windows-1252").decode(bytes);
}

export const wrappedText = (value: string): Header["value"] => ({ type: "string", value });

/** Firefox joins the repeats of a header with a comma, which can be undone only for a type, or with a line break, as for cookies. */
export const headerList = (headers: Header[]): HeaderList =>
  headers.flatMap(({ name, value }) =>
    textIn(value)
      .split(/^content-type$/i.test(name) ? /,\s*(?=[\w.+-]+\/)/ : "\n")
      .map((line): [string, string] => [name, line]),
  );

export const wrappedHeaders = (headers: HeaderList): Header[] =>
  headers.map(([name, value]) => ({ name, value: wrappedText(value) }));
