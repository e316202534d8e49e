import { header } from "../../../cache/headers.ts";
import type { UsedFile } from "../../../cache/metadata.ts";
import { LIMITS } from "../../../limits.ts";
import type { Cookie } from "../../session/cookie.ts";
import { isAsset, PAGE_TYPES } from "../answer.ts";
import type { Asset, Capture, Renderer, VisitRequest } from "../renderer.ts";
import { fingerprintsOf } from "./fingerprints.ts";

/** The page on whose behalf a file is asked for. */
export interface AskingPage extends Pick<VisitRequest, "url" | "userAgent" | "signal"> {
  /** Those that its document has just set. */
  cookies: Cookie[];
  encoding?: string;
}

export interface FileChecks {
  /** Asks for each file that no page has asked for yet. Resolves with one that is not as it was. */
  changedAmong(files: UsedFile[], page: AskingPage): Promise<UsedFile | undefined>;
  /** The same without a request, by what the crawl knows so far. */
  knownChangeAmong(files: UsedFile[]): UsedFile | undefined;
  /** The bodies that have not been handed out yet. */
  takeAssets(files: UsedFile[]): Asset[];
}

interface Checked extends Pick<Capture, "status" | "redirectsTo"> {
  fingerprints: string[];
}

/** As a browser has connections to a host. */
const AT_ONCE = 6;
/** What a browser says, where a server may choose by it. */
const ACCEPTED: Record<string, string> = {
  image: "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8",
  stylesheet: "text/css,*/*;q=0.1",
  document: PAGE_TYPES,
};
const isData = ({ type }: UsedFile): boolean => type === "xhr" || type === "fetch";

export function fileChecks(client: Renderer, keepsAssets: boolean): FileChecks {
  const answers = new Map<string, Promise<Checked>>();
  const changed = new Set<string>();
  const assets = new Map<string, Asset>();
  const versionOf = ({ url, status, fingerprint }: UsedFile): string => `${url} ${status} ${fingerprint}`;

  async function ask(url: string, file: UsedFile, { url: page, encoding, ...asking }: AskingPage): Promise<Checked> {
    const asked = {
      ...asking,
      url,
      referrer: page,
      headers: { Accept: ACCEPTED[file.type] ?? "*/*", ...file.headers },
    };
    const {
      status,
      redirectsTo,
      headers,
      body = Buffer.alloc(0),
      error,
      truncated,
    } = await client.visit({
      ...asked,
      download: LIMITS.documentBytes,
    });
    const contentType = header(headers, "content-type")?.split(";", 1)[0] ?? "";
    if (keepsAssets && status === 200 && isAsset(file.type, contentType))
      assets.set(file.url, { url: file.url, contentType, body });
    const isCrossOrigin = file.headers?.Origin !== undefined;
    const fingerprints = error || truncated ? [] : fingerprintsOf({ headers, isCrossOrigin }, body, encoding);
    return { status, redirectsTo, fingerprints };
  }

  /** Once in a crawl, unless what the server is told differs in a way that its answer may follow. */
  function answerTo(url: string, file: UsedFile, page: AskingPage): Promise<Checked> {
    const cookies = isData(file) ? page.cookies.map(({ name, value }) => [name, value]) : [];
    const key = JSON.stringify([url, file.headers, cookies, file.variesByPage && page.url]);
    const answer = answers.get(key) ?? ask(url, file, page);
    answers.set(key, answer);
    return answer;
  }

  async function isSame(file: UsedFile, page: AskingPage): Promise<boolean> {
    const first = await answerTo(file.url, file, page);
    // A redirect is followed only to where the browser has been.
    if (first.redirectsTo !== file.redirectsTo) return false;
    const { status, fingerprints } = file.redirectsTo ? await answerTo(file.redirectsTo, file, page) : first;
    return status === file.status && (!file.fingerprint || fingerprints.includes(file.fingerprint));
  }

  return {
    async changedAmong(files, page) {
      const rest = files.values();
      let found: UsedFile | undefined;
      async function inTurn(): Promise<void> {
        for (const file of rest) {
          if (found) return;
          if (!(await isSame(file, page))) found ??= file;
        }
      }
      await Promise.all(Array.from({ length: AT_ONCE }, inTurn));
      if (found && !isData(found) && !found.variesByPage) changed.add(versionOf(found));
      return found;
    },
    knownChangeAmong: (files) => files.find((file) => changed.has(versionOf(file))),
    takeAssets: (files) =>
      files.flatMap(({ url }) => {
        const asset = assets.get(url);
        assets.delete(url);
        return asset ?? [];
      }),
  };
}
