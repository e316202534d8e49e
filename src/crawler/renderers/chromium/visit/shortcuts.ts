import { HANDLE } from "../../../in-page/start-script.ts";
import type { Options } from "../../../options.ts";
import { PATIENCE } from "../../answer.ts";
import { siteAndPort } from "../../browser/visit/own-data.ts";
import type { SetAside } from "../../browser/visit/set-aside.ts";
import type { Answer } from "../../browser/visit/take-answer.ts";
import type { KnownImages } from "../../shortcuts/known-images.ts";
import { type Asked, NO_ANSWER, SLOW, type SlowAnswers } from "../../shortcuts/slow-answers.ts";
import type { TabOperation } from "../tab-operation.ts";
import { imagesByTheirSize } from "./images.ts";
import { bodyOf, headersOf, type PausedRequest, passOn } from "./paused-request.ts";

export interface Shortcuts extends SetAside {
  /** Sends the request, or answers it. */
  take(request: PausedRequest): void;
}

interface Visit {
  url: string;
  options: Pick<Options, "screenshot" | "headed" | "wait" | "allowTracking">;
  learnt: { images: KnownImages; slow: SlowAnswers };
}

const KINDS: Record<string, Asked["kind"]> = { Script: "script", Image: "pixel", XHR: "data", Fetch: "data" };
const NOTHING = Buffer.alloc(0);

export function shortcuts(operation: TabOperation, { url: page, options, learnt }: Visit): Shortcuts {
  const { slow } = learnt;
  const images = imagesByTheirSize(operation, learnt.images);
  const needsPixels = options.screenshot || options.headed || options.wait !== undefined || learnt.images.areDrawn;
  const aside = new Map<string, "held" | "ignored">();
  const listeners: (() => void)[] = [];

  function setAside(id: string, as?: "held" | "ignored"): void {
    if (as) aside.set(id, as);
    else aside.delete(id);
    for (const listener of listeners) listener();
  }
  const inPage = (call: string): Promise<unknown> => operation.awaited(`${HANDLE}.${call}`);
  const after = async (milliseconds: number): Promise<boolean> =>
    (await inPage(`after(${milliseconds})`).catch(() => false)) === true;

  /** Only other sites' tags are learnt, and only while the page's clock may skip. */
  function askedBy({ url, method, type, headers }: PausedRequest): Asked | undefined {
    const kind = KINDS[type];
    if (!kind || options.wait !== undefined || operation.maySend || siteAndPort(url) === siteAndPort(page)) return;
    if ((kind === "pixel" && options.allowTracking) || method === "OPTIONS") return;
    const asked = { kind, url, referrer: headers.Referer };
    return slow.isOpen(asked) ? asked : undefined;
  }

  /** The answer comes when it would have, but the time until then can be skipped. */
  async function replay(request: PausedRequest, answer: Answer & { took: number }): Promise<void> {
    setAside(request.id, "held");
    const isDue = await after(answer.took);
    setAside(request.id);
    if (isDue) request.answer(answer);
    else request.send();
  }

  async function unlessIgnored({ id, url }: PausedRequest): Promise<void> {
    if (`${await inPage("ignored()")}`.split("\n").includes(url)) setAside(id, "ignored");
  }

  /** Resolves with the answer, as far as it is needed of its kind; undefined if there is none to learn from. */
  async function fetched(request: PausedRequest, { kind }: Asked, isSlow: () => boolean): Promise<Answer | undefined> {
    const response = await request.sendAndHold();
    const status = response?.responseStatusCode ?? 0;
    const isWanted = response && status < 300 && isSlow();
    const headers = response ? headersOf(response) : [];
    const isEndless = headers.some(([, value]) => value.startsWith("multipart/"));
    const body = isWanted && kind !== "data" && !isEndless ? await bodyOf(operation, response) : NOTHING;
    if (response) passOn(operation, response);
    return isWanted && !isEndless ? { status, headers, body } : undefined;
  }

  async function take(request: PausedRequest): Promise<void> {
    const asked = askedBy(request);
    const known = asked && slow.known(asked);
    if (known && asked.kind === "data") unlessIgnored(request).catch(() => {});
    // It is sent all the same, so that the crawl hears when its server is back.
    else if (known?.took === NO_ANSWER.took) setAside(request.id, "held");
    else if (known) return replay(request, known);

    // A page that names its origin for an image may be about to read it.
    const isBySize =
      request.type === "Image" && !needsPixels && !request.headers.Origin && learnt.images.get(request.url) !== "whole";
    if (!isBySize && !asked) return request.send();
    const began = performance.now();
    const isSlow = (): boolean => performance.now() - began >= SLOW;
    const answer = await (asked && !isBySize ? fetched(request, asked, isSlow) : images.load(request)).catch(
      (error) => {
        if (asked && performance.now() - began >= PATIENCE) slow.note(asked, NO_ANSWER);
        throw error;
      },
    );
    if (aside.has(request.id)) setAside(request.id);
    if (asked)
      slow.note(asked, answer && isSlow() ? { body: NOTHING, ...answer, took: performance.now() - began } : undefined);
  }

  return {
    take(request) {
      // A body that breaks off fails in the page as it has here.
      take(request).catch(() => request.fail());
    },
    get hasStandIns() {
      return images.hasStandIns;
    },
    after,
    isSetAside: (id) => aside.has(id),
    get isHolding() {
      return [...aside.values()].includes("held");
    },
    onChange: (listener) => void listeners.push(listener),
  };
}
