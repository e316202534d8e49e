// What a page was made of, so that a later crawl can tell whether it would be the same.
import { type HeaderList, header } from "../../../../cache/headers.ts";
import type { Metadata, UsedFile } from "../../../../cache/metadata.ts";
import { VERSION } from "../../../../version.ts";
import type { Learnt } from "../../browser/visit/learnt.ts";
import type { LoggedRequest } from "../../browser/visit/logged-request.ts";
import { siteAndPort } from "../../browser/visit/own-data.ts";
import type { Notes } from "../../browser/visit/page-notes.ts";
import { documentFingerprint, fileFingerprint } from "../../carry-over/fingerprints.ts";
import type { Capture } from "../../renderer.ts";
import type { TabOperation } from "../tab-operation.ts";

/** Beside the images that scripts have used. Any other file counts only if it has failed, since that is reported. */
const USED = /^(?:Script|Stylesheet|XHR|Fetch|Document|EventSource)$/;
/** The plain client sends these itself, or needs none of them. */
const BROWSERS_OWN = /^(?:referer|user-agent|origin|accept-language|upgrade-insecure-requests|sec-.*|range)$/i;
const SECRET = /auth|token|key|secret|session|csrf|xsrf|sign|pass|cookie/i;
const MOST = { files: 1000, known: 20_000, headerLength: 2000 };

interface Visited {
  url: string;
  requests: LoggedRequest[];
  notes: Notes;
  capture: Capture;
}

export async function usedBy(
  operation: TabOperation,
  { url: page, requests, notes, capture }: Visited,
  known: Learnt["fingerprints"],
): Promise<Metadata["used"]> {
  const ignored = new Set(notes.ignored.split("\n").filter((url) => siteAndPort(url) !== siteAndPort(page)));
  const images = new Set(notes.usedImages.split("\n"));
  function isUsed({ url, type, status = 0, error, isStopped, isCancelled }: LoggedRequest): boolean {
    if (isStopped) return false;
    if (error || status >= 400) return true;
    return !isCancelled && (type === "Image" ? images.has(url) : USED.test(type) && !ignored.has(url));
  }
  const used = requests.filter(isUsed);
  const record = { version: VERSION, headers: documentFingerprint(capture.headers), files: [] };
  const unchecked = notes.hasConnections ? "a socket, a stream or a worker" : used.map(whyUnchecked).find(Boolean);
  if (unchecked || used.length > MOST.files) return { ...record, unchecked: unchecked ?? "over 1,000 files" };

  async function fingerprintOf(request: LoggedRequest, isCrossOrigin: boolean): Promise<string> {
    const { id, url, bytes = 0, isCached, answerHeaders = {} } = request;
    const headers: HeaderList = Object.entries(answerHeaders);
    const version = request.type.startsWith("S") && (header(headers, "etag") ?? header(headers, "date"));
    const key = `${url} ${isCrossOrigin} ${bytes} ${version}`;
    const before = version && (isCached || header(headers, "etag")) && known.get(key);
    if (before) return before;
    const content = bytes > 0 ? await operation.bodyOf(id) : "";
    const fingerprint = fileFingerprint({ headers, isCrossOrigin, bytes }, content);
    if (known.size >= MOST.known) known.clear();
    if (version) known.set(key, fingerprint);
    return fingerprint;
  }

  async function fileOf(request: LoggedRequest): Promise<UsedFile> {
    const { url, type, status = 0, finalUrl = url, mayBeModule, answerHeaders = {} } = request;
    const { origin } = new URL(page);
    const isCrossOrigin = new URL(finalUrl).origin !== origin && (!!mayBeModule || type === "XHR" || type === "Fetch");
    const headers = [...ownHeaders(request), ...(isCrossOrigin ? [["Origin", origin]] : [])];
    return {
      ...{ url, type: type.toLowerCase(), status, adds: capture.contributions?.[url] },
      redirectsTo: finalUrl === url ? undefined : finalUrl,
      headers: headers.length > 0 ? Object.fromEntries(headers) : undefined,
      variesByPage: /referer|\*/i.test(header(Object.entries(answerHeaders), "vary") ?? "") || undefined,
      // An error's body counts only where a script can read it.
      fingerprint: status < 400 || /XHR|Fetch/.test(type) ? await fingerprintOf(request, isCrossOrigin) : undefined,
    };
  }

  try {
    const files = await Promise.all(used.map(fileOf));
    return { ...record, files: [...new Map(files.map((file) => [JSON.stringify(file), file])).values()] };
  } catch {
    return { ...record, unchecked: "a file that was too large to be read" };
  }
}

const ownHeaders = ({ headers = {} }: LoggedRequest): [string, string][] =>
  Object.entries(headers).filter(([name]) => !BROWSERS_OWN.test(name));

function whyUnchecked(request: LoggedRequest): string | undefined {
  const { url, method, status, finished } = request;
  const address = url.split("?", 1)[0];
  if (method !== "GET") return `a ${method} to ${address}`;
  // It may be the browser that has refused it, as one into the local network, and the plain client must not make it.
  if (status === undefined || (status < 400 && !finished)) return `a request for ${address} that got no whole answer`;
  const isSecret = ownHeaders(request).some(([name, value]) => SECRET.test(name) || value.length > MOST.headerLength);
  return isSecret ? `a request for ${address} with a token` : undefined;
}
